// The host's main card once the game is over: the buttons, the speaker's notes, and what the projector shows.
import PolicyForm from "../parts/policy-form.js";
import Remote, { STEPS, StepList } from "./remote.js";
import Slide from "./slide.js";
import SpeakerNotes from "./speaker-notes.js";
import { wording } from "./text.js";

const FIRST_PROPOSAL = { rule: "constant-effort", allocation: "individual" };

export default {
  mixins: [wording],
  components: { PolicyForm, Remote, Slide, SpeakerNotes, StepList },
  inject: ["send"],
  props: ["view"],
  data: () => ({ policy: FIRST_PROPOSAL, STEPS }),
  computed: {
    debrief() {
      return this.view.debrief;
    },
  },
  template: `
    <section class="card stack controls debrief">
      <StepList :step="debrief.step" :is-alone="view.names.length === 1" @go="send('show_step', { step: $event })" />
      <Remote :view="view" reveal-action="reveal" step-action="show_step" />
      <SpeakerNotes v-if="view.speaker_notes" :notes="view.speaker_notes" />
      <template v-if="debrief.step === STEPS && !view.is_solo">
        <div v-if="view.next_game" class="row"><a class="button" :href="'/host/' + view.next_game">{{ t('debrief.again.open') }}</a></div>
        <details v-else class="callout" :open="!debrief.is_second_game">
          <summary>{{ t(debrief.is_second_game ? 'debrief.again.another' : 'debrief.again.form') }}</summary>
          <form class="stack" @submit.prevent="send('play_again', { policy })">
            <PolicyForm v-model="policy" :view="view" :preview="null" is-host />
            <div class="row in-reach"><button class="primary">{{ t('debrief.again.start') }}</button></div>
          </form>
        </details>
      </template>
      <h1>{{ worded(debrief.slide.heading) }}</h1>
      <Slide :slide="debrief.slide" />
      <div class="row"><a class="button" :href="'/host/' + view.code + '/debrief.html'" download>{{ t('debrief.download') }}</a></div>
    </section>`,
};
