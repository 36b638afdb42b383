// What a manager who must estimate makes of the stock, and how far off that may be.
import { whole, words } from "../words.js";
/** @import { StockFit, SurveyedStock } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @type {Component<{stock: SurveyedStock & {fit: StockFit}}>} */
export default {
  mixins: [words],
  props: ["stock"],
  computed: {
    rows() {
      const { msy, bmsy, capacity, fit } = this.stock;
      const ranges = [
        { name: "fit.msy", value: msy, range: fit.msy },
        { name: "survey.mark.bmsy", value: bmsy, range: fit.capacity.map((end) => (end * bmsy) / capacity) },
        { name: "survey.mark.capacity", value: capacity, range: fit.capacity },
      ];
      return ranges.map(({ name, value, range }) => ({ name, value: whole(value), range: range.map((end) => whole(end)).join("–") }));
    },
  },
  template: `
    <p v-if="stock.fit.has_failed" class="callout warning">{{ t('fit.failed') }}</p>
    <table class="stock-fit">
      <thead><tr><td></td><th scope="col">{{ t('fit.estimate') }}<br>{{ t('fit.likely') }}</th></tr></thead>
      <tbody>
        <tr v-for="{ name, value, range } in rows" :key="name">
          <th scope="row" class="wraps">{{ t(name) }}</th><td><strong>{{ value }}</strong><br><small>{{ range }}</small></td>
        </tr>
      </tbody>
    </table>
    <p class="muted">{{ t('fit.about', { years: stock.fit.history_years }) }}</p>`,
};
