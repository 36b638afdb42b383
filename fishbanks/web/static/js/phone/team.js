// A member's page: trade, plan the year, read the last one, vote, see the ranking.
import Badge from "../parts/badge.js";
import DecisionForm from "../parts/decision-form.js";
import { words } from "../words.js";
import { incomingOffers } from "./deal-words.js";
import Forecast from "./forecast.js";
import Frame from "./frame.js";
import Guide from "./guide.js";
import HowToPlay from "./how-to-play.js";
import MarketResult from "./market-result.js";
import Market from "./market.js";
import PlanSea from "./plan-sea.js";
import Results from "./results.js";
import Solo from "./solo.js";
import Standings from "./standings.js";
import Terms from "./terms.js";
import Votes from "./votes.js";

export default {
  mixins: [words],
  components: { Badge, DecisionForm, Forecast, Frame, Guide, HowToPlay, Market, MarketResult, PlanSea, Results, Solo, Standings, Terms, Votes },
  inject: ["send", "screen"],
  props: ["view"],
  computed: {
    team() {
      return this.view.team;
    },
    tabs() {
      const { stage, phase, features, government, chat, alone } = this.view;
      const hasVotes = stage === "playing" && (features.votes || government?.vote || government?.last_vote);
      const first = stage === "over" ? "story" : phase === "market" ? "market" : "plan";
      // A phone has room for five.
      return [first, "results", hasVotes && "votes", chat && "chat", ...(hasVotes && chat ? ["more"] : [alone !== "own" && "ranking", "rules"])].filter(Boolean);
    },
    marks() {
      return [incomingOffers(this.view).length && "market", this.view.government?.vote && this.team.vote === null && "votes"];
    },
  },
  template: `
    <Frame :view="view" :name="view.names[view.me.team]" :tabs="tabs" :marks="marks" :news="team.books ? 'results' : tabs[0]">
      <template #badge><Badge :team="view.me.team" /></template>
      <template #figures>
        <dl class="figures">
          <div><dt>{{ t('team.cash') }}</dt><dd :class="{ loss: team.cash < 0 }">{{ money(team.cash) }}</dd></div>
          <div><dt>{{ t('ranking.ships') }}</dt><dd>{{ whole(team.ships) }}</dd></div>
          <div><dt>{{ t('ranking.assets') }}</dt><dd :class="{ loss: team.assets < 0 }">{{ money(team.assets) }}</dd></div>
        </dl>
      </template>
      <template #lobby>
        <section class="card stack">
          <h2>{{ t('team.welcome', { name: view.me.name }) }}</h2>
          <p>{{ t('team.members', { names: team.members.join(', ') }) }}</p>
          <button :aria-disabled="screen.isSettling" @click="send('leave')">{{ t('join.change') }}</button>
        </section>
        <Solo v-if="view.solo" :view="view" :name="view.me.name" />
        <HowToPlay :view="view" />
      </template>
      <template #default="{ tab, show }">
        <Market v-if="tab === 'market'" :key="screen.moment" :view="view" />
        <template v-else-if="tab === 'plan'">
          <MarketResult v-if="team.trading && view.market.results" :view="view" />
          <Terms :view="view" />
          <DecisionForm :view="view" :team="view.me.team" :desk="team" :prices="team.prices" :deliver="(decision) => send('decide', decision)">
            <template v-if="view.alone && view.year === 1" #guide="{ plan, harbour }"><Guide v-bind="{ view, plan, harbour }" /></template>
            <template #sea="{ counts, closed }"><PlanSea v-bind="{ counts, closed }" :team="view.me.team" :is-lake="view.sea.kind === 'crayfish'" /></template>
            <template #caution>{{ t('forecast.caution') }} {{ Object.values(team.outlook.areas).some((ship) => ship.tax || ship.fee) ? t('forecast.rebate') : '' }}</template>
            <template #forecast="{ plan }"><Forecast v-bind="{ view, plan }" /></template>
            <template #sent>
              <p class="muted">
                <span role="status">{{ team.decided_by ? t('plan.sent_by', { name: team.decided_by }) : t('plan.sent_by_host') }}</span>
                {{ team.teams_awaited && !view.clock.schedule ? t('plan.waiting', { count: team.teams_awaited }) : '' }}
              </p>
            </template>
          </DecisionForm>
        </template>
        <template v-else-if="tab === 'results'">
          <Results :view="view" />
          <footer v-if="view.stage === 'playing'" class="dock">
            <button class="primary" :aria-disabled="screen.isSettling" @click="show(tabs[0])">
              {{ t(tabs[0] === 'market' ? 'trade.next' : 'results.next', { year: view.year }) }}
            </button>
          </footer>
        </template>
        <Votes v-else-if="tab === 'votes'" :view="view" />
        <template v-else>
          <Standings v-if="tab !== 'rules'" :view="view" />
          <HowToPlay v-if="tab !== 'ranking'" :view="view" />
        </template>
      </template>
    </Frame>`,
};
