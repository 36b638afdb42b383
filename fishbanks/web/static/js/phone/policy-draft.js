// A policy that is being written. It starts from the one last chosen, and outlives the end of a year.
import { chosenPolicy, isSamePolicy } from "../parts/policy.js";
import { drafted } from "./draft.js";

export const policyDraft = {
  mixins: [drafted("policy")],
  inject: ["send"],
  data: () => ({ isSending: false }),
  computed: {
    basis() {
      return JSON.stringify([this.view.code, chosenPolicy(this.view)]);
    },
    isUnchanged() {
      return isSamePolicy(this.draft, chosenPolicy(this.view));
    },
  },
  methods: {
    fresh() {
      return chosenPolicy(this.view);
    },
    async submit(action) {
      this.isSending = true;
      const isDone = await this.send(action, { policy: this.draft });
      this.isSending = false;
      if (isDone) scrollTo(0, 0);
      return isDone;
    },
  },
};
