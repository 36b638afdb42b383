import { t, words } from "../words.js";

const SECONDS = [30, 60, 90, 120, 180, 300, 600];

export default {
  mixins: [words],
  props: ["modelValue"],
  emits: ["update:modelValue"],
  computed: {
    choices() {
      const all = [...new Set([...SECONDS, this.modelValue ?? SECONDS[0]])];
      const label = (seconds) => (seconds % 60 ? t("timer.seconds", { count: seconds }) : t("timer.minutes", { count: seconds / 60 }));
      return all.map((seconds) => ({ seconds, label: label(seconds) }));
    },
  },
  template: `
    <label class="field">{{ t('what.round_seconds') }}
      <select :value="modelValue ?? ''" @change="$emit('update:modelValue', Number($event.target.value) || null)">
        <option value="">{{ t('timer.none') }}</option>
        <option v-for="choice in choices" :key="choice.seconds" :value="choice.seconds">{{ choice.label }}</option>
      </select>
    </label>`,
};
