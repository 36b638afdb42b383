// The form for a new game. Left as it is, it makes a first game.
import { t, words } from "../words.js";
import AboutBot from "./about-bot.js";
import { linkedSettings } from "./linked-settings.js";
import TimerChoice from "./timer-choice.js";
import Upload from "./upload.js";

const UPLOADED = "custom";
const CLASS_FIELDS = ["teams", "years"];

const NumberField = {
  mixins: [words],
  props: ["name", "field", "form", "label"],
  template: `
    <label class="field">{{ label ?? t('what.' + name) }}
      <input v-model.number="form[name]" type="number" :min="field.low" :max="field.high" :step="field.whole ? 1 : 'any'">
      <slot />
    </label>`,
};

export default {
  mixins: [words],
  components: { AboutBot, NumberField, TimerChoice, Upload },
  inject: ["send"],
  props: ["view"],
  data() {
    const link = linkedSettings(location.search, this.view);
    const usual = { preset: "first", ocean: "classic", oceans: 1, bots: "mix", round_seconds: null, hide_last_year: false };
    return { link, form: { ...usual, ...link.settings }, isUploadUnsettled: false };
  },
  created() {
    Object.assign(this.form, this.link.settings); // Again, over what its preset and its ocean have brought.
  },
  computed: {
    kinds() {
      return Object.keys(this.view.oceans).filter((kind) => kind !== UPLOADED);
    },
    usual() {
      const fields = Object.entries(this.view.oceans[this.form.ocean] ?? this.view.fields);
      return JSON.stringify(Object.fromEntries(fields.map(([name, field]) => [name, field.value])));
    },
    priceFields() {
      return Object.keys(this.view.fields).filter((name) => !CLASS_FIELDS.includes(name));
    },
    isOwn() {
      return this.form.ocean === UPLOADED;
    },
    awaitsUpload() {
      return this.isOwn && (this.isUploadUnsettled || !this.view.uploaded);
    },
    isAdjusted() {
      return this.form.fitted || Object.entries(this.view.presets[this.form.preset]).some(([name, value]) => this.form[name] !== value);
    },
    room() {
      const { teams, oceans } = this.form;
      if (![teams, oceans].every((count) => Number.isInteger(count) && count > 0)) return "";
      if (teams * oceans > this.view.max_teams) return t("error.too_many_teams", { limit: this.view.max_teams });
      const values = { phones: teams * oceans * this.view.team_size, size: this.view.team_size, teams: teams * oceans };
      return t(oceans > 1 ? "setup.room_in_all" : "setup.room", values);
    },
  },
  watch: {
    "form.preset": {
      immediate: true,
      handler(preset) {
        Object.assign(this.form, this.view.presets[preset]);
      },
    },
    // Each ocean brings its own prices. The size and length of the class stay as the host typed them.
    usual: {
      immediate: true,
      handler(now, before = "{}") {
        const old = JSON.parse(before);
        for (const [name, value] of Object.entries(JSON.parse(now))) {
          if (!CLASS_FIELDS.includes(name) || this.form[name] === old[name]) this.form[name] = value;
        }
      },
    },
  },
  template: `
    <form class="card stack new-game" novalidate @submit.prevent="send('create_game', form)">
      <h1>{{ t('new.title') }}</h1>
      <p v-if="link.refused.length" class="callout warning" role="alert">{{ t('hosting.link_refused', { settings: link.refused.join(', ') }) }}</p>
      <p v-else-if="Object.keys(link.settings).length" class="callout">{{ t('hosting.link_used') }}</p>
      <div class="presets" role="radiogroup" :aria-label="t('setup.preset')">
        <label v-for="(_, name) in view.presets" :key="name" :class="{ chosen: form.preset === name }">
          <span class="check">
            <input v-model="form.preset" type="radio" name="preset" :value="name"
                   :aria-label="t('setup.preset.' + name)" :aria-describedby="'about-' + name">
            <strong>{{ t('setup.preset.' + name) }}</strong>
          </span>
          <small :id="'about-' + name">{{ t('setup.about.' + name) }}</small>
        </label>
      </div>
      <div class="thirds">
        <label class="field">{{ t('setup.ocean') }}
          <select v-model="form.ocean" aria-describedby="about-ocean">
            <option v-for="kind in kinds" :key="kind" :value="kind">{{ t('sea.name.' + kind) }}</option>
            <option value="custom">{{ t('upload.title') }}</option>
          </select>
        </label>
        <p id="about-ocean" class="muted beside">{{ t(isOwn ? 'upload.about' : 'sea.about.' + form.ocean) }}</p>
      </div>
      <Upload v-show="isOwn" :uploaded="view.uploaded" @unsettled="isUploadUnsettled = $event" />
      <div class="thirds">
        <div class="halves">
          <NumberField name="teams" :field="view.fields.teams" :form="form" :label="form.oceans > 1 ? t('setup.teams_each') : null" />
          <NumberField name="oceans" :field="{ low: 1, high: view.max_oceans, whole: true }" :form="form" />
        </div>
        <p class="muted beside" aria-live="polite">{{ room }}</p>
        <NumberField name="years" :field="view.fields.years" :form="form"><small>{{ t('setup.years') }}</small></NumberField>
        <TimerChoice v-model="form.round_seconds" />
        <label class="field">{{ t('setup.bots') }}
          <select v-model="form.bots">
            <option value="mix">{{ t('bot.mix') }}</option>
            <option v-for="bot in view.bot_names" :key="bot" :value="bot">{{ botName(bot) }}</option>
            <option :value="null">{{ t('bot.none') }}</option>
          </select>
          <AboutBot :bot="form.bots" />
        </label>
      </div>
      <label class="check"><input v-model="form.hide_last_year" type="checkbox">{{ t('new.hide') }}</label>
      <div>
        <details>
          <summary>{{ t('setup.switches') }} <span v-if="isAdjusted" class="tag">{{ t('setup.adjusted') }}</span></summary>
          <div class="pair">
            <div>
              <label v-for="name in ['markets', 'chat', 'votes', 'bot_votes', 'solo']" :key="name" class="check">
                <input v-model="form[name]" type="checkbox">{{ t('switch.' + name) }}
              </label>
            </div>
            <div class="stack tight">
              <label class="field">{{ t('setup.manager') }}
                <select v-model="form.manager">
                  <option v-for="who in ['none', 'student', 'bot']" :key="who" :value="who">{{ t('setup.manager.' + who) }}</option>
                </select>
                <small>{{ t('setup.manager_about') }}</small>
              </label>
              <label v-if="form.manager !== 'none' || form.fitted" class="check">
                <input v-model="form.fitted" type="checkbox">{{ t('switch.fitted') }}
              </label>
            </div>
          </div>
        </details>
        <details>
          <summary>{{ t('new.more') }}</summary>
          <div class="thirds">
            <NumberField v-for="name in priceFields" :key="name" :name="name" :field="view.fields[name]" :form="form" />
          </div>
        </details>
      </div>
      <button class="primary" :aria-disabled="awaitsUpload">{{ t('new.create') }}</button>
    </form>`,
};
