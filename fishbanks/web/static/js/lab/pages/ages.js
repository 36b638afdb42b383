// Ages: the pyramid beside the curves that explain it. Where it changes by year, a player walks through them.
import Part from "../part.js";
import Player from "../player.js";
import Plot from "../plot/plot.js";
import Pyramid from "./ages/pyramid.js";

/** @import { Component } from "../../types.js" */

/** @type {Component} */
export default {
  components: { Part, Player, Plot, Pyramid },
  inject: ["lab"],
  computed: {
    pyramid() {
      return this.lab.parts[0]?.section?.extra.pyramid;
    },
    last() {
      return this.pyramid.frames.length - 1;
    },
    year() {
      const control = this.lab.controls.year;
      return Math.min(this.last, control && !control.problem ? Number(control.value) : 0);
    },
  },
  template: `
    <div class="stack">
      <p v-if="lab.controls.year?.problem" class="callout warning" role="alert">{{ lab.controls.year.problem }}</p>
      <Part v-for="part in lab.parts" :key="part.name" :part="part">
        <template v-if="part.section?.extra.pyramid" #plots="{ section }">
          <Player v-if="last" :year="year" :last="last" @show="lab.set({ year: $event })" />
          <div class="ages-stage">
            <Pyramid :pyramid="pyramid" :year="year" />
            <Plot :plot="section.plots[0]" :upTo="last ? year : undefined" @pick="last ? lab.set({ year: Math.round($event.x) }) : lab.set({ F: $event.x.toFixed(2) })" />
          </div>
        </template>
      </Part>
    </div>`,
};
