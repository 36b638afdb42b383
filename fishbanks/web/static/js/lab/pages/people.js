// People: a student fishes beside three bots, round by round. The efforts so far are in the page's address.
import Part from "../part.js";
import Sea from "./stock/sea.js";

/** @import { Component } from "../../types.js" */

const SEVERAL = 5;

/** @type {Component} */
export default {
  components: { Part, Sea },
  inject: ["lab"],
  data: () => ({ chosen: null, several: SEVERAL }),
  computed: {
    game() {
      return this.lab.parts[0]?.section?.extra;
    },
    effort() {
      return this.chosen ?? this.game.efforts.at(-1) ?? this.game.endowment / 2;
    },
    roundsLeft() {
      return this.game.rounds - this.game.efforts.length;
    },
    problems() {
      return [this.lab.controls.efforts.problem, this.lab.controls.seed.problem].filter(Boolean);
    },
  },
  watch: {
    // The button that had the focus is gone when the game ends, and when it starts again.
    "game.is_over": {
      flush: "post",
      /** @this {any} @param {boolean} _ @param {boolean | undefined} before */
      handler(_, before) {
        if (before !== undefined) this.$refs.first.focus({ preventScroll: true });
      },
    },
  },
  methods: {
    /** A second press before the result has come asks for the same round again, and so plays none unseen.
     * @param {number} rounds */
    fish(rounds) {
      const more = Array(Math.min(rounds, this.roundsLeft)).fill(this.effort);
      this.lab.set({ efforts: [...this.game.efforts, ...more].join(",") });
    },
    /** @param {number} change */
    nudge(change) {
      this.chosen = Math.max(0, Math.min(this.game.endowment, this.effort + change));
    },
    /** @param {number} seed */
    restart(seed) {
      this.chosen = null;
      this.lab.set({ efforts: null, seed: seed || null });
    },
  },
  template: `
    <div v-if="lab.parts.length" class="people">
      <div v-if="game" class="card people-table">
        <Sea :moment="game" :fullest="game.capacity" :boats="game.seats.length">{{ game.caption }}</Sea>
        <p v-for="problem in problems" class="callout warning" role="alert">{{ problem }}</p>
        <form v-if="!game.is_over" class="people-turn" @submit.prevent="fish(1)">
          <label for="people-effort">Fish with <strong>{{ effort }}</strong> of {{ game.endowment }} points</label>
          <div class="people-slider">
            <button type="button" aria-label="One point less" @click="nudge(-1)">−</button>
            <input id="people-effort" ref="first" type="range" min="0" :max="game.endowment" :value="effort"
                   aria-describedby="people-earns" @input="chosen = $event.target.valueAsNumber">
            <button type="button" aria-label="One point more" @click="nudge(1)">+</button>
          </div>
          <p id="people-earns" class="muted">That earns {{ game.earnings[effort] }} points in this round.</p>
          <div class="people-buttons">
            <button class="primary">Fish</button>
            <button v-if="roundsLeft > 1" type="button" @click="fish(several)">Fish {{ Math.min(several, roundsLeft) }} rounds</button>
          </div>
        </form>
        <div v-else class="people-buttons">
          <button ref="first" type="button" class="primary" @click="restart(game.seed)">Play them again</button>
          <button type="button" @click="restart(game.next_seed)">Play three others</button>
        </div>
        <table v-if="game.efforts.length">
          <caption class="unseen">Round {{ game.efforts.length }}</caption>
          <thead><tr><th scope="col">Round {{ game.efforts.length }}</th><th scope="col">Spent</th><th scope="col">Earned</th><th scope="col">In all</th></tr></thead>
          <tbody>
            <tr v-for="[name, ...cells] in game.seats"><th scope="row">{{ name }}</th><td v-for="cell in cells">{{ cell }}</td></tr>
          </tbody>
        </table>
      </div>
      <Part :part="lab.parts[0]" />
    </div>`,
};
