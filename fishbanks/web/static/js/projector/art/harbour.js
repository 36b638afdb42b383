// The harbour after a year and, while `is-sailing`, the year itself: the fleet sails, hauls and comes home.
// It is drawn from the public report alone. css/scenes.css has the timing.
import { FISH_OUTLINE } from "../../parts/sea-picture.js";
import Ship from "../../parts/ship.js";
import { words } from "../../words.js";
import { dealtColours, drawnCounts, formation } from "./fleet.js";
import Net from "./net.js";
import { scatter } from "./scatter.js";
import Town from "./town.js";
/** @import { OceanNews, YearEnd } from "../../messages.js" */
/** @import { Component } from "../../types.js" */
/** @import { Zone } from "./fleet.js" */

const BERTHS = { left: 20, right: 900, top: 630, bottom: 900 };
/** @type {Record<string, Zone>} */
const GROUNDS = { coast: { left: 900, right: 1360, top: 650, bottom: 960 }, deep: { left: 1420, right: 1900, top: 620, bottom: 960 } };
const CRATE_ROWS = [7, 6, 5, 4, 3];
const CRATES = CRATE_ROWS.flatMap((count, row) => Array.from({ length: count }, (_, place) => [534 + (place + row / 2) * 39, 546 - row * 27]));
const GULLS = { thriving: 9, fading: 4, slump: 1, collapse: 0 };
const BEFORE_THE_GAME = { mood: "thriving", landings: 0 };

/** @type {Component<{ocean: OceanNews & {year_end: YearEnd | null}, isSailing: boolean, isSmall: boolean}>} */
export default {
  mixins: [words],
  inject: ["screen"],
  components: { Net, Ship, Town },
  props: { ocean: Object, isSailing: Boolean, isSmall: Boolean },
  computed: {
    look() {
      return this.ocean.year_end?.harbour ?? BEFORE_THE_GAME;
    },
    crates() {
      return CRATES.slice(0, Math.round(this.look.landings * CRATES.length));
    },
    gulls() {
      return scatter(GULLS[/** @type {keyof GULLS} */ (this.look.mood)]);
    },
    ships() {
      const { report, ranking, year_end } = this.ocean;
      /** @type {Record<string, number>} */
      const fleet = report ? { harbour: report.harbour, coast: 0, ...report.ships } : { new: ranking.reduce((sum, line) => sum + line.ships, 0) };
      const trips = drawnCounts(fleet, this.isSmall ? 14 : 72).flatMap(({ place, count }) => {
        const spots = place in GROUNDS ? formation(GROUNDS[place], count) : Array(count).fill(null);
        return spots.map((spot) => ({ place, spot }));
      });
      const teams = dealtColours(year_end?.ranking_before ?? ranking, trips.length);
      return formation(BERTHS, trips.length).map(({ x, y, width }, number) => {
        const { place, spot } = trips[number];
        // In shares of the ship's own size, so that the picture can have any size.
        const trip = spot && { "--out": `${(100 * (spot.x - x)) / width}%, ${(160 * (spot.y - y)) / width}%`, "--size": Math.min(1.2, spot.width / width) };
        const style = { left: `${(x - width / 2) / 19.2}%`, bottom: `${100 - y / 10.8}%`, width: `${width / 19.2}%`, "--lag": (number * 0.618) % 1, ...trip };
        return { team: teams[number], style, sails: Boolean(spot), isLaidUp: place === "harbour", load: Math.round(3 * Math.min(1, year_end?.hauls[place] ?? 0) ** 1.5) };
      });
    },
    hauls() {
      return Object.entries(this.ocean.year_end?.hauls ?? {}).map(([area, share]) => ({ area, share, left: `${(GROUNDS[area].left + GROUNDS[area].right) / 38.4}%` }));
    },
  },
  template: `
    <div class="harbour-view" :class="{ sailing: isSailing }" aria-hidden="true">
      <div class="canvas">
        <Town :mood="look.mood" />
        <Town v-if="isSailing && ocean.year_end.harbour_before.mood !== look.mood" :mood="ocean.year_end.harbour_before.mood" class="before" />
        <svg v-for="([x, y], place) in crates" class="crate" viewBox="0 0 38 38" :style="{ left: x / 19.2 + '%', top: (y - 13) / 10.8 + '%', '--lag': place / crates.length }">
          <path v-for="x in [12, 26]" d="${FISH_OUTLINE}" :transform="'translate(' + x + ' 11) rotate(60) scale(0.850)'" fill="#e8f6ff" stroke="#0b2a3c" />
          <path d="M1 12h36v25h-36z" fill="#f0a93a" stroke="#7a4a2b" stroke-width="2" /><path d="M1 21h36M1 29h36" stroke="#7a4a2b" stroke-width="1.500" />
        </svg>
        <svg class="gulls" viewBox="0 0 1920 1080">
          <path v-for="([x, y], place) in gulls" d="M-26-6q14-14 26 6q12-20 26-6q-14-4-26 13q-12-17-26-13z"
                :transform="'translate(' + (540 + x * 640) + ' ' + (300 + y * 100) + ') rotate(' + (place % 3 - 1) * 14 + ') scale(' + (0.8 + y / 2) + ')'" />
        </svg>
        <div v-for="{ team, style, sails, isLaidUp, load } in ships" class="vessel" :class="{ sails, 'laid-up': isLaidUp }" :style="style">
          <svg v-if="load" class="load" viewBox="-30 -34 61 38">
            <rect v-for="[x, y] in [[9, -20], [17, -22], [12, -28]].slice(0, load)" :x="x" :y="y" width="8" height="9" />
          </svg>
          <Ship :team="team" />
          <svg v-if="isLaidUp" class="tarpaulin" viewBox="-30 -34 61 38"><path d="M-28-8l7-17l27-1l22 10l-3 7z" /></svg>
        </div>
        <template v-if="isSailing">
          <div v-for="{ area, share, left } in hauls" class="hoist" :style="{ left }">
            <Net :share="share" />
            <p v-if="!isSmall">{{ areaName(screen.view, area) }}<strong>{{ t('sea.each', { fish: ocean.report.catch_per_ship[area] }) }}</strong></p>
          </div>
        </template>
      </div>
    </div>`,
};
