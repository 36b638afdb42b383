// What a map shows, for a screen reader: the fish and the boats in each ninth of the sea.
import { frameOf } from "./frames.js";
/** @import { Component } from "../../../types.js" */

const ROWS = ["North", "Middle", "South"];
const COLUMNS = ["West, by the port", "Centre", "East, far out"];

/** @type {Component<{frames: import("./frames.js").Frames, trip: number, name: string}>} */
export default {
  props: ["frames", "trip", "name"],
  data: () => ({ COLUMNS }),
  computed: {
    rows() {
      const { width, height, levels } = this.frames;
      const { stock, boats } = frameOf(this.frames, this.trip);
      const ninths = ROWS.map(() => COLUMNS.map(() => ({ cells: 0, level: 0, boats: 0 })));
      /** @param {number} cell */
      const ninthOf = (cell) => ninths[Math.floor((3 * Math.floor(cell / width)) / height)][Math.floor((3 * (cell % width)) / width)];
      stock.forEach((level, cell) => {
        ninthOf(cell).cells++;
        ninthOf(cell).level += level;
      });
      for (const cell of boats) if (cell >= 0) ninthOf(cell).boats++;
      return ninths.map((row, place) => ({
        name: ROWS[place],
        texts: row.map((one) => `${Math.round((100 * one.level) / levels / one.cells)}% full, boats: ${one.boats}`),
      }));
    },
  },
  template: `
    <div class="unseen">
      <table>
        <caption>{{ name }}</caption>
        <thead><tr><td></td><th v-for="column in COLUMNS" scope="col">{{ column }}</th></tr></thead>
        <tbody><tr v-for="row in rows"><th scope="row">{{ row.name }}</th><td v-for="text in row.texts">{{ text }}</td></tr></tbody>
      </table>
    </div>`,
};
