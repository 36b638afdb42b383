// Agents: a player that walks through the years, and what the agents and the equation had done by then.
import Part from "../part.js";
import Player from "../player.js";
import Plot from "../plot/plot.js";
import Companies from "./agents/companies.js";
import Formula from "./agents/formula.js";
import Ocean from "./agents/ocean.js";

export default {
  components: { Part, Plot, Companies, Formula, Ocean, Player },
  inject: ["lab"],
  data: () => ({ followed: null }),
  computed: {
    run() {
      return this.lab.parts[0];
    },
    extra() {
      return this.run?.section?.extra;
    },
    year() {
      const { value, problem } = this.lab.controls.year;
      return Math.min(problem || !(Number(value) >= 0) ? Infinity : Number(value), this.extra.years);
    },
    /** The companies' verdict tells the ending, so it waits for the last year. */
    shownRun() {
      if (!this.extra?.teams || this.year >= this.extra.years) return this.run;
      const verdict = this.year
        ? "Go on to the last year to see how it ends."
        : "Agents and equation start level. Press Next year or Play: do they stay together?";
      return { ...this.run, section: { ...this.run.section, verdict, tone: "plain" } };
    },
    /** The boats' years may be fractions. */
    wholeYear() {
      return Math.floor(this.year);
    },
    scenarioFile() {
      return `data:application/toml;charset=utf-8,${encodeURIComponent(this.extra.scenario)}`;
    },
  },
  template: `
    <div v-if="run" class="stack">
      <Player v-if="extra" ref="player" :key="'years of ' + run.name" class="card agents-player" :year="year" :last="extra.years" @show="lab.set({ year: $event })">
        <button type="button" class="small" :aria-disabled="year >= extra.years" @click="$refs.player.go(extra.years)">To the end</button>
      </Player>
      <p v-if="lab.controls.year.problem" class="callout warning" role="alert">{{ lab.controls.year.problem }}</p>
      <Part :key="run.name" :part="shownRun">
        <template #plots="{ section }">
          <Plot :plot="section.plots[0]" :upTo="year" @pick="$refs.player.go($event.x)" />
          <Ocean v-if="extra.teams" :run="extra" :year="wholeYear" :followed="followed" :rule="lab.controls.rule?.allowed" />
          <Companies v-if="extra.teams" :run="extra" :year="wholeYear" v-model="followed" />
          <Formula v-else :written="extra" />
        </template>
        <template #bottom>
          <p v-if="extra?.scenario"><a class="button agents-file" :href="scenarioFile" download="fishbanks-agents-scenario.toml">Scenario file (TOML)</a></p>
        </template>
      </Part>
      <Part v-for="part in lab.parts.slice(1)" :key="part.name" :part="part">
        <template #top><Formula v-if="part.section?.extra.lines" :written="part.section.extra" /></template>
      </Part>
    </div>`,
};
