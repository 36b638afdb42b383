// Step 1 of the debrief: the true sea, with its charts beside it.
import { Pictures, Question } from "../debrief/slide.js";
import { wording } from "../debrief/text.js";
import Depths from "./art/depths.js";
import Pages from "./pages.js";
/** @import { Component } from "../types.js" */

/** @type {Component} */
export default {
  mixins: [wording],
  components: { Depths, Pages, Pictures, Question },
  props: ["view"],
  template: `
    <main class="showing truth">
      <Depths :view="view" />
      <section class="card captions">
        <Pages class="sentences" aria-live="polite"><p v-for="sentence in view.debrief.slide.says">{{ worded(sentence) }}</p></Pages>
        <Question :slide="view.debrief.slide" />
      </section>
      <section class="card charts"><Pictures :slide="view.debrief.slide" /></section>
    </main>`,
};
