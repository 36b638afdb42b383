// The stock, as far as it has been revealed. It goes through any years that were skipped, one at a time.
import { wording } from "../debrief/text.js";
import SeaLevel from "./sea-level.js";
/** @import { Truth } from "../messages.js" */
/** @import { Component } from "../types.js" */

const YEAR_MS = 450;
const LONGEST_MS = 4500;
const FIRST_SHIPS = 6;

/** @type {Component<{truth: Truth, guess: number | null, lastYear: number}>} */
export default {
  mixins: [wording],
  components: { SeaLevel },
  props: ["truth", "guess", "lastYear"],
  data: () => ({ reached: 0 }),
  computed: {
    revealed() {
      return this.truth.stock.length - 1;
    },
    year() {
      return Math.min(this.reached, this.revealed);
    },
    fleet() {
      return this.truth.fleet[this.year];
    },
    /** The first year's ships are drawn as few, to leave room for the fleet to grow. */
    shipsDrawn() {
      return this.fleet * Math.min(1, FIRST_SHIPS / this.truth.fleet[0]);
    },
  },
  watch: { revealed: { immediate: true, handler: "catchUp" } },
  beforeUnmount() {
    clearTimeout(this.timer);
  },
  methods: {
    catchUp() {
      clearTimeout(this.timer);
      if (this.reached >= this.revealed || matchMedia("(prefers-reduced-motion: reduce)").matches) this.reached = this.revealed;
      else this.timer = setTimeout(this.goOn, Math.min(YEAR_MS, LONGEST_MS / this.revealed));
    },
    goOn() {
      this.reached += 1;
      this.catchUp();
    },
  },
  template: `
    <section class="own-truth" :class="{ draining: year < revealed }">
      <header>
        <h2>{{ year ? t('year.title', { year }) : t('truth.start') }} <span>{{ t('truth.fleet', { count: fleet }) }}</span></h2>
        <strong>{{ t('truth.full', { share: shown('share', truth.stock[year]) }) }}</strong>
      </header>
      <SeaLevel :share="truth.stock[year]" :guess="guess" :fleet="shipsDrawn" />
      <p v-if="guess !== null" class="guess-key" role="status">
        {{ year === lastYear ? t('debrief.guess.verdict', { guess: percent(guess), truth: shown('share', truth.stock[year]) }) : t('debrief.guess.yours', { share: percent(guess) }) }}
      </p>
    </section>`,
};
