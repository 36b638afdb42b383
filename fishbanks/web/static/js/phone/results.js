// Last year's news and accounts, and the team's own history.
import { roundedCatch, sum } from "../parts/plan.js";
import SeaPicture from "../parts/sea-picture.js";
import Chart from "../plot/chart.js";
import { words } from "../words.js";
import Enforcement from "./enforcement.js";
import { historyPanels } from "./history.js";
import News from "./news.js";

const ALWAYS_SHOWN = ["costs", "interest", "sales", "purchases"];

export default {
  mixins: [words],
  components: { Chart, Enforcement, News, SeaPicture },
  props: ["view"],
  computed: {
    team() {
      return this.view.team;
    },
    accounts() {
      const { opening_cash, flows } = this.team.books;
      const lines = Object.entries(flows).filter(([line, cents]) => cents || ALWAYS_SHOWN.includes(line));
      const named = lines.map(([line, cents]) => [line === "levy" && cents > 0 ? "fines_shared" : line, cents]);
      return { opening: opening_cash, ...Object.fromEntries(named) };
    },
    // As the year ended: this year's market may have changed the team's cash and ships since.
    closing() {
      const { cash, sent, harbour, order, retired } = this.team.books;
      return { cash, ships: sum([...Object.values(sent), harbour, order, -retired]), assets: this.team.history.at(-1).assets };
    },
    report() {
      const { report } = this.view;
      const rounded = Object.entries(report.catch_per_ship).map(([area, fish]) => [area, roundedCatch(this.team.prices, fish)]);
      return { ...report, catch_per_ship: Object.fromEntries(rounded) };
    },
    charts() {
      return historyPanels(this.view);
    },
  },
  template: `
    <p v-if="!team.books" class="card">{{ t('results.none') }}</p>
    <template v-else>
      <p v-if="team.was_silent" class="callout warning">{{ t('results.silent') }}</p>
      <p v-if="team.drafts.played" class="callout warning">{{ t('draft.plan.played', team.drafts.played) }}</p>
      <News :key="report.year" :view="view">
        <p v-if="view.alone && report.year === 1" class="guide">{{ t('guide.clue') }}</p>
      </News>
      <Enforcement :view="view" />
      <details class="card">
        <summary>{{ t('accounts.title') }}</summary>
        <table>
          <thead>
            <tr><td></td><th scope="col">{{ t('results.your_ships') }}</th><th scope="col">{{ t('results.your_catch') }}</th></tr>
          </thead>
          <tbody>
            <tr v-for="area in view.areas" :key="area">
              <th scope="row">{{ areaName(view, area) }}</th>
              <td>{{ whole(team.books.sent[area]) }}</td>
              <td>{{ number(team.books.catch[area]) }}</td>
            </tr>
          </tbody>
        </table>
        <table class="accounts">
          <tbody>
            <tr v-for="(cents, line) in accounts" :key="line">
              <th scope="row">{{ t('accounts.' + line) }}</th><td>{{ exactMoney(cents) }}</td>
            </tr>
            <tr class="total">
              <th scope="row">{{ t(closing.cash === team.cash ? 'accounts.cash' : 'accounts.closing') }}</th>
              <td>{{ exactMoney(closing.cash) }}</td>
            </tr>
            <tr>
              <th scope="row">{{ t('accounts.fleet', { count: closing.ships, value: price(team.ship_value) }) }}</th>
              <td>{{ exactMoney(closing.assets - closing.cash) }}</td>
            </tr>
            <tr class="total"><th scope="row">{{ t('ranking.assets') }}</th><td>{{ exactMoney(closing.assets) }}</td></tr>
          </tbody>
        </table>
        <p class="muted">{{ t('accounts.profit', { earned: exactMoney(team.history.at(-1).earned) }) }}</p>
      </details>
      <section class="card stack">
        <SeaPicture :report="report" :mine="team.books" />
        <p class="muted">{{ view.ranking.length > 1 ? t('results.key') : '' }} {{ report.season || view.government?.allowed ? t('outcome.whole_season') : '' }}</p>
      </section>
      <section v-for="chart in charts" :key="chart.title" class="card"><Chart :panel="chart" /></section>
    </template>`,
};
