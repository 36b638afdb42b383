// The buttons that step through the debrief, for a host or a solo player.
import { wording } from "./text.js";

export const STEPS = 5;

export const StepList = {
  mixins: [wording],
  props: ["step", "isAlone"],
  emits: ["go"],
  data: () => ({ STEPS }),
  template: `
    <nav class="step-list" data-landing :aria-label="t('debrief.steps')">
      <button v-for="at in STEPS" :key="at" :aria-current="at === step ? 'step' : null" @click="$emit('go', at)">
        <b>{{ at }}</b> {{ t(isAlone && at === 3 ? 'reveal.fleet' : 'debrief.tab.' + at) }}
      </button>
    </nav>`,
};

export default {
  mixins: [wording],
  inject: ["send", "screen"],
  props: { view: Object, revealAction: String, stepAction: String },
  data: () => ({ STEPS }),
  computed: {
    debrief() {
      return this.view.debrief;
    },
    revealed() {
      return this.debrief.revealed ?? -1;
    },
    isRevealing() {
      return this.revealed < this.view.year;
    },
  },
  watch: {
    // "Next step" takes the place of "Next year", under a finger that may still be pressing.
    isRevealing() {
      this.screen.settle();
    },
  },
  methods: {
    reveal(year) {
      this.send(this.revealAction, { year: year < 0 ? null : year });
    },
    go(step, detail = 0) {
      this.send(this.stepAction, { step, detail });
    },
    forward() {
      if (this.isRevealing) this.reveal(this.revealed + 1);
      else this.go(this.debrief.step + 1);
    },
  },
  template: `
    <div class="remote row">
      <button v-if="debrief.step < STEPS" class="primary" :aria-disabled="screen.isSettling" :data-repeats="isRevealing && revealed > 0 || null" @click="forward">
        {{ t(revealed < 0 ? 'host.reveal_first' : isRevealing ? 'host.reveal_next' : 'debrief.next') }}
      </button>
      <button v-if="debrief.step > 1" @click="go(debrief.step - 1)">{{ t('debrief.previous') }}</button>
      <button v-else-if="revealed >= 0" data-repeats @click="reveal(revealed - 1)">{{ t('host.reveal_back') }}</button>
      <button v-if="isRevealing" :aria-disabled="screen.isSettling" @click="reveal(view.year)">{{ t('host.reveal_all') }}</button>
      <button v-if="debrief.slide?.button" @click="go(debrief.step, debrief.slide.button.detail)">{{ worded(debrief.slide.button.name) }}</button>
      <label v-if="debrief.slide?.choices.length" class="field">{{ t('debrief.pick.' + debrief.step) }}
        <select :value="debrief.detail" @change="go(debrief.step, Number($event.target.value))">
          <option :value="0">{{ t('debrief.all.' + debrief.step) }}</option>
          <option v-for="[detail, name] in debrief.slide.choices" :key="detail" :value="detail">{{ worded(name) }}</option>
        </select>
      </label>
    </div>`,
};
