// A team's plan for one year, on its phones or on the host's page.
import { memory } from "../screen.js";
import { areaName, errorText, t, words } from "../words.js";
import { fitted, likelyCatch, roundedCatch, sum } from "./plan.js";
import { catchText } from "./policy-words.js";
import { canBeBroken, policyInForce, regulationsInForce } from "./policy.js";
import Stepper from "./stepper.js";
import { DraftStatus, teamDraft } from "./team-draft.js";

const isCount = (value, limit) => Number.isInteger(value) && value >= 0 && value <= limit;
const asText = (plan) => plan && JSON.stringify([plan.sent, plan.order, plan.retire, plan.poach]);

export default {
  mixins: [words, teamDraft("draft")],
  components: { DraftStatus, Stepper },
  inject: ["screen"],
  props: ["view", "team", "desk", "prices", "deliver"],
  data: () => ({ note: "", isSending: false }),
  mounted() {
    // The connection broke while this plan was on its way. It names its year, so sending it again is safe.
    if (memory.get("unanswered") === this.basis + this.formText && !this.isSent) this.submit();
  },
  computed: {
    policy() {
      return policyInForce(this.view);
    },
    canBeBroken() {
      return canBeBroken(this.policy);
    },
    regulations() {
      return regulationsInForce(this.view);
    },
    barredAreas() {
      return this.plan.poach ? [] : this.regulations.closed;
    },
    plan() {
      return this.form;
    },
    turn() {
      const { code, ocean, year, rewinds } = this.view;
      return [code, ocean, year, rewinds, this.team].join();
    },
    terms() {
      return JSON.stringify([this.policy, this.desk.ships]);
    },
    sends() {
      return this.desk.sends;
    },
    sentText() {
      return asText(this.desk.decision);
    },
    formText() {
      return asText(this.plan);
    },
    request() {
      return { year: this.view.year, ...this.plan };
    },
    drafts() {
      return this.desk.drafts;
    },
    sentSummary() {
      const { sent, order, retire, poach } = this.desk.decision;
      const counts = [...this.view.areas.map((area) => [areaName(this.view, area), sent[area]]), [t("what.order"), order], retire && [t("what.retire"), retire]];
      return [...counts.filter(Boolean).map((count) => count.join("\u00a0")), poach && t("plan.poach")].filter(Boolean).join(" · ");
    },
    isLastYear() {
      return this.view.year === this.view.last_year;
    },
    atSea() {
      return sum(Object.values(this.plan.sent));
    },
    harbour() {
      return Math.max(0, this.desk.ships - this.atSea);
    },
    /** Also while a typed count is wrong. */
    placed() {
      const atSea = this.view.areas.map((area) => [area, Math.min(sum([this.plan.sent[area]]), this.desk.ships)]);
      return { harbour: this.harbour, ...Object.fromEntries(atSea) };
    },
    problem() {
      const { ships, sailing_limit, order_limit } = this.desk;
      const counts = [
        ...this.view.areas.map((area) => [area, this.plan.sent[area], sailing_limit]),
        ["sent", this.atSea, sailing_limit],
        ["order", this.plan.order, order_limit],
        ["retire", this.plan.retire, ships],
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
    isDone() {
      return this.isSent && !this.otherDrafter;
    },
    spare() {
      return Math.max(0, this.desk.sailing_limit - this.atSea);
    },
    quotaHint() {
      if (!this.desk.quota || this.problem || this.regulations.closed.some((area) => this.plan.sent[area])) return "";
      const catchIn = (area) => this.plan.sent[area] * likelyCatch(this.view, this.prices, area);
      const hoped = Object.entries(this.view.species).map(([name, areas]) => [name, sum(areas.map(catchIn).map(Math.round))]);
      const isOver = hoped.some(([name, fish]) => fish > this.desk.quota[name]);
      const key = !isOver ? "plan.within_quota" : this.plan.poach ? "plan.past_quota" : "plan.over_quota";
      return t(key, { fish: catchText(this.view, Object.fromEntries(hoped)) });
    },
    buttonText() {
      if (this.isSent) return t(this.isDone ? "plan.sent" : "draft.plan.keep");
      if (this.isSending) return t("plan.sending");
      if (this.plan.poach) return t("plan.send_poach");
      return t(this.desk.decision ? "plan.send_change" : this.atSea || !this.desk.ships ? "plan.send" : "plan.send_idle");
    },
  },
  methods: {
    /** New rules only trim what was entered. */
    filledIn(saved) {
      const { decision, last_sent, sailing_limit, order_limit } = this.desk;
      const nowhere = Object.fromEntries(this.view.areas.map((area) => [area, 0]));
      const plan = { order: 0, retire: 0, poach: false, ...(saved?.form ?? decision ?? { sent: last_sent ?? nowhere }) };
      if (saved && saved.terms !== this.terms) Object.assign(plan, { order: Math.min(sum([plan.order]), order_limit), retire: 0, poach: false });
      const trimmed = { ...plan, sent: fitted(plan.sent, plan.poach ? [] : this.regulations.closed, sailing_limit) };
      this.note = saved?.sentText && !decision ? "plan.dropped" : asText(plan) === asText(trimmed) ? "" : "plan.trimmed";
      return trimmed;
    },
    setPoach(poach) {
      this.plan.poach = poach;
      this.plan.sent = fitted(this.plan.sent, this.barredAreas, this.desk.sailing_limit);
    },
    async submit() {
      memory.set("unanswered", this.basis + this.formText);
      this.claim();
      this.isSending = true;
      if (await this.deliver(this.request)) memory.set("unanswered", null);
      this.isSending = false;
    },
    catchHint(area) {
      const { report, team } = this.view;
      const values = { fish: roundedCatch(this.prices, likelyCatch(this.view, this.prices, area)), year: team?.outlook.areas[area].year };
      if (!report) return t("plan.best", values);
      if (report.catch_per_ship[area] != null) return t("plan.caught", values);
      return t(!team ? "plan.unfished" : values.year ? "plan.caught_in" : "plan.never_fished", values);
    },
    room(area) {
      return this.desk.sailing_limit - this.atSea + sum([this.plan.sent[area]]);
    },
  },
  template: `
    <form class="plan" @submit.prevent="submit">
      <p v-if="note && !isSent" class="callout warning compact" role="status">{{ t(note) }}</p>
      <section class="card fleet">
        <h2 :class="{ unseen: $slots.guide }">{{ t('plan.where', { count: desk.ships }) }}</h2>
        <slot name="guide" v-bind="{ plan, harbour }" />
        <slot name="sea" :counts="placed" :closed="regulations.closed" />
        <div v-for="area in view.areas" :key="area" class="line">
          <div>
            <strong>{{ areaName(view, area) }}</strong>
            <small>{{ t('plan.cost', { cost: price(prices.ship_costs[area]) }) }}</small>
            <small v-if="!regulations.closed.includes(area)">{{ catchHint(area) }}</small>
            <small v-else-if="plan.poach" class="loss">{{ t('plan.illegal_area') }}</small>
          </div>
          <span v-if="barredAreas.includes(area)" class="left">{{ t('plan.closed') }}</span>
          <Stepper v-else v-model="plan.sent[area]" :max="room(area)" :label="seaText(view, 'what.' + area)" />
        </div>
        <div class="line idle">
          <div>
            <strong>{{ t('area.harbour') }}</strong>
            <small>{{ t('plan.idle', { cost: price(prices.harbour_cost) }) }}</small>
          </div>
          <output class="left" :aria-label="t('area.harbour')">{{ harbour }}</output>
        </div>
        <div v-if="desk.ships > 8" class="shortcuts">
          <button v-for="area in view.areas" :key="area" type="button" :aria-disabled="!spare || !!problem || barredAreas.includes(area)"
                  @click="plan.sent[area] += spare">{{ seaText(view, 'plan.rest_to.' + area) }}</button>
        </div>
        <p v-if="quotaHint" class="hint muted">{{ quotaHint }}</p>
      </section>
      <section class="card orders">
        <p v-if="isLastYear && !plan.order" class="muted">{{ t('plan.no_orders') }}</p>
        <div v-else class="line">
          <div>
            <strong>{{ t('plan.order') }}</strong>
            <small>{{ plan.order > 1 && !problem ? t('plan.order_bill', { cost: price(purchases), limit: desk.order_limit }) : t('plan.order_terms', { cost: price(prices.new_ship), limit: desk.order_limit }) }}</small>
            <small>{{ t(isLastYear ? 'plan.no_orders' : 'plan.order_when') }}</small>
          </div>
          <Stepper v-model="plan.order" :max="desk.order_limit" :label="t('what.order')" />
        </div>
        <div v-if="regulations.scrap_price" class="line">
          <div>
            <strong>{{ t('plan.retire') }}</strong>
            <small>{{ t('plan.retire_terms', { cost: price(Math.round(regulations.scrap_price * 100)) }) }}</small>
            <small>{{ t('plan.retire_when') }}</small>
          </div>
          <Stepper v-model="plan.retire" :max="desk.ships" :label="t('what.retire')" />
        </div>
      </section>
      <label v-if="canBeBroken" class="card check option" :class="{ risky: plan.poach }">
        <input type="checkbox" :checked="plan.poach" @change="setPoach($event.target.checked)">
        <span>
          {{ t('plan.poach') }}
          <small>{{ t('plan.poach_about') }}</small>
          <small>{{ policy.inspection ? t('plan.poach_risk', { chance: percent(policy.inspection), fine: price(Math.round(policy.fine * prices.fish)), cost: price(prices.fish) }) : t('policy.says.uninspected') }}</small>
        </span>
      </label>
      <p v-if="!problem && running > desk.cash" class="muted centre">{{ t('plan.borrow', { amount: price(running - desk.cash), rate: rate(prices.debt_interest) }) }}</p>
      <p class="muted centre">{{ t('plan.price', { cost: price(prices.fish) }) }} <slot name="caution" /></p>
      <footer class="dock">
        <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
        <template v-else>
          <slot name="forecast" :plan="plan">
            <p class="bill">
              <span>{{ t('plan.bill', { running: price(running), ships: price(purchases) }) }}</span>
              <strong>{{ price(running + purchases) }}</strong>
            </p>
          </slot>
          <slot v-if="isDone" name="sent" />
        </template>
        <DraftStatus v-if="!view.is_solo" words="plan" v-bind="{ isSent, drafts, otherDrafter }" :is-overtaken="isOvertaken && desk.decided_by !== view.me?.name"
                     :has-sent="!!desk.decision" :sender="desk.decided_by" :summary="desk.decision && sentSummary" @drop="dropEdits" />
        <button class="primary" :class="{ done: isDone }" :aria-disabled="!!problem || isDone || isSending || screen.isSettling">{{ buttonText }}</button>
      </footer>
    </form>`,
};
