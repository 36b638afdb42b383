// The sea below the waterline, as far as the host has revealed it. A fish that is gone leaves its shadow.
import { FORMATS } from "../../debrief/text.js";
import { BOAT_SHAPE } from "../../parts/sea-picture.js";
import { teamColour } from "../../parts/ship.js";
import { words } from "../../words.js";
import { dealtColours, drawnCounts, formation } from "./fleet.js";
import { quarryOutline } from "./quarry.js";
import { scatter } from "./scatter.js";
/** @import { Projector, Reveal } from "../../messages.js" */
/** @import { Component } from "../../types.js" */
/** @import { Zone } from "./fleet.js" */

// Each school is as dense as its stock. The deep one goes on under the charts.
const SCHOOLS = [
  { area: "coast", left: 40, right: 440, top: 350, bottom: 610, fish: 36 },
  { area: "deep", left: 510, right: 1090, top: 350, bottom: 740, fish: 80 },
  { area: "deep", left: 1130, right: 1890, top: 350, bottom: 800, fish: 110 },
];
/** @type {Record<string, Zone>} */
const GROUNDS = { coast: { left: 20, right: 460, top: 140, bottom: 268 }, deep: { left: 490, right: 1120, top: 140, bottom: 268 } };
const SEA_BED = "M0 655q250-10 400 55t220 82q260 18 480 8c150-6 150 150 300 160t520 30v100h-1920z";
const KELP = [[40, 664, 1], [120, 668, 1.4], [330, 690, 1.1], [420, 726, 1.5], [640, 800, 1.2], [820, 812, 1.6], [900, 808, 1], [1060, 812, 1.4], [1420, 970, 2], [1700, 990, 2.2]];
const BONES = [[215, 655, 6], [700, 790, -6], [985, 788, 174], [500, 752, 28]];
const [HEALTHY, DEAD] = [0.55, 0.1]; // Between these shares of a full sea, the water turns from blue to grey.

/** @type {Component<{view: Projector & {reveal: Reveal}}>} */
export default {
  mixins: [words],
  props: ["view"],
  data: () => ({ KELP, BONES, GROUNDS }),
  computed: {
    decay() {
      return Math.min(1, Math.max(0, (HEALTHY - (this.view.reveal.stock.at(-1) ?? 1)) / (HEALTHY - DEAD)));
    },
    fish() {
      return SCHOOLS.flatMap(({ area, left, right, top, bottom, fish }) => {
        const density = this.view.reveal.densities[area] ?? 0;
        const alive = density < 0.002 ? 0 : Math.max(1, Math.round(density * fish));
        return scatter(fish).map(([across, down], place) => {
          const size = (area === "deep" ? 1.7 : 1.35) + 0.15 * (place % 4);
          const transform = `translate(${left + across * (right - left)} ${top + down * (bottom - top)}) scale(${place % 4 ? size : -size} ${size})`;
          return { area, transform, isGone: place >= alive, delay: `${((place * 0.618) % 1) * 0.6}s` };
        });
      });
    },
    ships() {
      const { report, start_ships } = this.view.reveal;
      const spots = drawnCounts(report?.ships ?? { coast: start_ships }, 70).flatMap(({ place, count }) => formation(GROUNDS[place], count));
      const teams = dealtColours(this.view.ranking, spots.length);
      return spots.map(({ x, y, width }, place) => ({ colour: teamColour(teams[place]), transform: `translate(${x} ${y}) scale(${Math.min(1.7, width / 61)})` }));
    },
  },
  methods: { quarryOutline, share: FORMATS.share },
  template: `
    <div class="depths" :style="{ '--decay': decay }">
      <svg viewBox="0 90 1920 990" preserveAspectRatio="none" aria-hidden="true">
        <defs>
          <linearGradient id="living-water" x2="0" y2="1"><stop stop-color="#1fa3c9" /><stop offset="0.750" stop-color="#0a4f86" /></linearGradient>
          <linearGradient id="dead-water" x2="0" y2="1"><stop stop-color="#56625f" /><stop offset="0.750" stop-color="#1c2427" /></linearGradient>
        </defs>
        <path d="M0 90h1920v100h-1920z" fill="#cfeaf7" /><path d="M0 150h1920v130h-1920z" fill="#7ccbe0" />
        <path d="M0 270h1920v810h-1920z" fill="url(#living-water)" />
        <path d="M180 270h90l190 520h-200zM560 270h60l170 560h-140zM860 270h110l230 560h-240z" fill="#fff" opacity="0.070" />
        <g class="dead">
          <path d="M0 90h1920v100h-1920z" fill="#9aa5ab" /><path d="M0 150h1920v120h-1920z" fill="#75848a" />
          <path d="M0 270h1920v810h-1920z" fill="url(#dead-water)" />
        </g>
        <path d="M0 270${"q20-9 40 0t40 0".repeat(24)}" fill="none" stroke="#fff" stroke-width="5" opacity="0.700" />
        <path d="M475 290v440" stroke="#fff" stroke-width="3" stroke-dasharray="2 14" stroke-linecap="round" opacity="0.600" />
        <g v-for="[x, y, size] in KELP" :transform="'translate(' + x + ' ' + y + ') scale(' + size + ')'">
          <path class="kelp" d="M0 0q-16-24 0-48t-2-52M12 0q18-18 6-38t10-36M-12 0q-16-12-12-30t-8-26" />
        </g>
        <path d="${SEA_BED}" fill="#d9c9a0" /><path class="dead" d="${SEA_BED}" fill="#5b5b58" />
        <g v-for="[x, y, turn] in view.sea.kind === 'crayfish' ? [] : BONES" class="bones" :transform="'translate(' + x + ' ' + y + ') rotate(' + turn + ') scale(2.200)'">
          <path d="M-20 0q4-7 10-7v14q-6 0-10-7zM14 0l7-6v12z" /><path d="M-10 0h24M-5-6v12M1-5v10M7-4v8" />
        </g>
        <path v-for="{ area, transform, isGone, delay } in fish" :d="quarryOutline(view)" :transform="transform" class="fish" :class="[area, { gone: isGone }]" :style="{ transitionDelay: delay }" />
        <g v-for="{ colour, transform } in ships" :color="colour" :transform="transform" stroke="#0b2a3c" stroke-linejoin="round">${BOAT_SHAPE}</g>
      </svg>
      <p v-for="(density, area) in view.reveal.densities" :style="{ left: (GROUNDS[area].left + GROUNDS[area].right) / 38.4 + '%' }">
        {{ areaName(view, area) }} <strong>{{ share(density) }}</strong>
      </p>
      <div class="murk" aria-hidden="true">
        <svg viewBox="0 0 1920 830" preserveAspectRatio="none">
          <path d="M0 14${"q40-22 80 0t80 0".repeat(12)}v830h-1920z" fill="#0b2a3c" />
          <path d="M900 330a62 62 0 1 1 92 54q-32 18-32 60m0 54v1" fill="none" stroke="#5d8aa3" stroke-width="34" stroke-linecap="round" />
        </svg>
      </div>
    </div>`,
};
