// The Rules page: the stock's source, the rule's editor, and the step that is chosen.
import Part from "../part.js";
import Curve from "./rules/curve.js";
import Fit from "./rules/fit.js";
import Rivals from "./rules/rivals.js";
import Scores from "./rules/scores.js";
import Walk from "./rules/walk.js";

export default {
  components: { Curve, Fit, Part, Rivals, Scores, Walk },
  inject: ["lab"],
  data: () => ({ stock: null, isFitting: false }),
  computed: {
    part() {
      return this.lab.parts[0];
    },
    extra() {
      return this.part?.section?.extra ?? {};
    },
    isDrawn() {
      return "rule.d" in this.lab.controls;
    },
    fittedStocks() {
      return this.lab.controls["uncertainty.K"].value.split(",").filter(Boolean).length;
    },
    /** The side panel does not show these controls, so their messages go here. */
    problems() {
      return Object.values(this.lab.controls).filter((control) => control.kind === "own" && control.problem);
    },
  },
  watch: {
    "extra.stock": {
      immediate: true,
      handler(stock) {
        this.stock = stock ?? this.stock;
      },
    },
  },
  methods: {
    forgetFit() {
      const keys = ["growth", "r", "K", "start", "last_catch", "observation_sd", "price", "pella_shape", "warnings"];
      keys.push(...Object.keys(this.lab.controls).filter((key) => key.startsWith("uncertainty.")));
      if (Number(this.lab.controls.noise_sd.value)) keys.push("noise_sd", "process_sd");
      this.lab.set(Object.fromEntries(keys.map((key) => [key, null])));
    },
    useTuned({ key, value }) {
      this.lab.set({ [`rule.${key}`]: value, tune: null });
    },
    async closeFit() {
      this.isFitting = false;
      await this.$nextTick();
      this.$refs.fitButton.focus();
    },
  },
  template: `
    <div class="stack rules">
      <div class="row rules-head">
        <p><strong>{{ lab.controls.rule.allowed }}</strong></p>
        <button v-if="!isDrawn" type="button" class="small" @click="lab.set({ rule: 'points' })">Draw your own rule</button>
        <button ref="fitButton" type="button" class="small" :aria-expanded="isFitting" @click="isFitting = !isFitting">Fit a stock to data</button>
      </div>
      <Fit v-show="isFitting" @close="closeFit" />
      <div v-if="fittedStocks || lab.controls.warnings.value" class="callout row rules-head" :class="{ warning: lab.controls.warnings.value }" role="status">
        <p>
          This stock is fitted to data. The futures are spread over {{ fittedStocks }} stocks that the data allow.
          <template v-if="lab.controls.warnings.value">The fit warned: {{ lab.controls.warnings.value }}</template>
        </p>
        <button type="button" class="small" @click="forgetFit">Back to the usual stock</button>
      </div>
      <p v-for="control in problems" :key="control.key" class="callout warning" role="alert">{{ control.problem }}</p>
      <Curve v-if="isDrawn" :stock="stock" />
      <Rivals v-if="part?.name === 'compare'" />
      <Walk v-if="part?.name === 'walk'" :part="part" />
      <Part v-else-if="part" :key="part.name" :part="part">
        <template #top>
          <div v-if="extra.tuned" class="callout row rules-head">
            <p>{{ extra.tuned.text }} The results below are for that value.</p>
            <button type="button" class="small primary" :aria-disabled="part.isPending" @click="useTuned(extra.tuned)">Keep this value</button>
          </div>
        </template>
        <template #plots="{ section }"><Scores :section="section" /></template>
      </Part>
    </div>`,
};
