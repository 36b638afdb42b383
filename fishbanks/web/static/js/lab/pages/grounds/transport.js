// Play, pause and step, and a slider over the trips.
import { announcing } from "../../../announcer.js";
/** @import { Component } from "../../../types.js" */
/** @import { Clock } from "./clock.js" */

const [USUAL_SPEED, FAST_SPEED] = [4, 20]; // Trips a second.

/** @type {Component<{clock: Clock, trip: number, trips: number, last: number, isPlaying: boolean}>} */
export default {
  mixins: [announcing],
  props: ["clock", "trip", "trips", "last", "isPlaying"],
  emits: ["moved"],
  data: () => ({ isFast: false }),
  computed: {
    moment() {
      const year = Math.ceil(this.trip / this.trips);
      return this.trip ? `Year ${year}, trip ${this.trip - (year - 1) * this.trips}` : "The start";
    },
  },
  watch: {
    isFast: {
      immediate: true,
      /** @this {{clock: Clock}} @param {boolean} isFast */
      handler(isFast) {
        this.clock.tripsASecond = isFast ? FAST_SPEED : USUAL_SPEED;
      },
    },
  },
  methods: {
    /** @param {number} [trip] */
    stop(trip) {
      this.clock.pause();
      if (trip !== undefined) this.clock.go(trip);
      this.$emit("moved");
    },
  },
  template: `
    <div class="grounds-transport" role="group" aria-label="Time">
      <button type="button" class="small primary" @click="isPlaying ? stop() : clock.play()">{{ isPlaying ? 'Pause' : trip < last ? 'Play' : 'Replay' }}</button>
      <button type="button" class="small" :aria-disabled="trip >= last" @click="stop(trip + 1)">Step</button>
      <button type="button" class="small" :aria-pressed="isFast" @click="isFast = !isFast">Fast</button>
      <button type="button" class="small" :aria-disabled="trip >= last" @click="stop(last)">To the end</button>
      <div>
        <output v-announce="!isPlaying" aria-live="off">{{ moment }}</output>
        <input type="range" min="0" :max="last" :value="trip" aria-label="Trip" :aria-valuetext="moment" @input="stop($event.target.valueAsNumber)">
      </div>
    </div>`,
};
