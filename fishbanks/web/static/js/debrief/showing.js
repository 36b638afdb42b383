// Steps 2 to 5 on the projector: a picture, what it says, and under both a question for the class.
import { PolicyList } from "../parts/policy-words.js";
import { STEPS } from "./remote.js";
import { Notes, Pictures, Question, Sentences } from "./slide.js";
import { wording } from "./text.js";
/** @import { ProjectorView } from "../messages.js" */
/** @import { Component } from "../types.js" */

const SENTENCES_BESIDE_NOTES = 3;

/** @type {Component<{view: ProjectorView}>} */
export default {
  mixins: [wording],
  components: { Notes, Pictures, PolicyList, Question, Sentences },
  props: ["view"],
  computed: {
    slide() {
      return this.view.debrief?.slide;
    },
    hasMuchToSay() {
      return this.slide.says.length > SENTENCES_BESIDE_NOTES;
    },
    secondGame() {
      return this.view.debrief?.step === STEPS ? this.view.debrief.second_game : null;
    },
  },
  template: `
    <main class="showing one-point">
      <section class="card"><Pictures :slide="slide" /><Notes v-if="hasMuchToSay" :slide="slide" /></section>
      <section class="telling">
        <div v-if="secondGame" class="card second-game">
          <p>{{ t('debrief.again.code') }}</p>
          <strong class="code">{{ view.next_game }}</strong>
          <PolicyList :policy="secondGame" :view="view" />
          <p class="muted">{{ t('debrief.again.waiting') }}</p>
        </div>
        <Sentences v-else :slide="slide" />
        <Notes v-if="!hasMuchToSay" :slide="slide" />
      </section>
      <Question :slide="slide" />
    </main>`,
};
