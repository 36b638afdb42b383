// A member's page: plan the year, read the last one, see the ranking.
import Debrief from "../debrief/phone.js";
import Admissions from "../parts/admissions.js";
import Badge from "../parts/badge.js";
import Clock from "../parts/clock.js";
import DecisionForm from "../parts/decision-form.js";
import Ranking from "../parts/ranking.js";
import { memory } from "../screen.js";
import { t, words, yearTitle } from "../words.js";
import HowToPlay from "./how-to-play.js";
import Results from "./results.js";

export default {
  mixins: [words],
  components: { Admissions, Badge, Clock, Debrief, DecisionForm, HowToPlay, Ranking, Results },
  inject: ["send", "screen"],
  props: ["view"],
  data: () => ({ tab: null }),
  computed: {
    team() {
      return this.view.team;
    },
    name() {
      return this.view.names[this.view.me.team];
    },
    standing() {
      return this.view.ranking.find((line) => line.team === this.view.me.team);
    },
    tabs() {
      return [...(this.view.stage === "playing" ? ["plan"] : ["story"]), "results", "ranking", "rules"];
    },
    moment() {
      return `${this.view.code} ${this.screen.moment}`;
    },
    heading() {
      return this.view.stage === "playing" ? yearTitle(this.view) : t(`stage.${this.view.stage}`);
    },
  },
  watch: {
    moment: {
      immediate: true,
      handler(moment) {
        const last = memory.get("tab");
        const first = this.view.stage === "over" ? "story" : this.team.books ? "results" : "plan";
        this.show(last?.moment === moment ? last.tab : first);
      },
    },
  },
  methods: {
    show(tab) {
      this.tab = tab;
      memory.set("tab", { moment: this.moment, tab });
      scrollTo(0, 0);
      this.screen.settle();
    },
  },
  template: `
    <header class="bar">
      <Badge :team="view.me.team" />
      <div class="titles">
        <h1><bdi>{{ name }}</bdi></h1>
        <span aria-live="polite">{{ heading }}</span>
      </div>
      <Clock :view="view" />
    </header>
    <dl class="figures">
      <div><dt>{{ t('team.cash') }}</dt><dd :class="{ loss: team.cash < 0 }">{{ money(team.cash) }}</dd></div>
      <div><dt>{{ t('ranking.ships') }}</dt><dd>{{ whole(team.ships) }}</dd></div>
      <div><dt>{{ t('ranking.assets') }}</dt><dd :class="{ loss: standing.assets < 0 }">{{ money(standing.assets) }}</dd></div>
    </dl>
    <main :class="{ tabbed: view.stage !== 'lobby' }">
      <Admissions v-if="view.stage === 'playing'" :players="team.waiting.slice(0, 1)" action="answer" :team-of="() => name" />
      <template v-if="view.stage === 'lobby'">
        <section class="card stack">
          <h2>{{ t('team.welcome', { name: view.me.name }) }}</h2>
          <p>{{ t('team.members', { names: team.members.join(', ') }) }}</p>
          <button :disabled="screen.isSettling" @click="send('leave')">{{ t('join.change') }}</button>
        </section>
        <HowToPlay :view="view" />
      </template>
      <DecisionForm v-else-if="tab === 'plan'" :view="view" :team="view.me.team" :desk="team" :prices="team.prices"
                    :deliver="(decision) => send('decide', decision)">
        <template #sent>
          <p class="muted" role="status">
            {{ team.decided_by ? t('plan.sent_by', { name: team.decided_by }) : t('plan.sent_by_host') }}
            {{ team.teams_awaited ? t('plan.waiting', { count: team.teams_awaited }) : '' }}
          </p>
        </template>
      </DecisionForm>
      <template v-else-if="tab === 'results'">
        <Results :view="view" :assets="standing.assets" />
        <footer v-if="view.stage === 'playing'" class="dock">
          <button class="primary" :disabled="screen.isSettling" @click="show('plan')">{{ t('results.next', { year: view.year }) }}</button>
        </footer>
      </template>
      <template v-else-if="tab === 'ranking'">
        <section v-if="view.stage === 'over'" class="card stack">
          <h2>{{ t('team.final', { rank: standing.rank, teams: view.names.length }) }}</h2>
          <p>{{ t('team.look_up') }}</p>
          <a href="/" class="button">{{ t('join.another') }}</a>
        </section>
        <section class="card"><Ranking :view="view" :mine="view.me.team" /></section>
        <p class="muted">{{ t('team.members', { names: team.members.join(', ') }) }}</p>
      </template>
      <Debrief v-else-if="tab === 'story'" :view="view" />
      <HowToPlay v-else :view="view" />
    </main>
    <nav v-if="view.stage !== 'lobby'" class="tabs">
      <button v-for="name in tabs" :key="name" :aria-current="tab === name" @click="show(name)">{{ t('tab.' + name) }}</button>
    </nav>`,
};
