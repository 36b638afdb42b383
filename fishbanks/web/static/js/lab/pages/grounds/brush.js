// Lies over the map, and turns a finger, a mouse or the keys into strokes.
//   sketch  the closed cells with the stroke so far, or null if it was cancelled
//   stroke  the closed cells once it has ended
import { announce } from "../../../announcer.js";
/** @import { Component } from "../../../types.js" */

/** @type {Record<string, number[]>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {Component<{width: number, height: number, closed: Uint8Array, tool: string | null, size: number, describe: (cell: number) => string}>} */
export default {
  props: ["width", "height", "closed", "tool", "size", "describe"],
  emits: ["sketch", "stroke", "wanted"],
  data: () => ({ cursor: null, isTyping: false, reading: "" }),
  computed: {
    outline() {
      const [x, y] = this.cursor.map((/** @type {number} */ place) => place - (this.size - 1) / 2);
      const percent = (/** @type {number} */ share) => `${100 * share}%`;
      return { left: percent(x / this.width), top: percent(y / this.height), width: percent(this.size / this.width), height: percent(this.size / this.height) };
    },
  },
  methods: {
    /** @param {number[]} spot */
    inside([x, y]) {
      return [Math.max(0, Math.min(this.width - 1, Math.floor(x))), Math.max(0, Math.min(this.height - 1, Math.floor(y)))];
    },
    /** @param {PointerEvent} event */
    cellUnder({ clientX, clientY }) {
      const box = this.$el.getBoundingClientRect();
      return this.inside([((clientX - box.left) / box.width) * this.width, ((clientY - box.top) / box.height) * this.height]);
    },
    /**
     * A quick hand skips cells, so the brush goes along the line between two of them.
     * @param {number[]} from
     * @param {number[]} to
     * @param {string | null} tool
     */
    sweep([x0, y0], [x1, y1], tool) {
      const [sketch, reach] = [(this.sketch ?? this.closed).slice(), (this.size - 1) / 2];
      const steps = Math.max(1, Math.abs(x1 - x0), Math.abs(y1 - y0));
      for (let step = 0; step <= steps; step++) {
        const [x, y] = [Math.round(x0 + ((x1 - x0) * step) / steps), Math.round(y0 + ((y1 - y0) * step) / steps)];
        const [[left, top], [right, bottom]] = [this.inside([x - reach, y - reach]), this.inside([x + reach, y + reach])];
        for (let row = top; row <= bottom; row++) sketch.fill(tool === "erase" ? 0 : 1, row * this.width + left, row * this.width + right + 1);
      }
      this.$emit("sketch", (this.sketch = sketch));
    },
    finish() {
      if (this.sketch) this.$emit("stroke", this.sketch);
      this.cancel();
    },
    cancel() {
      this.pointer = null;
      this.$emit("sketch", (this.sketch = null));
    },
    /** @param {PointerEvent} event */
    press(event) {
      if (!event.isPrimary) return this.cancel(); // Two fingers zoom.
      if (!this.tool || event.button) return;
      this.$el.setPointerCapture((this.pointer = event.pointerId));
      Object.assign(this, { cursor: this.cellUnder(event), isTyping: false });
      this.sweep(this.cursor, this.cursor, this.tool);
    },
    /** @param {PointerEvent} event */
    move(event) {
      const cell = this.cellUnder(event);
      if (!this.tool || String(cell) === String(this.cursor)) return;
      if (this.pointer === event.pointerId) this.sweep(this.cursor, cell, this.tool);
      Object.assign(this, { cursor: cell, isTyping: false });
    },
    leave() {
      this.finish();
      Object.assign(this, { cursor: null, isTyping: false });
    },
    startTyping() {
      this.cursor ??= this.inside([this.width / 2, this.height / 2]);
      this.isTyping = true;
    },
    /** @param {KeyboardEvent} event */
    type(event) {
      const move = MOVES[event.key];
      const tool = { " ": this.tool ?? "paint", Enter: this.tool ?? "paint", Delete: "erase", Backspace: "erase" }[event.key];
      if ((!move && !tool) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.startTyping();
      const from = this.cursor;
      if (move) this.cursor = this.inside([from[0] + move[0], from[1] + move[1]]);
      if (tool || event.shiftKey) this.sweep(from, this.cursor, tool ?? this.tool);
      if (tool) this.finish();
      this.$nextTick(this.read);
    },
    /** Rows count from the south, as in a scenario's `reserve`. */
    read() {
      if (!this.cursor) return;
      const [x, y] = this.cursor;
      this.reading = `Column ${x}, row ${this.height - 1 - y}: ${this.describe(y * this.width + x)}`;
    },
    /** With no tool in hand a finger scrolls the page, and a tap takes up the brush. */
    tap() {
      if (this.tool) return;
      this.$emit("wanted");
      announce("Paint is on.");
    },
  },
  template: `
    <div class="grounds-brush" :class="{ 'in-hand': tool }" tabindex="0" role="application" aria-roledescription="map"
         aria-label="The sea with your reserve" aria-describedby="grounds-keys"
         @pointerdown="press" @pointermove="move" @pointerup="finish" @pointercancel="cancel" @pointerleave="isTyping || leave()" @click="tap"
         @keydown="type" @keyup="$event.key === 'Shift' && finish()"
         @focus="$el.matches(':focus-visible') && (startTyping(), read())" @blur="leave">
      <span v-if="cursor" class="cursor" :style="outline"></span>
      <span aria-live="polite" aria-atomic="true"><span v-if="isTyping" class="reading" :class="{ low: cursor[1] < height / 2 }">{{ reading }}</span></span>
    </div>`,
};
