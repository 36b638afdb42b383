// Each year's survey with its likely range, against the stock's reference points.
import Numbers from "../parts/numbers.js";
import Chart from "../plot/chart.js";
import { BLUE, ORANGE, panelOf } from "../plot/marks.js";
import { t, whole, words } from "../words.js";
/** @import { GivenMark } from "../plot/marks.js" */
/** @import { SurveyedStock } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @typedef {{year: number, estimate: number, low: number, high: number}} Survey */

const REFERENCE_POINTS = /** @type {const} */ (["capacity", "bmsy", "limit"]);
const FEWEST_YEARS = 5;
const TALLEST_RANGE = 1.5; // Times the largest estimate.

/**
 * @param {Survey[]} surveys
 * @param {SurveyedStock} stock
 */
function surveyPanel(surveys, stock) {
  const right = Math.max(FEWEST_YEARS, surveys.length) + 0.5;
  const [x, y] = [surveys.map((survey) => survey.year), surveys.map((survey) => survey.estimate)];
  const levels = REFERENCE_POINTS.map((point) => stock[point]);
  // An early fit's range can be so wide that it would flatten the rest.
  const top = stock.fit ? TALLEST_RANGE * stock.most : Infinity;
  /** @type {[number, number | null]} */
  const y_limits = [0, surveys.some(({ high }) => high > top) ? top : null];
  const names = REFERENCE_POINTS.map((point) => t(`survey.mark.${point}`));
  return panelOf({ x_label: t("year.label"), x_format: "whole", y_format: "whole", x_limits: [0.5, right], y_limits }, [
    ...surveys.map(/** @returns {GivenMark} */ ({ year, low, high }) => ({ kind: "Band", x: [year], low: [low], high: [Math.min(high, top)] })),
    ...levels.map(/** @returns {GivenMark} */ (value) => ({ kind: "Level", value })),
    { kind: "Labels", x: levels.map(() => right), y: levels, names },
    { kind: "Line", x, y, colour: BLUE },
    { kind: "Line", x, y, colour: ORANGE, style: "points" },
  ]);
}

/** @type {Component<{surveys: Survey[], stock: SurveyedStock}>} */
export default {
  mixins: [words],
  components: { Chart, Numbers },
  props: ["surveys", "stock"],
  computed: {
    rows() {
      return this.surveys.map(({ year, estimate, low, high }) => [year, estimate, low, high].map(whole));
    },
    panel() {
      return surveyPanel(this.surveys, this.stock);
    },
  },
  template: `
    <Chart :panel="panel" class="survey-chart">
      <Numbers :caption="t(stock.fit ? 'fit.chart' : 'survey.chart')"
               :head="[t('year.label'), t(stock.fit ? 'fit.estimate' : 'tab.survey'), t('survey.low'), t('survey.high')]" :rows="rows" />
    </Chart>`,
};
