// A ship in its team's colour, heading right. It fills the width that it is given, and its keel is on the bottom edge.
import { BOAT_SHAPE } from "./sea-picture.js";
/** @import { Component } from "../types.js" */

// As the badges in base.css.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#55636c"];

/** @param {number} team */
export const teamColour = (team) => COLOURS[team % COLOURS.length];

/** @type {Component<{team: number}>} */
export default {
  props: { team: Number },
  methods: { teamColour },
  template: `
    <svg class="ship" viewBox="-30 -34 61 38" aria-hidden="true" :color="teamColour(team)" stroke="#0b2a3c" stroke-width="1.2" stroke-linejoin="round">
      ${BOAT_SHAPE}
    </svg>`,
};
