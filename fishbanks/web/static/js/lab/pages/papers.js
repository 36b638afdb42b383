// Papers: the count of each verdict, which is also the filter, then the claims, and the figures.
import Part from "../part.js";
import Plot from "../plot/plot.js";
import Claim from "./papers/claim.js";
import Fold from "./papers/fold.js";

export default {
  components: { Claim, Fold, Part, Plot },
  inject: ["lab"],
  computed: {
    // The last paper's claims must not stand under the next one's title.
    part() {
      const part = this.lab.part("claims");
      return part?.isPending ? { ...part, section: null } : part;
    },
    paper() {
      return this.part.section.extra;
    },
    lead() {
      const [figure, line] = this.paper.lead ?? [];
      return figure && this.chosen === "all" ? { line, plot: this.part.section.plots.find((plot) => plot.name === figure) } : null;
    },
    filter() {
      return this.lab.controls.verdict;
    },
    chosen() {
      return this.filter.problem ? "all" : this.filter.value;
    },
    choices() {
      const all = { name: "all", count: this.paper.claims.length, meaning: "Every claim, in the order of our checks." };
      return [all, ...this.paper.verdicts].map((choice) => ({ ...choice, label: this.labelOf(choice.name) }));
    },
    claims() {
      return this.paper.claims.filter((claim) => ["all", claim.verdict].includes(this.chosen));
    },
  },
  methods: {
    labelOf(verdict) {
      return this.filter.choices.find(([value]) => value === verdict)[1];
    },
  },
  template: `
    <Part v-if="part" :part="part">
      <template #plots="{ section }">
        <div v-if="lead" class="stack paper-lead"><p><strong>{{ lead.line }}</strong></p><Plot :plot="lead.plot" /></div>
        <p class="muted">{{ paper.source }}</p>
        <details><summary>The model</summary><div class="stack paper-model"><p v-for="text in paper.model">{{ text }}</p></div></details>
        <div class="paper-verdicts" role="group" aria-label="Show the claims with this verdict">
          <button v-for="{ name, label, count, meaning } in choices" :key="name" type="button" :class="name"
                  :aria-pressed="name === chosen" @click="lab.set({ verdict: name === 'all' ? null : name })">
            <span><b>{{ count }}</b> {{ label }}</span><small>{{ meaning }}</small>
          </button>
        </div>
        <p v-if="filter.problem" class="lab-problem" role="alert">{{ filter.problem }}</p>
        <h3 aria-live="polite">{{ chosen === 'all' ? 'Claims' : labelOf(chosen) }}: {{ claims.length }} of {{ paper.claims.length }}</h3>
        <ul class="paper-claims">
          <li v-for="claim in claims" :key="claim.claim">
            <Claim :claim="claim" :label="labelOf(claim.verdict)" :plot="section.plots.find((plot) => plot.name === claim.figure)" />
          </li>
        </ul>
        <details class="paper-figures">
          <summary>All {{ section.plots.length }} figures</summary>
          <Fold v-for="plot in section.plots" :key="plot.name">
            <template #summary>{{ plot.title }}</template>
            <Plot :plot="plot" />
          </Fold>
        </details>
      </template>
    </Part>`,
};
