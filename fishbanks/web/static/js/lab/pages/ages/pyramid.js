// The age pyramid: numbers to the left and weight to the right, over the shape of the unfished stock.
/** @import { Component } from "../../../types.js" */

/**
 * lab/pages/ages/pyramid.py gives this. Each list runs over the ages, and a bar's length is a share of its side.
 * @typedef {object} Pyramid
 * @property {number[][]} unfished Numbers, and then weights.
 * @property {number[]} mature
 * @property {number} first_capture
 * @property {number[]} ticks
 * @property {{bars: number[][], marked: number | null, words: string}[]} frames
 */

const SIDES = ["Number of fish", "Their weight"];

/** @type {Component<{pyramid: Pyramid, year: number}>} */
export default {
  props: { pyramid: Object, year: { default: 0 } },
  data: () => ({ sides: SIDES }),
  computed: {
    ages() {
      return this.pyramid.mature.length;
    },
    frame() {
      return this.pyramid.frames[this.year];
    },
  },
  methods: {
    /** The middle of an age's row, from the foot. @param {number} age */
    heightOf(age) {
      return `${(100 * Math.max(0, Math.min(this.ages, age - 0.5))) / this.ages}%`;
    },
    /** One bar of each of these lengths, as a path. Age 1 is at the foot. @param {number[]} lengths */
    bars(lengths) {
      const thickness = this.ages > 40 ? 1 : 0.86;
      return lengths.map((length, row) => `M0 ${this.ages - row - 0.5 - thickness / 2}h${length}v${thickness}H0z`).join("");
    },
    /** @param {number} side @returns {Record<string, number[]>} Back to front. */
    layers(side) {
      const { bars, marked } = this.frame;
      return {
        unfished: this.pyramid.unfished[side],
        young: bars[side],
        spawners: bars[side].map((/** @type {number} */ length, /** @type {number} */ row) => length * this.pyramid.mature[row]),
        marked: bars[side].map((/** @type {number} */ length, /** @type {number} */ row) => (row + 1 === marked ? length : 0)),
      };
    },
  },
  template: `
    <figure class="ages-pyramid">
      <div class="ages-heads" aria-hidden="true"><span>{{ sides[0] }}</span><span>Age</span><span>{{ sides[1] }}</span></div>
      <div class="ages-bars" role="img" :aria-label="frame.words">
        <svg v-for="(name, side) in sides" :key="name" :viewBox="'0 0 1 ' + ages" preserveAspectRatio="none" aria-hidden="true">
          <path v-for="(lengths, layer) in layers(side)" :key="layer" :class="layer" :d="bars(lengths)" />
        </svg>
        <span v-for="age in pyramid.ticks" :key="age" class="ages-tick" :style="{ bottom: heightOf(age) }">{{ age }}{{ age === ages ? '+' : '' }}</span>
        <div class="ages-net" :style="{ bottom: heightOf(pyramid.first_capture) }"></div>
      </div>
      <figcaption>
        <span class="spawners">spawners</span><span class="young">too young to spawn</span><span class="unfished">with no fishing</span>
        <span class="net">first capture</span><span v-if="pyramid.frames.some((one) => one.marked)" class="marked">the strong year class</span>
      </figcaption>
    </figure>`,
};
