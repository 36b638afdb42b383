// A team's plan for one year, on its phones or on the host's page. It stays here until it is sent.
import { memory } from "../screen.js";
import { errorText, t, words } from "../words.js";
import Stepper from "./stepper.js";

const isCount = (value, limit) => Number.isInteger(value) && value >= 0 && value <= limit;
const sum = (values) => values.reduce((total, value) => total + (Number.isInteger(value) ? value : 0), 0);

export default {
  mixins: [words],
  components: { Stepper },
  inject: ["screen"],
  props: ["view", "team", "desk", "prices", "deliver"],
  data: () => ({ plan: null, isSending: false }),
  mounted() {
    // The connection broke while this plan was on its way. It names its year, so sending it again is safe.
    const draft = memory.get("draft");
    if (draft?.basis === this.basis && memory.get("unanswered") === JSON.stringify(draft) && !this.isSent) this.submit();
  },
  computed: {
    // A new year, or a teammate's decision, replaces whatever this phone had not sent.
    basis() {
      return JSON.stringify([this.view.code, this.view.year, this.team, this.desk.decision]);
    },
    atSea() {
      return sum(Object.values(this.plan.sent));
    },
    harbour() {
      return Math.max(0, this.desk.ships - this.atSea);
    },
    problem() {
      const { ships, order_limit } = this.desk;
      const counts = [
        ...this.view.areas.map((area) => [area, this.plan.sent[area], ships]),
        ["sent", this.atSea, ships],
        ["order", this.plan.order, order_limit],
      ];
      const wrong = counts.find(([, value, limit]) => !isCount(value, limit));
      return wrong && errorText("not_whole", { what: wrong[0], low: 0, high: wrong[2] });
    },
    running() {
      const atSea = this.view.areas.map((area) => this.plan.sent[area] * this.prices.ship_costs[area]);
      return sum(atSea) + this.harbour * this.prices.harbour_cost;
    },
    purchases() {
      return this.plan.order * this.prices.new_ship;
    },
    isSent() {
      return JSON.stringify(this.plan) === JSON.stringify(this.desk.decision);
    },
    buttonText() {
      if (this.isSent) return t("plan.sent");
      if (this.isSending) return t("plan.sending");
      return t(this.desk.decision ? "plan.send_change" : this.atSea || !this.desk.ships ? "plan.send" : "plan.send_idle");
    },
  },
  watch: {
    basis: {
      immediate: true,
      handler(basis) {
        const draft = memory.get("draft");
        const sent = this.desk.last_sent ?? Object.fromEntries(this.view.areas.map((area) => [area, 0]));
        const start = draft?.basis === basis ? draft.plan : (this.desk.decision ?? { sent, order: 0 });
        this.plan = { sent: { ...start.sent }, order: start.order };
      },
    },
    plan: {
      deep: true,
      handler(plan) {
        memory.set("draft", { basis: this.basis, plan });
      },
    },
  },
  methods: {
    async submit() {
      memory.set("unanswered", JSON.stringify({ basis: this.basis, plan: this.plan }));
      this.isSending = true;
      await this.deliver({ year: this.view.year, ...this.plan });
      this.isSending = false;
    },
    catchHint(area) {
      const fish = this.view.report?.catch_per_ship[area];
      if (fish != null) return t("plan.caught", { fish });
      return this.view.report ? t("plan.unfished") : t("plan.best", { fish: this.prices.best_catches[area] });
    },
    room(area) {
      return this.desk.ships - this.atSea + sum([this.plan.sent[area]]);
    },
  },
  template: `
    <form class="plan" @submit.prevent="submit">
      <section class="card">
        <h2>{{ t('plan.where', { count: desk.ships }) }}</h2>
        <div v-for="area in view.areas" :key="area" class="line">
          <div>
            <strong>{{ t('area.' + area) }}</strong>
            <small>{{ t('plan.cost', { cost: price(prices.ship_costs[area]) }) }}</small>
            <small>{{ catchHint(area) }}</small>
          </div>
          <Stepper v-model="plan.sent[area]" :max="room(area)" :label="t('what.' + area)" />
        </div>
        <div class="line">
          <div>
            <strong>{{ t('area.harbour') }}</strong>
            <small>{{ t('plan.idle', { cost: price(prices.harbour_cost) }) }}</small>
          </div>
          <output class="left" :aria-label="t('area.harbour')">{{ harbour }}</output>
        </div>
        <div v-if="desk.ships > 8" class="shortcuts">
          <button v-for="area in view.areas" :key="area" type="button" :disabled="!harbour || !!problem"
                  @click="plan.sent[area] += harbour">{{ t('plan.rest_to.' + area) }}</button>
        </div>
      </section>
      <section class="card">
        <div class="line">
          <div>
            <strong>{{ t('plan.order') }}</strong>
            <small>{{ t('plan.order_terms', { cost: price(prices.new_ship), limit: desk.order_limit }) }}</small>
            <small>{{ t('plan.order_when') }}</small>
          </div>
          <Stepper v-model="plan.order" :max="desk.order_limit" :label="t('what.order')" />
        </div>
      </section>
      <p class="muted centre">{{ t('plan.price', { cost: price(prices.fish) }) }}</p>
      <footer class="dock">
        <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
        <template v-else>
          <p class="bill">
            <span>{{ t('plan.bill', { running: price(running), ships: price(purchases) }) }}</span>
            <strong>{{ price(running + purchases) }}</strong>
          </p>
          <slot v-if="isSent" name="sent" />
          <p v-else-if="desk.decision" class="problem">{{ t('plan.unsent') }}</p>
          <p v-else-if="running > desk.cash" class="muted">
            {{ t('plan.borrow', { amount: price(running - desk.cash), rate: rate(prices.debt_interest) }) }}
          </p>
        </template>
        <button class="primary" :class="{ done: isSent }" :disabled="!!problem || isSent || isSending || screen.isSettling">{{ buttonText }}</button>
      </footer>
    </form>`,
};
