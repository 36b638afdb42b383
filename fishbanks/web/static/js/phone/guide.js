// One short prompt at a time, in the first year of a game played alone. `guide-*` lights the control that it means.
import { words } from "../words.js";
/** @import { PlanForm, Public } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @type {Component<{view: Public, plan: PlanForm, harbour: number}>} */
export default {
  mixins: [words],
  props: ["view", "plan", "harbour"],
  computed: {
    step() {
      if (this.harbour) return Object.values(this.plan.sent).some(Boolean) ? "rest" : "sail";
      return this.plan.order ? "send" : "order";
    },
  },
  template: `<p class="guide" :class="'guide-' + step" role="status">{{ t('guide.' + step, { years: view.last_year }) }}</p>`,
};
