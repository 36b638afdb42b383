// Boats on a map: the two living seas, above the charts of how their runs end.
import Part from "../part.js";
import Stage from "./grounds/stage.js";
/** @import { Component } from "../../types.js" */

/** @type {Component} */
export default {
  components: { Part, Stage },
  inject: ["lab"],
  computed: {
    problems() {
      return ["drawing", "trip"].map((key) => this.lab.controls[key].problem).filter(Boolean);
    },
  },
  methods: {
    /** @param {string} name */
    resultOf(name) {
      return this.lab.part(name)?.section?.extra;
    },
  },
  template: `
    <div class="stack">
      <p v-for="problem in problems" class="callout warning" role="alert">{{ problem }}</p>
      <Stage v-if="resultOf('reserve')" :run="resultOf('reserve')" :twin="resultOf('open')" />
      <Part v-for="part in lab.parts" :key="part.name" :part="part" />
    </div>`,
};
