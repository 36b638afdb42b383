// The big screen once the game is over: a picture, what it says, and a question.
import { PolicyList } from "../parts/policy-words.js";
import Podium from "../projector/podium.js";
import Reveal from "../projector/reveal.js";
import { SceneTimer } from "../projector/scenes.js";
import Switches from "../projector/switches.js";
import { STEPS } from "./remote.js";
import { Notes, Pictures, Question, Sentences } from "./slide.js";
import { wording } from "./text.js";

const SMALLEST_TEXT = 0.4;

/** Nobody can scroll a projector, and games differ in how much there is to say. */
function shrinkToFit(box) {
  for (let size = 1; size >= SMALLEST_TEXT; size -= 0.03) {
    box.style.setProperty("--fit", size);
    if (box.scrollHeight <= box.clientHeight + 1) break;
  }
}

export default {
  mixins: [wording],
  components: { Notes, Pictures, Podium, PolicyList, Question, Reveal, SceneTimer, Sentences, Switches },
  props: ["view", "showsAll"],
  data: () => ({ STEPS }),
  computed: {
    debrief() {
      return this.view.debrief;
    },
    slide() {
      return this.debrief.slide;
    },
  },
  watch: {
    // Only as the game is made, so that a host can come back to this debrief.
    "view.next_game"(code) {
      if (code) location.assign(`/projector/${code}${this.view.ocean ? `/${this.view.ocean + 1}` : ""}`);
    },
  },
  mounted() {
    this.fitText();
    addEventListener("resize", this.fitText);
  },
  updated() {
    this.fitText();
  },
  unmounted() {
    removeEventListener("resize", this.fitText);
  },
  methods: {
    fitText() {
      this.$el.querySelectorAll(".telling, .bars").forEach(shrinkToFit);
    },
  },
  template: `
    <div class="projector debrief">
      <header class="bar">
        <h1>{{ worded(slide.heading) }}</h1>
        <span v-if="view.ocean_count > 1 && (view.reveal || !showsAll)" class="tag">{{ t('debrief.again.ocean', { number: view.ocean + 1 }) }}</span>
        <span class="progress" role="img" :aria-label="t('debrief.step_of', { step: debrief.step, steps: STEPS })">
          <b v-for="at in STEPS" :key="at" :class="{ now: at === debrief.step }">{{ at }}</b>
        </span>
        <Switches />
      </header>

      <Podium v-if="!view.reveal" :view="view" :shows-all="showsAll" />
      <Reveal v-else-if="debrief.step === 1" :view="view" />
      <main v-else class="showing">
        <section class="card"><Pictures :slide="slide" /></section>
        <section class="telling">
          <Sentences :slide="slide" />
          <div v-if="debrief.step === STEPS && debrief.second_game" class="card second-game">
            <small>{{ t('debrief.again.code') }}</small>
            <strong class="code">{{ view.next_game }}</strong>
            <PolicyList :policy="debrief.second_game" :view="view" />
            <small>{{ t('debrief.again.waiting') }}</small>
          </div>
          <Notes :slide="slide" />
          <Question :slide="slide" />
        </section>
      </main>
      <SceneTimer />
    </div>`,
};
