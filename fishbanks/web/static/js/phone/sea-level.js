// The sea from the side, as full as a share of its capacity. The fleet sinks with it.
import { BOAT_SHAPE, FISH_OUTLINE } from "../parts/sea-picture.js";
/** @import { Component } from "../types.js" */

const SKY = 18;
const BED = 10;
const FISH_IN_A_UNIT = 0.4; // Of the picture's height.
const MOST_SHIPS = 36;

/** @param {number} place Evenly scattered. */
const across = (place) => 14 + ((0.3 + place * 0.618034) % 1) * 308;

/** @type {Component<{share: number, guess: number | null, fleet: number, height: number}>} */
export default {
  props: { share: Number, guess: { type: Number, default: null }, fleet: { type: Number, default: 0 }, height: { type: Number, default: 150 } },
  computed: {
    ships() {
      return Array.from({ length: Math.min(MOST_SHIPS, Math.ceil(this.fleet)) }, (_, place) => `translate(${across(place)} 1) scale(0.4)`);
    },
    /** From the bottom up. */
    shoal() {
      const count = Math.round(this.height * FISH_IN_A_UNIT);
      const depthOf = (/** @type {number} */ place) => Math.min(this.levelOf(0), this.levelOf((place + 0.5) / count) + 8);
      return Array.from({ length: count }, (_, place) => `translate(${across(place)} ${depthOf(place)}) scale(${place % 3 ? 0.55 : -0.55} 0.55)`);
    },
  },
  methods: {
    /** @param {number} share A good season can take it over 1. */
    levelOf(share) {
      return this.height - BED - Math.min(share, 1.1) * (this.height - BED - SKY);
    },
  },
  template: `
    <svg class="sea-level" :viewBox="'0 0 336 ' + height" aria-hidden="true">
      <g class="water" :style="{ transform: 'translateY(' + levelOf(share) + 'px)' }">
        <g v-for="place in ships" :key="place" :transform="place" color="#f5b73c">${BOAT_SHAPE}</g>
        <path d="M0 0q14-5 28 0t28 0t28 0t28 0t28 0t28 0t28 0t28 0t28 0t28 0t28 0t28 0v150h-336z" fill="#2b8fb5" />
      </g>
      <path :transform="'translate(0 ' + height + ')'" d="M0-6q60-6 120-1t110-1t106 1v7h-336z" fill="#d9c9a0" />
      <path v-for="(place, number) in shoal" :key="number" d="${FISH_OUTLINE}" :transform="place" class="swimming" :class="{ gone: number >= Math.round(share * shoal.length) }" />
      <path v-if="guess !== null" class="guessed" :d="'M0 ' + levelOf(guess) + 'h336'" />
    </svg>`,
};
