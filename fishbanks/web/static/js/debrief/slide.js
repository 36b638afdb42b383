// The parts of a step, which the projector, the host's page and a phone each arrange in their own way.
import Bars from "./bars.js";
import Graph from "./graph.js";
import { wording } from "./text.js";

export const Pictures = {
  components: { Bars, Graph },
  props: ["slide"],
  template: `
    <div v-if="slide.pictures.length" class="pictures">
      <component :is="picture.panels ? 'Graph' : 'Bars'" v-for="(picture, place) in slide.pictures" :key="place" :picture="picture" />
    </div>`,
};

export const Sentences = {
  mixins: [wording],
  props: ["slide"],
  template: `<div class="sentences" aria-live="polite"><p v-for="sentence in slide.says">{{ worded(sentence) }}</p></div>`,
};

export const Notes = {
  mixins: [wording],
  props: ["slide"],
  template: `<p v-if="slide.notes.length" class="notes">{{ slide.notes.map(worded).join(' ') }}</p>`,
};

export const Question = {
  mixins: [wording],
  props: ["slide"],
  template: `<p v-if="slide.question" class="to-discuss"><small>{{ t('debrief.ask') }}</small>{{ worded(slide.question) }}</p>`,
};

export default {
  mixins: [wording],
  components: { Notes, Pictures, Question, Sentences },
  props: ["slide"],
  template: `
    <div class="slide stack">
      <Sentences :slide="slide" /><Pictures :slide="slide" /><Notes :slide="slide" />
      <details v-if="slide.fine_print.length" class="notes">
        <summary>{{ t('debrief.fine_print') }}</summary>
        <p v-for="note in slide.fine_print">{{ worded(note) }}</p>
      </details>
      <Question :slide="slide" />
    </div>`,
};
