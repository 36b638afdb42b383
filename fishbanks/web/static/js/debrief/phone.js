// The Debrief tab: the podium and a guess, and then the truth and the team's own story. A solo player also gets the slides, and steps through them.
import PlayAgain from "../phone/play-again.js";
import Podium from "../phone/podium.js";
import Truth from "../phone/truth.js";
import Guess from "./guess.js";
import Remote, { STEPS } from "./remote.js";
import Slide from "./slide.js";
import { wording } from "./text.js";

export default {
  mixins: [wording],
  components: { Guess, PlayAgain, Podium, Remote, Slide, Truth },
  props: ["view"],
  data: () => ({ STEPS }),
  computed: {
    step() {
      return this.debrief.step;
    },
    debrief() {
      return this.view.debrief;
    },
  },
  watch: {
    step() {
      scrollTo(0, 0);
    },
  },
  template: `
    <section class="debrief stack">
      <template v-if="debrief.revealed === null">
        <Podium v-if="view.team" :view="view" />
        <Guess :sent="debrief.guess" :last-year="view.is_solo ? view.year : null" />
      </template>
      <Truth v-else-if="debrief.step === 1" :truth="view.truth" :guess="debrief.guess" :last-year="view.year" />
      <div v-if="debrief.revealed !== null" class="card stack">
        <header>
          <small>{{ t('debrief.step_of', { step: debrief.step, steps: STEPS }) }}</small>
          <h2>{{ debrief.slide ? worded(debrief.slide.heading) : t('debrief.step.' + debrief.step) }}</h2>
        </header>
        <Slide v-if="debrief.slide" :slide="debrief.slide" />
        <p v-if="debrief.what_if" class="callout" role="status">{{ worded(debrief.what_if) }}</p>
        <p v-else-if="!debrief.slide">{{ t('debrief.look_up') }}</p>
      </div>
      <div v-if="debrief.story" class="card stack">
        <h2>{{ worded(debrief.story.heading) }}</h2>
        <Slide :slide="debrief.story" />
      </div>
      <PlayAgain v-if="view.alone && debrief.step === STEPS" :view="view" />
    </section>
    <footer v-if="view.is_solo && debrief.revealed !== null" class="dock">
      <Remote :view="view" reveal-action="solo_reveal" step-action="solo_step" />
    </footer>`,
};
