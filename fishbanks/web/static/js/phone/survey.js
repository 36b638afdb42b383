// What the manager knows: surveys, reference points and declared landings.
import { catchText } from "../parts/policy-words.js";
import { words } from "../words.js";
import Enforcement from "./enforcement.js";
import StockFit from "./stock-fit.js";
import SurveyChart from "./survey-chart.js";

const NINE_IN_TEN = 1.645; // Standard deviations.

/** The survey's error is lognormal with a mean of 1. The truth is never above the `most` that the sea can hold. */
function withRange(estimate, sd, year, most) {
  const bound = (deviations) => Math.min(most, estimate * Math.exp(deviations * sd + sd ** 2 / 2));
  return { year, estimate, low: bound(-NINE_IN_TEN), high: bound(NINE_IN_TEN) };
}

export default {
  mixins: [words],
  components: { Enforcement, StockFit, SurveyChart },
  props: ["view"],
  computed: {
    stocks() {
      const { stocks, survey_sds } = this.view.manager;
      return Object.entries(stocks).map(([species, stock]) => {
        const surveys = stock.surveys.map((estimate, place) =>
          stock.fit
            ? { year: place + 1, estimate, low: stock.fit.stocks[place][0], high: stock.fit.stocks[place][1] }
            : withRange(estimate, survey_sds[place], place + 1, stock.most),
        );
        const now = surveys.at(-1);
        const health = now.estimate < stock.limit ? "danger" : now.estimate < stock.bmsy ? "low" : "healthy";
        return { species, stock, surveys, now, health };
      });
    },
  },
  methods: { catchText },
  template: `
    <section v-for="{ species, stock, surveys, now, health } in stocks" :key="species" class="card stack tight">
      <h2>{{ t('survey.title', { year: now.year, stock: catchText(view, { [species]: Math.round(now.estimate) }) }) }}</h2>
      <p>
        <strong :class="{ loss: health !== 'healthy' }">{{ t('survey.health.' + health) }}</strong>
        {{ now.estimate > stock.most ? t('survey.too_high', { most: whole(stock.most) }) : '' }}
        {{ now.low < now.high ? t(stock.fit ? 'fit.range' : 'survey.range', { low: whole(now.low), high: whole(now.high) }) : '' }}
      </p>
      <SurveyChart :surveys="surveys" :stock="stock" />
      <StockFit v-if="stock.fit" :stock="stock" />
      <p v-else class="muted">{{ t('survey.points', { msy: whole(stock.msy), bmsy: whole(stock.bmsy), limit: whole(stock.limit), capacity: whole(stock.capacity) }) }}
        {{ stock.most > stock.capacity ? t('survey.good_years', { most: whole(stock.most) }) : '' }}</p>
      <table v-if="stock.landings.length">
        <thead>
          <tr>
            <th scope="col">{{ t('year.label') }}</th><th scope="col">{{ t(stock.fit ? 'fit.estimate' : 'tab.survey') }}</th>
            <th scope="col">{{ t('survey.allowed') }}</th><th scope="col">{{ t('survey.landed') }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="place in [...stock.landings.keys()].reverse()" :key="place">
            <th scope="row">{{ place + 1 }}</th>
            <td>{{ place < stock.surveys.length ? whole(stock.surveys[place]) : '–' }}</td>
            <td>{{ stock.allowed[place] === null ? '–' : whole(Math.floor(stock.allowed[place])) }}</td>
            <td>{{ whole(stock.landings[place]) }}</td>
          </tr>
        </tbody>
      </table>
    </section>
    <Enforcement v-if="view.report" :view="view" />
    <section v-if="view.report" class="card stack tight">
      <h2>{{ t('survey.by_team', { year: view.report.year }) }}</h2>
      <table>
        <thead>
          <tr><th scope="col">{{ t('ranking.team') }}</th><th scope="col">{{ t('survey.inspected') }}</th><th scope="col">{{ t('survey.landed') }}</th></tr>
        </thead>
        <tbody>
          <tr v-for="(landing, team) in view.manager.last_landings" :key="team">
            <th scope="row" class="wraps"><bdi>{{ view.names[team] }}</bdi></th>
            <td>{{ landing.was_inspected ? t('survey.yes') : '–' }}</td>
            <td>{{ whole(landing.catch) }}</td>
          </tr>
        </tbody>
      </table>
      <p class="muted">{{ t('survey.unseen') }}</p>
    </section>`,
};
