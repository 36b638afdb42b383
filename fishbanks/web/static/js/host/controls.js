// The host's main controls, for each stage of a game. They act on all its oceans.
import Debrief from "../debrief/host.js";
import Clock from "../parts/clock.js";
import { SkipButton, skipping } from "../projector/skip-button.js";
import { list, words } from "../words.js";
import { allOceans, isTrading, joinedCount, readiness, seatName } from "./oceans.js";

export default {
  mixins: [words, skipping],
  components: { Clock, Debrief, SkipButton },
  inject: ["send", "screen", "open"],
  props: ["view"],
  computed: {
    oceans() {
      return allOceans(this.view);
    },
    isTrading() {
      return isTrading(this.oceans);
    },
    bots() {
      return this.oceans.flatMap((ocean) => ocean.bots).length;
    },
    isFull() {
      return this.view.seating.every(({ members }) => members.every((names) => names.length >= this.view.team_size));
    },
    awaitedAndAway() {
      const isAwaited = (ocean, team) => ocean.government?.vote || (ocean.awaited.includes(team) && (ocean.phase === "market") === this.isTrading);
      return this.oceans.flatMap((own, ocean) => this.view.away[ocean].filter((team) => isAwaited(own, team)).map((team) => seatName(this.view, { ocean, team })));
    },
    // One button leads through the whole game, so the keyboard's focus can stay on it.
    next() {
      const { stage, year } = this.view;
      if (stage === "lobby") return { action: "start", label: this.t("host.start") };
      if (this.isTrading) return { action: "close_markets", label: this.t("hosting.close_markets", { count: this.oceans.length }) };
      return { action: "advance", label: this.t("host.advance", { year }) };
    },
    advice() {
      if (this.isTrading) return this.view.paused ? "hosting.market_paused" : "hosting.market";
      if (this.view.paused) return "host.is_paused";
      if (this.view.clock.schedule) return "schedule.advice";
      return this.oceans.some((ocean) => ocean.government?.vote) ? "hosting.vote_holds" : "host.playing";
    },
  },
  watch: {
    // A click meant for the market must not end the year.
    isTrading() {
      this.screen.settle(1000);
    },
  },
  methods: { joinedCount, list, readiness },
  template: `
    <template v-if="view.stage === 'over'">
      <Debrief :view="view" />
      <div v-if="maySkip" class="row"><SkipButton /></div>
    </template>
    <section v-else class="card stack controls">
      <template v-if="view.stage === 'lobby'">
        <h1>{{ t('projector.joined', { count: joinedCount(view.seating) }) }}</h1>
        <p>{{ t('host.lobby') }} {{ bots ? t('host.lobby_bots', { count: bots }) : '' }}</p>
        <p v-if="isFull" class="callout warning">{{ t('host.all_full') }}</p>
      </template>
      <template v-else>
        <div class="row">
          <h1>{{ yearTitle(view) }}</h1>
          <span v-if="isTrading" class="tag">{{ t('board.phase.market') }}</span>
          <SkipButton v-if="maySkip" style="margin-block: -0.3em" />
          <Clock :view="view" />
        </div>
        <p><strong>{{ readiness(oceans) }}.</strong> {{ t(advice) }}</p>
      </template>
      <div class="row spread">
        <span class="row">
          <button class="primary" :aria-disabled="screen.isSettling" @click="send(next.action, { year: view.year })">{{ next.label }}</button>
          <button v-if="view.stage === 'playing'" @click="send('pause', { paused: !view.paused })">{{ t(view.paused ? 'host.resume' : 'host.pause') }}</button>
        </span>
        <span class="row">
          <button class="small" aria-haspopup="dialog" @click="open('AnnounceDialog')">{{ t('hosting.announce') }}</button>
          <button class="small" aria-haspopup="dialog" @click="open('PolicyDialog')">{{ t('hosting.policy') }}</button>
        </span>
      </div>
      <p v-if="view.stage === 'playing' && awaitedAndAway.length" class="callout warning">
        {{ t('host.away', { count: awaitedAndAway.length, teams: list(awaitedAndAway) }) }}
      </p>
      <div v-if="view.announcement" class="row">
        <p class="muted">{{ t('hosting.announced', { text: view.announcement }) }}</p>
        <button class="small" @click="send('withdraw_announcement')">{{ t('hosting.withdraw') }}</button>
      </div>
    </section>`,
};
