// The sky, the water and the town, in one of the harbour's moods. It is 1920 × 1080, and its horizon is at 500.
import { FISH_OUTLINE } from "../../parts/sea-picture.js";
import { scatter } from "./scatter.js";
/** @import { Component } from "../../types.js" */

const MOODS = ["thriving", "fading", "slump", "collapse"];
// Its left, its foot, its width, its height, its walls and its roof.
const HOUSES = /** @type {const} */ ([
  [14, 470, 84, 76, "#f6e7c8", "#b5533c"],
  [120, 452, 76, 70, "#9fd0d6", "#3d5a6c"],
  [222, 470, 88, 72, "#f4c25b", "#b5533c"],
  [-12, 572, 96, 96, "#e9826a", "#3d5a6c"],
  [90, 572, 84, 112, "#fff7e8", "#b5533c"],
  [180, 572, 92, 88, "#7fb6dd", "#8a4534"],
]);
const CLOUDS = [[560, 340, 1.1], [1560, 230, 1.5], [1010, 440, 1], [1330, 400, 1.4], [1080, 250, 2.3], [200, 330, 2], [1720, 380, 2], [720, 220, 2.4]];
const PEOPLE = [[300, "#0072b2"], [505, "#f5b73c"], [60, "#009e73"], [332, "#cc79a7"], [210, "#d55e00"], [478, "#fff"], [128, "#f0e442"], [236, "#0b2a3c"]];
const FLAGS = ["#d55e00", "#f0e442", "#0072b2", "#fff", "#009e73"];

/** @type {Component<{mood: string}>} */
export default {
  props: { mood: String },
  data: () => ({ HOUSES, FLAGS, ripples: scatter(46), rain: scatter(110) }),
  computed: {
    decline() {
      return MOODS.indexOf(this.mood);
    },
    clouds() {
      return CLOUDS.slice(0, [2, 4, 7, 8][this.decline]);
    },
    people() {
      return PEOPLE.slice(0, [8, 4, 1, 0][this.decline]);
    },
  },
  methods: {
    /** @param {number} house */
    isAbandoned(house) {
      return (house * 5) % HOUSES.length < [0, 0, 2, 5][this.decline];
    },
  },
  template: `
    <div class="town" :class="'is-' + mood">
      <div class="sky"></div>
      <div class="water"></div>
      <svg viewBox="0 0 1920 1080">
        <g v-if="decline < 2" class="sun"><circle cx="1030" cy="372" r="96" opacity="0.25" /><circle cx="1030" cy="372" r="62" /></g>
        <path v-for="[x, y, size] in clouds" class="cloud" :transform="'translate(' + x + ' ' + y + ') scale(' + size + ')'"
              d="M-90 20h180a24 24 0 0 0-30-32a38 38 0 0 0-68-14a30 30 0 0 0-50 16a22 22 0 0 0-32 30z" />
        <path v-for="[x, y] in ripples" class="ripple" :transform="'translate(' + x * 1920 + ' ' + (520 + y * 560) + ') scale(' + (0.5 + y) + ')'" d="M-24 0q12-9 24 0t24 0" />
      </svg>
      <svg class="land" viewBox="0 0 1920 1080">
        <path d="M0 370q170-50 340 30t330 102h-670z" fill="#8fbf86" />
        <path d="M0 430q150-30 320 30t300 112h-620z" fill="#69a56f" />
        <g v-for="([x, y, width, height, walls, roof], house) in HOUSES" :transform="'translate(' + x + ' ' + y + ')'">
          <path v-if="house < 3 && decline < 2" :transform="'translate(' + (width - 19) + ' ' + (-height - 44) + ')'" d="M0 0q-10-10 2-18t4-20" fill="none" stroke="#fff" stroke-width="7" stroke-linecap="round" opacity="0.75" />
          <rect :x="width - 26" :y="-height - 36" width="13" height="30" :fill="roof" />
          <rect :y="-height" :width="width" :height="height" :fill="walls" />
          <path :d="'M-7 ' + -height + 'l' + (width / 2 + 7) + '-38l' + (width / 2 + 7) + ' 38z'" :fill="roof" />
          <rect :x="width / 2 - 10" y="-32" width="20" height="32" :fill="roof" />
          <g v-for="left in [13, width - 33]" :transform="'translate(' + left + ' ' + (12 - height) + ')'">
            <rect width="20" height="22" :fill="isAbandoned(house) ? '#1d2a33' : '#fff3b8'" stroke="#0b2a3c" stroke-width="2" />
            <path v-if="isAbandoned(house)" d="M-4 1l28 20M-4 21l28-20" stroke="#c9a06a" stroke-width="5" />
          </g>
        </g>
        <g transform="translate(290 572)">
          <rect y="-128" width="230" height="128" fill="#fff7e8" />
          <path d="M-12-128l34-40h186l34 40z" fill="#b5533c" />
          <g :transform="decline === 3 ? 'translate(115 -172) rotate(24)' : 'translate(115 -186)'">
            <rect x="-58" y="-27" width="116" height="54" rx="12" fill="#0b6e8a" stroke="#fff" stroke-width="4" />
            <path d="${FISH_OUTLINE}" transform="scale(2.8)" fill="#fff" />
          </g>
          <g v-for="stall in 3" :transform="'translate(' + (stall * 72 - 60) + ' 0)'">
            <template v-if="stall > decline">
              <rect y="-96" width="62" height="96" fill="#7a4a2b" /><rect y="-34" width="62" height="34" fill="#d9a866" />
              <path v-for="at in [[17, -40], [45, -40], [31, -52]]" d="${FISH_OUTLINE}" :transform="'translate(' + at + ')'" fill="#dff3ff" />
              <rect x="-5" y="-112" width="72" height="24" fill="#fff" />
              <path v-for="stripe in 5" :d="'M' + (stripe * 14.4 - 19.4) + ' -112h14.400v26a7.200 7.200 0 0 1-14.400 0z'" :fill="stripe % 2 ? '#d8432e' : '#fff'" />
            </template>
            <template v-else>
              <rect y="-104" width="62" height="104" fill="#76848c" />
              <path d="M0-88h62M0-72h62M0-56h62M0-40h62M0-24h62" stroke="#55636c" stroke-width="3" />
              <path v-if="decline === 3" d="M-2-84l66 56M-2-28l66-56" stroke="#c9a06a" stroke-width="11" />
            </template>
          </g>
        </g>
        <path d="M0 612h900l-14 14h-886z" fill="#0b2a3c" opacity="0.2" />
        <path d="M0 572h886l14 40h-900z" fill="#a89a86" /><path d="M0 570h890v12h-890z" fill="#d9cdb8" />
        <circle v-for="tyre in 8" :cx="tyre * 106 - 50" cy="598" r="9" fill="none" stroke="#33424c" stroke-width="6" />
        <g transform="translate(846 570)">
          <path d="M-30 0l12-156h36l12 156z" fill="#fff" /><path d="M-27.500-32l2.500-32h50l2.500 32zM-22.600-96l2.400-32h40.400l2.400 32z" fill="#d8432e" />
          <rect x="-15" y="-190" width="30" height="30" :fill="decline < 3 ? '#ffe27a' : '#1d2a33'" />
          <path d="M-26-162h52v8h-52zM-22-190l22-24l22 24z" fill="#33424c" />
        </g>
        <g v-for="[x, coat] in people" :transform="'translate(' + x + ' 574)'">
          <path d="M-4 0v-14M4 0v-14" stroke="#0b2a3c" stroke-width="5" /><rect x="-9" y="-36" width="18" height="25" rx="7" :fill="coat" />
          <path v-if="!decline" d="M-8-31l-8-13M8-31l8-13" :stroke="coat" stroke-width="5" stroke-linecap="round" />
          <circle cy="-43" r="7" :fill="x % 3 ? '#f0c39b' : '#8d5a3b'" />
        </g>
        <g v-if="!decline">
          <path d="M512 416q160 70 318 0" fill="none" stroke="#33424c" stroke-width="2" />
          <path v-for="flag in 11" :transform="'translate(' + (512 + flag * 26.6) + ' ' + (416 + (140 * flag * (12 - flag)) / 144) + ')'" d="M-10 0h20l-10 24z" :fill="FLAGS[flag % 5]" />
        </g>
        <g v-if="decline === 3" transform="translate(1050 650) rotate(-24) scale(3.200)">
          <path d="M-10-10v-12h16l4 12z" fill="#8d9aa1" /><path d="M-6-19h5v5h-5z" fill="#1d2a33" /><path d="M16-13v-17l-7 5" fill="none" stroke="#4a3328" stroke-width="1.500" />
          <path d="M-23-11h30l21-5l-9 18h-10z" fill="#a5552e" />
        </g>
      </svg>
      <svg v-if="decline === 3" viewBox="0 0 1920 1080">
        <path class="ripple" d="M950 652q15-9 30 0t30 0t30 0t30 0t30 0" />
        <path class="rain" :d="rain.map(([x, y]) => 'M' + x * 1960 + ' ' + y * 1040 + 'l-12 40').join('')" />
      </svg>
    </div>`,
};
