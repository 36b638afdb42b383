// Fits a stock to a catch series. The file stays in the browser, and using the fit puts its numbers in the link.
import { FileButton, postFiles, ReadingOptions } from "../../../host/files.js";
import { errorText } from "../../../words.js";
import Part from "../../part.js";
import Plots from "./plots.js";
import ProcessError from "./process-error.js";

const EXAMPLE = "the simulated example";
const MODELS = { schaefer: "Schaefer (logistic)", fox: "Fox", pella: "Pella–Tomlinson" };
const STARTS = { capacity: "Unfished", free: "Already fished" };

export default {
  components: { FileButton, Part, Plots, ProcessError, ReadingOptions },
  inject: ["lab"],
  emits: ["close"],
  data: () => ({ files: [], hints: {}, asked: [], growth: "schaefer", start: "capacity", processError: {}, section: null, problem: "", isBusy: false, turn: 0, MODELS, STARTS }),
  computed: {
    names() {
      return this.files.map((file) => file.name).join(", ");
    },
    estimatesFile() {
      return `data:text/csv;charset=utf-8,${encodeURIComponent(this.section.extra.estimates)}`;
    },
    part() {
      return { name: "fit", title: `The fit to ${this.names}`, section: this.section, isPending: false, turn: 0 };
    },
  },
  methods: {
    choose(files) {
      Object.assign(this, { files, hints: {} });
      this.fit();
    },
    async useExample() {
      try {
        this.choose([new File([await (await fetch("/lab/fit/example.csv")).blob()], EXAMPLE)]);
      } catch {
        this.problem = errorText("file_not_sent");
      }
    },
    async fit() {
      if (!this.files.length) return;
      const turn = ++this.turn;
      Object.assign(this, { isBusy: true, problem: "", section: null });
      const answer = await postFiles("/lab/fit", this.files, { ...this.hints, ...this.processError, growth: this.growth, start: this.start });
      if (turn !== this.turn) return;
      Object.assign(this, { isBusy: false, asked: answer.values?.asks ?? [] });
      if (answer.error) this.problem = errorText(answer.error, answer.values);
      else this.section = Vue.markRaw(answer);
    },
    use() {
      // An earlier fit's process error took the place of the noise on growth.
      const earlier = Number(this.lab.controls.noise_sd.value) ? { noise_sd: null, process_sd: null } : {};
      this.lab.set({ ...earlier, ...this.section.extra.link });
      this.$emit("close");
    },
  },
  template: `
    <section class="card stack rules-fit" aria-label="Fit a stock to data">
      <div class="row spread"><h2>Fit a stock to data</h2><button type="button" class="plain" aria-label="Close the fit" @click="$emit('close')">✕</button></div>
      <p>
        Bring a table (CSV, .xlsx, .xls or .ods, up to 1 MB) with a row for each year: the year, the catch, and an index such as a
        survey or a catch per unit of effort. The server reads it once, and keeps nothing.
      </p>
      <div class="row">
        <FileButton label="Choose files" accept=".csv,.tsv,.txt,.dat,.xlsx,.xls,.ods" multiple @chosen="choose" />
        <button type="button" class="small" @click="useExample">Use the simulated example</button>
        <a href="/lab/fit/example.csv" download>Download the example</a>
        <a href="/lab/fit/template.csv" download>Download a template</a>
      </div>
      <div class="options">
        <label class="field">Model
          <select v-model="growth" @change="fit"><option v-for="(label, value) in MODELS" :value="value">{{ label }}</option></select>
        </label>
        <label class="field">At the start the stock was
          <select v-model="start" @change="fit"><option v-for="(label, value) in STARTS" :value="value">{{ label }}</option></select>
        </label>
      </div>
      <ProcessError @choose="processError = $event; fit()" />
      <label v-if="isBusy" class="row" role="status"><progress></progress>Fitting {{ names }}. This takes a few seconds…</label>
      <p v-if="problem" class="callout warning" role="alert">
        <strong>{{ asked.length ? 'Tell us how to read ' + names + '.' : 'That could not be fitted.' }}</strong> {{ problem }}
      </p>
      <ReadingOptions v-if="files.length" :options="hints" :asked="asked" :isBusy="isBusy" @again="fit" />
      <Part v-if="section" :part="part">
        <template #top>
          <p v-for="warning in section.extra.warnings" class="callout warning" role="alert"><strong>Warning.</strong> {{ warning }}</p>
          <div v-if="section.extra.link" class="row">
            <button type="button" class="primary" @click="use">Use this fit</button>
            <small>Its numbers go into the page's link. Catches that you set in a rule stay as they are, so check them against the new MSY.</small>
          </div>
        </template>
        <template #plots><Plots :plots="section.plots" /></template>
        <template #bottom>
          <p v-if="section.extra.estimates"><a :href="estimatesFile" download="fishbanks-fit-estimates.csv">Download the estimates (CSV)</a></p>
        </template>
      </Part>
    </section>`,
};
