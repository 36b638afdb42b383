// Switches the fit's process error on, and takes what a student believes of r and K before the data.
//   choose  the upload's options, each time that they should be fitted
/** @import { Component } from "../../../types.js" */

const BELIEFS = { r_from: "r is at least", r_to: "r is at most", K_from: "K is at least", K_to: "K is at most" };

/** @type {Component<{}>} */
export default {
  emits: ["choose"],
  data: () => ({ isOn: false, ranges: {}, BELIEFS }),
  methods: {
    choose() {
      this.$emit("choose", this.isOn ? { process_error: "yes", ...this.ranges } : {});
    },
  },
  template: `
    <label class="check">
      <input v-model="isOn" type="checkbox" @change="choose">Allow for good and bad years in the stock (process error)
    </label>
    <details v-if="isOn">
      <summary>Priors: what you know before the data</summary>
      <form class="stack" @submit.prevent="choose">
        <small>Give a range that you are 95% sure of, with K in the units of the catch. An empty pair leaves a wide prior.</small>
        <div class="options">
          <label v-for="(label, name) in BELIEFS" :key="name" class="field">{{ label }}
            <input v-model.trim="ranges[name]" inputmode="decimal" autocomplete="off">
          </label>
        </div>
        <div><button class="small">Fit with these priors</button></div>
      </form>
    </details>`,
};
