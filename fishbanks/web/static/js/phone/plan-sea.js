// The team's own ships, which sail to where the plan puts them. It shows nothing of the fish.
import { BOAT_SHAPE } from "../parts/sea-picture.js";
import { teamColour } from "../parts/ship.js";
import { words } from "../words.js";
/** @import { Component } from "../types.js" */

const WIDTH = 336;
/** @type {Record<string, {left: number, right: number}>} */
const ZONES = { harbour: { left: 34, right: 112 }, coast: { left: 120, right: 222 }, deep: { left: 228, right: 334 } };
const MOST_DRAWN = 60;
const [SHIP_WIDTH, SHIP_HEIGHT] = [60, 30]; // Each row hides a little of the one behind.
const LARGEST = 1.1;

/**
 * A large fleet is drawn in proportion, and no place with a ship looks empty.
 * @param {Record<string, number>} counts
 */
function drawnCounts(counts) {
  const each = Math.max(1, Object.values(counts).reduce((sum, count) => sum + count) / MOST_DRAWN);
  return Object.fromEntries(Object.entries(counts).map(([zone, count]) => [zone, Math.ceil(count / each)]));
}

/**
 * Each zone's ships by number, with as few moved as possible.
 * @param {Record<string, number[]>} before
 * @param {Record<string, number>} counts
 */
function regrouped(before, counts) {
  const spare = Object.keys(before).flatMap((zone) => before[zone].slice(counts[zone]));
  let last = Math.max(0, ...Object.values(before).flat());
  return Object.fromEntries(Object.entries(counts).map(([zone, count]) => [zone, Array.from({ length: count }, (_, place) => before[zone]?.[place] ?? spare.pop() ?? ++last)]));
}

/**
 * The number of rows that lets the ships be largest.
 * @param {number} count
 * @param {number} width
 * @param {number} height
 */
function gridFor(count, width, height) {
  const grids = Array.from({ length: count }, (_, fewer) => {
    const [rows, columns] = [fewer + 1, Math.ceil(count / (fewer + 1))];
    return { rows, columns, scale: Math.min(LARGEST, width / (columns + (fewer ? 0.3 : 0)) / SHIP_WIDTH, height / rows / SHIP_HEIGHT) };
  });
  return grids.reduce((best, grid) => (grid.scale > best.scale ? grid : best), grids[0]);
}

/** @type {Component<{team: number, counts: Record<string, number>, closed: string[], isLake: boolean}>} */
export default {
  mixins: [words],
  inject: ["screen"],
  props: ["team", "counts", "closed", "isLake"],
  data: () => ({ ZONES, WIDTH, height: 0, groups: {} }),
  mounted() {
    this.sizing = new ResizeObserver(([{ contentRect }]) => (this.height = (WIDTH * contentRect.height) / (contentRect.width || WIDTH)));
    this.sizing.observe(this.$el);
  },
  beforeUnmount() {
    this.sizing.disconnect();
  },
  watch: {
    counts: {
      immediate: true,
      /** @this {{groups: Record<string, number[]>}} @param {Record<string, number>} counts */
      handler(counts) {
        this.groups = regrouped(this.groups, drawnCounts(counts));
      },
    },
  },
  computed: {
    horizon() {
      return Math.round(0.27 * this.height);
    },
    /** In the order of their numbers, since an element that changes its place in the list would not glide. */
    ships() {
      const [top, depth] = [this.horizon - 6, this.height - this.horizon - 14];
      const placed = Object.entries(/** @type {Record<string, number[]>} */ (this.groups)).flatMap(([zone, numbers]) => {
        const { left, right } = ZONES[zone];
        const grid = gridFor(numbers.length, right - left, depth);
        return numbers.map((number, place) => {
          const { rows, columns, scale } = grid;
          const row = Math.floor(place / columns);
          const x = left + (((place % columns) + 0.5 + (row % 2) * 0.3) * (right - left)) / (columns + (rows > 1 ? 0.3 : 0));
          const y = top + ((row + 0.5) * depth) / rows + (scale * SHIP_HEIGHT) / 2;
          return { number, zone, transform: `translate(${x}px, ${y}px) scale(${scale})` };
        });
      });
      return placed.sort((one, other) => one.number - other.number);
    },
  },
  methods: { teamColour },
  template: `
    <div class="plan-sea" :class="{ lake: isLake }" aria-hidden="true">
      <svg v-if="height" :viewBox="[0, 0, WIDTH, height].join(' ')">
        <defs><g id="own-ship" stroke="#0b2a3c" stroke-width="1.4" stroke-linejoin="round">
          ${BOAT_SHAPE}<path d="M-29 4q7-4 14 0t14 0t14 0t14 0" fill="none" stroke="#fff" stroke-width="2" />
        </g></defs>
        <g :transform="'translate(0 ' + horizon + ')'">
          <circle cx="300" :cy="-horizon * 0.5" :r="Math.min(13, horizon * 0.3)" fill="#f7d98b" />
          <path :transform="'translate(150 ' + -horizon * 0.35 + ')'" d="M0 0h46a6 6 0 0 0-9-7a10 10 0 0 0-18-2a8 8 0 0 0-19 9z" fill="#fff" />
          <path v-if="isLake" d="M60 0q50-22 110-7q40-12 90-3q40-10 76-4v14z" fill="#9bbf8a" />
          <rect :width="WIDTH" :height="height" class="shallows" />
          <path v-for="area in ['coast', 'deep']" :key="area" :class="area" :d="'M' + (ZONES[area].left - 4) + ' 0' + 'q-10 20 0 40t0 40'.repeat(4) + 'H' + WIDTH + 'V0z'" />
          <path :d="'M0-9q40-6 66 9q-34 8-36 34t6 ' + height + 'h-36z'" fill="#e9dcb8" />
          <path :d="'M0-12q30-6 52 10q-30 6-32 34t2 ' + height + 'h-22z'" fill="#9bbf8a" />
          <g v-if="isLake" fill="#3f7d5a"><path d="M4-6l8-22l8 22zM20-4l7-18l7 18zM1 24l8-22l8 22z" /></g>
          <g v-else><path d="M13-4l2-18h8l2 18z" fill="#fff" /><path d="M14-10l.600-6h8.800l.600 6zM14-22l5-6l5 6z" fill="#d55e00" /></g>
          <g v-for="area in closed" :key="'closed ' + area" class="barred" :transform="'translate(' + (ZONES[area].left + ZONES[area].right) / 2 + ' ' + (height - horizon - 15) / 2 + ')'">
            <path d="M-50 0h100" stroke-dasharray="0.1 9" stroke-width="5" /><circle r="11" /><path d="M-7.500 7.500l15-15" />
          </g>
        </g>
        <use v-for="ship in ships" :key="ship.number" href="#own-ship" class="own" :data-zone="ship.zone" :color="teamColour(team)" :style="{ transform: ship.transform }" />
      </svg>
      <div class="zones"><span v-for="(_, zone) in ZONES" :key="zone">{{ areaName(screen.view, zone) }}</span></div>
    </div>`,
};
