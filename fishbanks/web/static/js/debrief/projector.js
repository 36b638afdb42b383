// The big screen once the game is over: a picture, what it says, and a question.
import Podium from "../projector/podium.js";
import Reveal from "../projector/reveal.js";
import { SceneTimer } from "../projector/scenes.js";
import Switches from "../projector/switches.js";
import { STEPS } from "./remote.js";
import Showing from "./showing.js";
import { wording } from "./text.js";

export default {
  mixins: [wording],
  components: { Podium, Reveal, SceneTimer, Showing, Switches },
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
      <Showing v-else :view="view" />
      <SceneTimer />
    </div>`,
};
