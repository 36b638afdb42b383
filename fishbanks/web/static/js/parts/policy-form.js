// Every policy, with the simple choices first. Its parent has the button that sends it.
import choices from "../policy-choices.js";
import { errorText, words } from "../words.js";
import { MeasureField, PLAIN_SETTINGS } from "./measures.js";
import NumberField from "./number-field.js";
import { catchText } from "./policy-words.js";
import { canBeBroken, chosenPolicy, expectedFine, fullPolicy, hasEffect, isSamePolicy, isSet, limitsCatch, splitRule } from "./policy.js";
import RuleCurve from "./rule-curve.js";
import RuleSettings from "./rule-settings.js";

const SIMPLE_RULES = ["constant-effort", "constant-catch", "threshold", "escapement", "none"];
const FIRST_TEXT = { points: "points:d=0.2/0.6,rate=0/0.2" }; // The one rule that has no usual values.
const CHANCES = [0, 0.1, 0.2, 0.3, 0.5, 0.75, 1];
const USUAL_CHANCE = 0.5;
const TYPING_MS = 300;
let forms = 0;

export default {
  mixins: [words],
  components: { MeasureField, NumberField, RuleCurve, RuleSettings },
  inject: ["ask"],
  props: { modelValue: Object, view: Object, preview: String, isHost: Boolean },
  emits: ["update:modelValue"],
  data() {
    const hasMore = PLAIN_SETTINGS.some((key) => isSet(fullPolicy(this.modelValue), key));
    return { shown: null, problem: "", isStale: false, hasMore, limits: choices.policy, group: `policy-${++forms}` };
  },
  unmounted() {
    clearTimeout(this.timer);
  },
  computed: {
    policy() {
      return fullPolicy(this.modelValue);
    },
    rule() {
      return splitRule(this.policy.rule).name;
    },
    isChanged() {
      return !isSamePolicy(this.policy, chosenPolicy(this.view));
    },
    moreSettings() {
      return PLAIN_SETTINGS.filter((key) => hasEffect(this.policy, key));
    },
    ruleGroups() {
      return { simple: SIMPLE_RULES, advanced: Object.keys(choices.rules).filter((name) => !SIMPLE_RULES.includes(name)) };
    },
    // Others may keep the perfect enforcement that a host has granted.
    mayEnforceFully() {
      const chosen = chosenPolicy(this.view);
      return this.isHost || (limitsCatch(chosen) && !canBeBroken(chosen));
    },
    chances() {
      return [...new Set([...CHANCES, this.policy.inspection ?? 0])].sort((one, other) => one - other);
    },
    costs() {
      return this.view.policy_costs;
    },
    inspectionCost() {
      const each = this.costs.inspection * 100;
      return this.t("policy.inspection_cost", { each: this.price(each), cost: this.money(each * this.policy.inspection) });
    },
    scaled() {
      const species = Object.values(this.shown?.species ?? {});
      return species.length === 1 && !this.isStale ? species[0].values : null;
    },
    question() {
      const { stage, year, rewinds, ocean, phase, government } = this.view;
      return this.preview && stage !== "over" ? JSON.stringify([this.policy, stage, year, rewinds, ocean, phase, government]) : null;
    },
  },
  watch: {
    question: {
      immediate: true,
      handler(question) {
        clearTimeout(this.timer);
        this.isStale = true;
        if (question) this.timer = setTimeout(this.look, TYPING_MS);
        else [this.shown, this.problem] = [null, ""];
      },
    },
  },
  methods: {
    canBeBroken,
    catchText,
    expectedFine,
    hasEffect,
    set(changes) {
      const policy = { ...this.policy, ...changes };
      if (limitsCatch(policy) && !this.mayEnforceFully) policy.inspection ??= USUAL_CHANCE;
      this.$emit("update:modelValue", policy);
    },
    chooseRule(name) {
      this.set({ rule: FIRST_TEXT[name] ?? (name || null) });
    },
    async look() {
      const question = this.question;
      const reply = await this.ask(this.preview, { policy: this.policy }, { isQuiet: true });
      if (question !== this.question) return;
      this.problem = reply.error ? errorText(reply.error, reply.values) : "";
      // A half-typed value leaves the last picture, faded, so that the fields do not jump.
      if (!reply.error) [this.shown, this.isStale] = [reply.data, false];
    },
  },
  template: `
    <div class="policy-form stack">
      <label class="field">{{ t('policy.rule') }}
        <select :value="rule" @change="chooseRule($event.target.value)">
          <option value="">{{ t('policy.no_rule') }}</option>
          <optgroup v-for="(names, kind) in ruleGroups" :key="kind" :label="t('policy.rules.' + kind)">
            <option v-for="name in names" :key="name" :value="name">{{ t('rule.name.' + name) }}</option>
          </optgroup>
        </select>
      </label>
      <template v-if="rule">
        <p class="muted">{{ t('rule.about.' + rule) }}</p>
        <div v-for="(seen, species) in shown?.species" :key="species" class="advice" :class="{ stale: isStale }">
          <RuleCurve v-if="seen.curve" :stocks="seen.stocks" :curve="seen.curve" :estimate="seen.estimate" :advice="seen.advice" />
          <p role="status">
            {{ t(seen.is_fitted ? 'fit.preview' : 'preview.estimate', { stock: catchText(view, { [species]: Math.round(seen.estimate) }) }) }}
            <strong>{{ t('preview.advice', { fish: whole(Math.floor(seen.advice)) }) }}</strong>
          </p>
          <small v-if="!seen.curve">{{ t('preview.no_curve') }}</small>
        </div>
        <RuleSettings :model-value="policy.rule" :scaled="scaled" @update:model-value="set({ rule: $event })" />
      </template>
      <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
      <fieldset v-if="hasEffect(policy, 'allocation')">
        <legend>{{ t('policy.allocation') }}</legend>
        <label v-for="way in limits.allocation.choices" :key="way" class="check option">
          <input type="radio" :name="group" :checked="policy.allocation === way" @change="set({ allocation: way })">
          <span>{{ t('policy.way.' + way) }}<small>{{ t('policy.way_about.' + way) }}</small></span>
        </label>
      </fieldset>
      <div v-if="hasEffect(policy, 'inspection')">
        <label class="field">{{ t('policy.inspection') }}
          <select :value="policy.inspection ?? ''" @change="set({ inspection: $event.target.value ? Number($event.target.value) : null })">
            <option v-if="mayEnforceFully || policy.inspection === null" value="" :disabled="!mayEnforceFully">{{ t('policy.enforced') }}</option>
            <option v-for="chance in chances" :key="chance" :value="chance">
              {{ chance ? t('policy.chance', { chance: percent(chance) }) : t('policy.never') }}
            </option>
          </select>
        </label>
        <template v-if="canBeBroken(policy)">
          <NumberField v-if="policy.inspection" :model-value="policy.fine" :label="t('policy.fine')" :hint="t('policy.fine_unit')"
                       :max="limits.fine.le" :blank="0" @update:model-value="set({ fine: $event })" />
          <p class="muted">
            <strong v-if="expectedFine(policy) >= 0">
              {{ t(expectedFine(policy) < 1 ? 'policy.cheating_pays' : 'policy.cheating_loses', { share: percent(expectedFine(policy)) }) }}
            </strong>
            {{ policy.inspection ? inspectionCost : '' }}
          </p>
        </template>
      </div>
      <details :open="hasMore" @toggle="hasMore = $event.target.open">
        <summary>{{ t('policy.more') }}</summary>
        <MeasureField v-for="name in moreSettings" :key="name" :name="name" :model-value="policy[name]" :view="view"
                      @update:model-value="set({ [name]: $event })" />
      </details>
      <p v-if="shown && isChanged" class="muted" :class="{ stale: isStale }">
        {{ t(view.stage === 'lobby' ? 'preview.starts_first' : shown.starts_now ? 'preview.starts_now' : view.year === view.last_year ? 'policy.too_late' : 'preview.starts_later') }}
      </p>
    </div>`,
};
