// The two seas, and the tools that paint on one. The server runs the model again after each stroke, and play goes on meanwhile.
import { announce, announcing } from "../../../announcer.js";
import Brush from "./brush.js";
import { Clock } from "./clock.js";
import { closedOn, editsIn, partingTrip, redrawn, textOf } from "./edits.js";
import { frameOf, IN_PORT, unpacked } from "./frames.js";
import MapTable from "./map-table.js";
import { WATER } from "./scene.js";
import SeaMap from "./sea-map.js";
import Transport from "./transport.js";
/** @import { Component } from "../../../types.js" */

const { Vue } = /** @type {{Vue: typeof import("vue")}} */ (/** @type {unknown} */ (window));
// A stroke counts from this far ahead, so that its frames arrive before play needs them.
const LEAD_SECONDS = 0.6;
const LATE_MS = 600;
const TOOLS = { paint: "Paint", erase: "Erase" };
const RAMP = `linear-gradient(to right, ${WATER.map((colour) => `rgb(${colour})`)})`;

/** @type {Component<{run: Record<string, any>, twin: Record<string, any> | undefined}>} */
export default {
  components: { Brush, MapTable, SeaMap, Transport },
  mixins: [announcing],
  inject: ["lab"],
  props: ["run", "twin"],
  data: () => ({
    TOOLS,
    RAMP,
    clock: Vue.markRaw(new Clock()),
    trip: 0,
    isPlaying: false,
    tool: matchMedia("(pointer: coarse)").matches ? null : "paint",
    hasHeldTool: false,
    size: 3,
    isLate: false,
    sketch: null,
    strokeTrip: 0, // The last stroke is shown at once, though it counts only from this trip.
    problem: "",
  }),
  computed: {
    frames() {
      return Object.freeze(unpacked(this.run.frames));
    },
    twinFrames() {
      return this.twin && Object.freeze(unpacked(this.twin.frames));
    },
    firstReserve() {
      const closed = new Uint8Array(this.frames.cells);
      for (const cell of this.run.reserve) closed[cell] = 1;
      return closed;
    },
    drawing() {
      const { value, problem } = this.lab.controls.drawing;
      return problem ? "" : value;
    },
    edits() {
      return editsIn(this.drawing, this.frames.cells);
    },
    /** It changes only when an edit begins to count, so the reserve is not redrawn at each trip. */
    lastEditTrip() {
      const trip = Math.max(this.trip, this.strokeTrip);
      return this.edits.findLast((/** @type {{trip: number}} */ edit) => edit.trip <= trip)?.trip ?? -1;
    },
    closed() {
      return closedOn(this.firstReserve, this.edits, this.lastEditTrip);
    },
    closedShare() {
      const closed = this.sketch ?? this.closed;
      return `${Math.round((100 * closed.filter(Boolean).length) / closed.length)}%`;
    },
    inPort() {
      return this.boatsIn(IN_PORT);
    },
    year() {
      return Math.min(Math.floor(this.trip / this.frames.trips), this.run.years.length - 1);
    },
    /** During play a table changes once a year, so that there is time to read it. */
    toldTrip() {
      return this.isPlaying ? this.year * this.frames.trips : this.trip;
    },
    story() {
      return this.run.years[this.year];
    },
    linkedTrip() {
      const { value, problem } = this.lab.controls.trip;
      return problem ? this.run.frames.first : Number(value);
    },
    knownTrips() {
      const ends = [this.frames, this.twinFrames ?? this.frames].map(({ first, last }) => (this.trip < first ? 0 : last));
      return Math.min(...ends, partingTrip(this.edits, editsIn(this.run.drawing, this.frames.cells)));
    },
    /** Each of these stretches of the run has its own frames. */
    stretch() {
      return Math.floor(this.trip / this.frames.renewed_after);
    },
    isWaiting() {
      return this.isPlaying && this.trip >= this.knownTrips;
    },
    hint() {
      if (this.isLate) return "Waiting for the server…";
      if (this.problem) return this.problem;
      if (this.trip >= this.frames.end && this.edits.at(-1)?.trip >= this.frames.end) return "The run is over. Press Rerun to try this reserve.";
      return this.hasHeldTool ? "" : "Tap the sea, and then paint a reserve";
    },
  },
  created() {
    this.clock.listeners.add(() => Object.assign(this, { trip: Math.floor(this.clock.shown), isPlaying: this.clock.isPlaying }));
    const follow = (/** @type {string} */ name, /** @type {(value: any) => void} */ act) => this.$watch(name, act, { immediate: true });
    follow("run.frames.end", (last) => Object.assign(this.clock, { last }).go(this.clock.time));
    follow("knownTrips", (known) => (this.clock.known = known));
    follow("linkedTrip", (trip) => trip === this.savedTrip || this.go(trip));
    this.$watch("stretch", () => this.isPlaying && this.save());
    follow("tool", (tool) => (this.hasHeldTool ||= Boolean(tool)));
    this.$watch("trip", (/** @type {number} */ trip, /** @type {number} */ before) => trip < before && (this.strokeTrip = 0));
    follow("isWaiting", (isWaiting) => {
      clearTimeout(this.waitTimer);
      this.isLate = false;
      if (isWaiting) this.waitTimer = setTimeout(() => (this.isLate = true), LATE_MS);
    });
  },
  unmounted() {
    this.clock.pause();
  },
  methods: {
    /** @param {number} trip */
    go(trip) {
      [this.strokeTrip, this.savedTrip] = [0, trip];
      this.clock.go(trip);
    },
    /** The link keeps the moment too. @param {Record<string, string | null>} [values] */
    save(values) {
      this.savedTrip = Math.floor(this.clock.shown);
      this.lab.set({ ...values, trip: this.savedTrip });
    },
    /** @param {string} drawing */
    saveDrawing(drawing) {
      this.problem = "";
      this.save({ drawing });
      Object.assign(this.lab.controls.drawing, { value: drawing, problem: "" });
    },
    /** @param {Uint8Array} closed */
    stroke(closed) {
      const lead = this.isPlaying ? LEAD_SECONDS * this.clock.tripsASecond : 0;
      const trip = Math.min(this.frames.end, Math.max(this.strokeTrip, Math.ceil(this.clock.time + lead)));
      const drawing = textOf(redrawn(this.firstReserve, this.edits, trip, closed));
      if (drawing === this.drawing) return;
      if (drawing.length > this.run.limits.letters || editsIn(drawing, closed.length).length > this.run.limits.edits) {
        return announce((this.problem = "The link can hold no more strokes. Press Rerun to make room."));
      }
      this.strokeTrip = trip;
      this.saveDrawing(drawing);
    },
    rerun() {
      const drawing = textOf(redrawn(this.firstReserve, [], 0, this.closed));
      this.go(0);
      this.saveDrawing(drawing);
      this.clock.play();
    },
    /** @param {number} cell */
    boatsIn(cell) {
      return frameOf(this.frames, this.trip).boats.filter((one) => one === cell).length;
    },
    /** @param {number} cell */
    describe(cell) {
      const [share, boats] = [(100 * frameOf(this.frames, this.trip).stock[cell]) / this.frames.levels, this.boatsIn(cell)];
      return `${(this.sketch ?? this.closed)[cell] ? "closed" : "open"}, about ${share}% full, ${boats || "no"} boat${boats === 1 ? "" : "s"}`;
    },
  },
  template: `
    <section class="grounds-stage card" aria-label="The living map">
      <figure class="own">
        <figcaption><strong>With your reserve</strong> <span><span v-announce="!isPlaying">{{ closedShare }} closed</span>{{ inPort ? ', ' + inPort + ' in port' : '' }}</span></figcaption>
        <SeaMap :frames="frames" :closed="sketch ?? closed" :clock="clock">
          <Brush :width="frames.width" :height="frames.height" :closed="closed" :tool="tool" :size="size" :describe="describe"
                 @sketch="sketch = $event" @stroke="stroke" @wanted="tool = 'paint'" />
          <p v-if="hint" class="grounds-hint">{{ hint }}</p>
        </SeaMap>
        <MapTable :frames="frames" :trip="toldTrip" name="The sea with your reserve, part by part" />
      </figure>
      <Transport :clock="clock" :trip="trip" :trips="frames.trips" :last="frames.end" :isPlaying="isPlaying" @moved="save()" />
      <div class="grounds-tools" role="group" aria-label="Drawing">
        <button v-for="(label, name) in TOOLS" type="button" class="small" :aria-pressed="tool === name" @click="tool = tool === name ? null : name">{{ label }}</button>
        <button type="button" class="small" :aria-pressed="size === 1" @click="size = size === 1 ? 3 : 1">Thin</button>
        <button type="button" class="small" @click="stroke(closed.map(() => 0))">Clear</button>
        <button type="button" class="small restart" @click="rerun">Rerun</button>
      </div>
      <div class="grounds-help muted">
        <p>A stroke counts from now on. Rerun starts the run again with the reserve as it is.</p>
        <p id="grounds-keys">Arrow keys move the brush, and with Shift they draw. Space paints, and Delete erases.</p>
      </div>
      <figure class="twin">
        <figcaption><strong>No reserve</strong> <span>same luck</span></figcaption>
        <SeaMap v-if="twinFrames" :frames="twinFrames" :clock="clock" />
        <MapTable v-if="twinFrames" :frames="twinFrames" :trip="toldTrip" name="The sea with no reserve, part by part" />
        <p class="grounds-key">empty <span :style="{ background: RAMP }"></span> full</p>
      </figure>
      <table class="grounds-numbers">
        <thead><tr><th scope="col">{{ year ? 'Year ' + year : 'The start' }}</th><th scope="col">Reserve</th><th scope="col">None</th><th scope="col">Change</th></tr></thead>
        <tbody>
          <tr v-for="[name, own, other, change] in story.rows"><th scope="row">{{ name }}</th><td>{{ own }}</td><td>{{ other }}</td><td>{{ change }}</td></tr>
        </tbody>
      </table>
      <p v-announce="!isPlaying" class="lab-verdict">{{ story.sentence }}</p>
    </section>`,
};
