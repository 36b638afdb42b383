import { PolicyList, catchText } from "../parts/policy-words.js";
import { words } from "../words.js";

export default {
  mixins: [words],
  components: { PolicyList },
  props: ["view"],
  methods: { catchText },
  template: `
    <section class="card stack tight">
      <h2>{{ t('terms.title') }}</h2>
      <PolicyList :policy="view.government.policy" :view="view" />
      <p v-if="view.government.allowed"><strong>{{ t('terms.total', { fish: catchText(view, view.government.allowed) }) }}</strong></p>
      <template v-if="view.government.coming">
        <h2>{{ t('terms.coming') }}</h2>
        <PolicyList :policy="view.government.coming" :view="view" />
      </template>
    </section>`,
};
