// The true stock, as far as it is revealed, beside what the class did.
import { percent, t, whole, words } from "../words.js";
import Chart, { COLOURS } from "../parts/chart.js";

export function revealHeadline({ year, stock }) {
  const isTiny = stock[year] > 0 && stock[year] < 0.01;
  const share = isTiny ? t("reveal.under", { share: percent(0.01) }) : percent(stock[year]);
  return t(year ? "reveal.after" : "reveal.at_start", { year, share });
}

export default {
  mixins: [words],
  components: { Chart },
  props: ["reveal"],
  computed: {
    charts() {
      const { year, stock, fleet, catch: catches } = this.reveal;
      const years = [...Array(fleet.length + 1).keys()];
      // Years still to come are pale, so that the eye finds the one being revealed in all three charts.
      const bars = (name, colour, values) => ({
        title: name,
        years,
        format: whole,
        series: [{ name, colour, values: [null, ...values], bars: true, paleAfter: year }],
      });
      const line = { name: t("reveal.stock"), colour: COLOURS.stock, values: stock, filled: true };
      return [
        { title: line.name, years, series: [line], max: 1, format: percent, axisFormat: percent },
        bars(t("reveal.fleet"), COLOURS.ink, fleet),
        bars(t("reveal.catch"), COLOURS.deep, catches),
      ];
    },
  },
  template: `<div class="reveal-charts"><Chart v-for="chart in charts" :key="chart.title" v-bind="chart" /></div>`,
};
