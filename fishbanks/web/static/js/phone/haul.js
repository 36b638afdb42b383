// A ship that lifts its net out of the water. The net is as full as the catch was.
import { BOAT_SHAPE, FISH_OUTLINE } from "../parts/sea-picture.js";
import { teamColour } from "../parts/ship.js";
/** @import { Component } from "../types.js" */

// From the bottom of the net upwards: across, down and the turn.
const PLACES = [[0, 47, 10], [-9, 41, 200], [10, 41, -20], [0, 36, 170], [-13, 33, 30], [13, 32, 150], [-5, 27, -15], [8, 25, 195], [-11, 21, 160], [3, 17, 20]];

/** @type {Component<{team: number, haul: number | null}>} */
export default {
  props: ["team", "haul"],
  computed: {
    fish() {
      return PLACES.slice(0, Math.round((this.haul ?? 0) * PLACES.length)).map(([x, y, turn]) => `translate(${x} ${y}) rotate(${turn}) scale(0.62)`);
    },
  },
  methods: { teamColour },
  template: `
    <svg class="haul" viewBox="0 0 336 112" aria-hidden="true">
      <circle class="sun" cx="300" cy="30" r="17" />
      <g class="stars" fill="#fff"><circle cx="232" cy="10" r="1" /><circle cx="268" cy="26" r="1.3" /><circle cx="326" cy="56" r="1" /><circle cx="322" cy="6" r="1.2" /></g>
      <path class="gulls" d="M250 18q6-6 10 0q4-6 10 0M272 44q4-4 7 0q3-4 7 0" fill="none" stroke="#0b2a3c" stroke-width="1.5" stroke-linecap="round" />
      <path class="far" d="M0 84q21-6 42 0t42 0t42 0t42 0t42 0t42 0t42 0t42 0v28h-336z" />
      <g v-if="haul !== null" transform="translate(198 18)">
        <g class="net">
          <path class="mesh" d="M0 0v8" /><path class="bag" d="M0 8q-26 16-23 32t23 15q20 1 23-15t-23-32z" />
          <path v-for="place in fish" :key="place" class="landed" d="${FISH_OUTLINE}" :transform="place" />
          <path class="mesh" d="M0 8q-26 16-23 32t23 15q20 1 23-15t-23-32q-16 26-8 46M0 8q16 26 8 46M-17 23q17 7 34 0M-23 38q23 9 46 0" />
        </g>
      </g>
      <g class="trawler">
        <path v-if="haul !== null" class="boom" d="M246 72l-48-54l48 20" />
        <g transform="translate(278 92) scale(1.6)" :color="teamColour(team)" class="hull">${BOAT_SHAPE}</g>
      </g>
      <path class="near" d="M0 94q21 6 42 0t42 0t42 0t42 0t42 0t42 0t42 0t42 0v18h-336z" />
    </svg>`,
};
