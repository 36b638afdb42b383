// A net that is hauled out of the water. The fuller it is, the more it bulges.
import { quarryOutline } from "./quarry.js";
import { scatter } from "./scatter.js";
/** @import { Component } from "../../types.js" */

const FULL = 34; // Fish in a good year's net.
const FULLEST = 1.15;
const DEPTH = 230;
const THREADS = [-1, -0.66, -0.33, 0, 0.33, 0.66, 1];

/** @type {Component<{share: number}>} */
export default {
  inject: ["screen"],
  props: { share: Number },
  computed: {
    fullness() {
      return Math.min(FULLEST, this.share);
    },
    bulge() {
      return 55 + 125 * this.fullness;
    },
    threads() {
      return THREADS.map((side) => `M0 0C${side * 40} 70 ${side * this.bulge * 1.5} ${DEPTH} 0 ${DEPTH}`);
    },
    rings() {
      return [0.25, 0.37, 0.49, 0.61, 0.73].map((along) => {
        const [near, far] = [3 * along * (1 - along) ** 2, 3 * along ** 2 * (1 - along)];
        const [x, y] = [near * 40 + far * this.bulge * 1.5, near * 70 + (far + along ** 3) * DEPTH];
        return `M${-x} ${y}q${x} 20 ${2 * x} 0`;
      });
    },
    fish() {
      return scatter(Math.round(FULL * this.fullness ** 1.5)).map(([across, up], place) => {
        const width = this.bulge * (1 - 0.75 * (up - 0.35) ** 2 - 0.4 * up ** 2);
        return `translate(${(across - 0.5) * width * 1.15} ${DEPTH - 27 - up * 125 * this.fullness}) rotate(${(place * 67) % 360}) scale(1.9)`;
      });
    },
  },
  methods: { quarryOutline },
  template: `
    <svg class="net" viewBox="-150 -20 300 260">
      <path d="M0 0v-1200" stroke="#6b4a2b" stroke-width="6" />
      <path :d="threads[0] + threads.at(-1)" fill="#0b2a3c" opacity="0.45" />
      <path v-for="(transform, place) in fish" :d="quarryOutline(screen.view)" :transform="transform" :fill="place % 3 ? '#e8f6ff' : '#9fd3ee'" stroke="#0b2a3c" stroke-width="0.800" />
      <path :d="[...threads, ...rings].join('')" fill="none" stroke="#e0a94e" stroke-width="2.500" />
      <circle r="11" fill="#d8432e" />
    </svg>`,
};
