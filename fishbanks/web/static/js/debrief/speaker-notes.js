// What the host can point at, ask and expect at this step. It can be folded away, for a laptop that is mirrored.
import { wording } from "./text.js";

/** @type {import("vue").ComponentOptions} */
export default {
  mixins: [wording],
  props: { notes: Object },
  template: `
    <details class="speaker-notes" open>
      <summary>{{ t('debrief.speak.title') }}</summary>
      <dl>
        <template v-for="(note, part) in notes" :key="part">
          <dt>{{ t('debrief.speak.label.' + part) }}</dt>
          <dd>{{ worded(note) }}</dd>
        </template>
      </dl>
    </details>`,
};
