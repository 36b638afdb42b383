// The game as a table to analyse, or as a file for another computer.
import { words } from "../words.js";

export default {
  mixins: [words],
  props: ["view"],
  data: () => ({ isNameless: false }),
  methods: {
    address(ending, isNameless) {
      return `/host/${this.view.code}/game.${ending}${isNameless ? "?names=0" : ""}`;
    },
  },
  template: `
    <details :open="view.stage === 'over'">
      <summary>{{ t('hosting.downloads') }}</summary>
      <div class="stack">
        <div v-if="view.years_played" class="row">
          <a class="button small" :href="address('xlsx', isNameless)" download>{{ t('hosting.xlsx') }}</a>
          <a class="button small" :href="address('csv', isNameless)" download>{{ t('hosting.csv') }}</a>
        </div>
        <div><a class="button small" :href="address('students.csv', isNameless)" download>{{ t('hosting.gradebook') }}</a></div>
        <label class="check"><input v-model="isNameless" type="checkbox">{{ t('hosting.nameless') }}</label>
        <p><a :href="address('json')" download>{{ t('hosting.export') }}</a><br><small>{{ t('hosting.export_about') }}</small></p>
      </div>
    </details>`,
};
