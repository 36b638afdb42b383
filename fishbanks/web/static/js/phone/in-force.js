import { PolicyList, catchText } from "../parts/policy-words.js";
import { words } from "../words.js";

export default {
  mixins: [words],
  components: { PolicyList },
  props: { view: Object, isOpen: Boolean },
  methods: { catchText },
  template: `
    <details class="card" :open="isOpen">
      <summary>
        {{ view.government.allowed ? t('terms.total', { fish: catchText(view, view.government.allowed) }) : t('terms.title') }}
      </summary>
      <PolicyList :policy="view.government.policy" :view="view" />
    </details>
    <details v-if="view.government.coming" class="callout" :open="isOpen">
      <summary>{{ t('terms.coming') }}</summary>
      <PolicyList :policy="view.government.coming" :view="view" />
    </details>`,
};
