// The host's first page: make a game, or go back to one.
import Brand from "../parts/brand.js";
import SeaPicture from "../parts/sea-picture.js";
import { screen } from "../screen.js";
import { words } from "../words.js";
import Network from "./network.js";
import TimerChoice from "./timer-choice.js";

const NumberField = {
  mixins: [words],
  props: ["name", "field", "form"],
  template: `
    <label class="field">{{ t('what.' + name) }}
      <input v-model.number="form[name]" type="number" :min="field.low" :max="field.high" :step="field.whole ? 1 : 'any'">
      <slot />
    </label>`,
};

export default {
  mixins: [screen],
  components: { Brand, Network, NumberField, SeaPicture, TimerChoice },
  data: () => ({ form: { bots: "mix", round_seconds: null, hide_last_year: false } }),
  created() {
    for (const [name, field] of Object.entries(this.view.fields)) this.form[name] = field.value;
  },
  computed: {
    otherFields() {
      return Object.keys(this.view.fields).filter((name) => !["teams", "years"].includes(name));
    },
  },
  template: `
    <div class="host">
      <header class="bar"><Brand /><span class="tag">{{ t('host.role') }}</span></header>
      <main>
        <div class="stack">
          <form class="card stack" novalidate @submit.prevent="send('create_game', form)">
            <h1>{{ t('new.title') }}</h1>
            <div class="pair">
              <NumberField name="teams" :field="view.fields.teams" :form="form">
                <small v-if="Number.isInteger(form.teams) && form.teams > 0">{{ t('new.room', { phones: form.teams * view.team_size, size: view.team_size }) }}</small>
              </NumberField>
              <NumberField name="years" :field="view.fields.years" :form="form"><small>{{ t('new.years') }}</small></NumberField>
              <label class="field">{{ t('new.bots') }}
                <select v-model="form.bots">
                  <option value="mix">{{ t('bot.mix') }}</option>
                  <option v-for="bot in view.bot_names" :key="bot" :value="bot">{{ t('bot.' + bot) }}</option>
                  <option :value="null">{{ t('bot.none') }}</option>
                </select>
              </label>
              <TimerChoice v-model="form.round_seconds" />
            </div>
            <label class="check"><input v-model="form.hide_last_year" type="checkbox">{{ t('new.hide') }}</label>
            <details>
              <summary>{{ t('new.more') }}</summary>
              <div class="pair">
                <NumberField v-for="name in otherFields" :key="name" :name="name" :field="view.fields[name]" :form="form" />
              </div>
            </details>
            <button class="primary">{{ t('new.create') }}</button>
          </form>
          <section v-if="view.games.length" class="card stack">
            <h2>{{ t('games.title') }}</h2>
            <a v-for="game in view.games" :key="game.code" class="button choice" :href="'/host/' + game.code">
              <strong class="code">{{ game.code }}</strong>
              <span>
                {{ game.stage === 'playing' ? t('year.title', game) : t('stage.' + game.stage) }}
                <small>{{ date(game.created) }}</small>
              </span>
              <small>{{ t('games.players', { count: game.players }) }}</small>
            </a>
          </section>
        </div>
        <aside class="stack">
          <Network :network="view.network" />
          <section class="card stack">
            <SeaPicture :report="{ ships: { deep: 4, coast: 3 }, harbour: 2 }" bare />
            <h2>{{ t('steps.title') }}</h2>
            <ol><li v-for="step in ['make', 'project', 'play', 'reveal']" :key="step">{{ t('steps.' + step) }}</li></ol>
          </section>
        </aside>
      </main>
      <Notice />
    </div>`,
};
