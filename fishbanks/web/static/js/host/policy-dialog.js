// Set this ocean's policy, or put one to a vote. The preview tells the survey, so it is off until asked for.
import PolicyForm from "../parts/policy-form.js";
import { chosenPolicy } from "../parts/policy.js";
import { dialog } from "./modal.js";
import { oceanTitle } from "./oceans.js";

export default {
  mixins: [dialog],
  components: { PolicyForm },
  data() {
    return { policy: { ...chosenPolicy(this.view) }, showsAdvice: false, everywhere: false };
  },
  computed: {
    title() {
      return this.view.oceans && !this.everywhere ? this.t("hosting.policy_of", { ocean: oceanTitle(this.view.ocean) }) : this.t("hosting.policy_title");
    },
    isOver() {
      return this.view.stage === "over";
    },
  },
  watch: {
    isOver() {
      this.$emit("close");
    },
  },
  methods: {
    submit(action) {
      if (this.$refs.form.reportValidity()) this.finish([action, { policy: this.policy, everywhere: this.everywhere }]);
    },
  },
  template: `
    <Modal class="wide" :title="title" @close="$emit('close')">
      <form ref="form" class="stack" @submit.prevent>
        <PolicyForm v-model="policy" :view="view" :preview="showsAdvice ? 'host_preview' : undefined" is-host />
        <footer class="stack">
          <label v-if="policy.rule" class="check"><input v-model="showsAdvice" type="checkbox">{{ t('hosting.advice') }}</label>
          <label v-if="view.oceans" class="check"><input v-model="everywhere" type="checkbox">{{ t('hosting.everywhere', { count: view.ocean_count }) }}</label>
          <p class="callout" :class="{ warning: view.policy_starts_now }">
            {{ t(view.stage === 'lobby' ? 'hosting.starts_first' : view.policy_starts_now ? 'hosting.starts_now' : view.year === view.last_year ? 'policy.too_late' : view.clock.schedule ? 'schedule.policy_waits' : 'hosting.starts_later') }}
          </p>
          <div class="row">
            <small v-if="view.government?.vote">{{ t('error.vote_open') }}</small>
            <button v-if="view.stage === 'playing' && !everywhere" type="button" :aria-disabled="!!view.government?.vote" @click="submit('host_propose')">
              {{ t('hosting.propose') }}
            </button>
            <button type="button" class="primary" @click="submit('host_choose')">{{ t('hosting.choose') }}</button>
          </div>
        </footer>
      </form>
    </Modal>`,
};
