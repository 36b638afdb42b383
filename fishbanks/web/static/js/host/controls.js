// The host's main controls, for each stage of a game.
import Clock from "../parts/clock.js";
import RevealCharts, { revealHeadline } from "../parts/reveal-charts.js";
import { words } from "../words.js";

export default {
  mixins: [words],
  components: { Clock, RevealCharts },
  inject: ["send", "screen"],
  props: ["view"],
  computed: {
    revealed() {
      return this.view.reveal?.year ?? -1;
    },
  },
  methods: {
    revealHeadline,
    reveal(year) {
      this.send("reveal", { year: year < 0 ? null : year });
    },
  },
  template: `
    <section class="card stack controls">
      <template v-if="view.stage === 'lobby'">
        <h1>{{ t('projector.joined', { count: view.members.flat().length }) }}</h1>
        <p>{{ t('host.lobby') }} {{ view.bots.length ? t('host.lobby_bots', { count: view.bots.length }) : '' }}</p>
        <p v-if="view.members.every((names) => names.length >= view.team_size)" class="callout warning">{{ t('host.all_full') }}</p>
        <div class="row"><button class="primary" @click="send('start')">{{ t('host.start') }}</button></div>
      </template>

      <template v-else-if="view.stage === 'playing'">
        <div class="row spread"><h1 aria-live="polite">{{ yearTitle(view) }}</h1><Clock :view="view" /></div>
        <p>
          <strong>{{ t('state.count', { ready: view.names.length - view.awaited.length, teams: view.names.length }) }}.</strong>
          {{ t(view.paused ? 'host.is_paused' : 'host.playing') }}
        </p>
        <div class="row">
          <button class="primary" :disabled="screen.isSettling" @click="send('advance', { year: view.year })">
            {{ t('host.advance', { year: view.year }) }}
          </button>
          <button @click="send('pause', { paused: !view.paused })">{{ t(view.paused ? 'host.resume' : 'host.pause') }}</button>
        </div>
      </template>

      <template v-else>
        <h1 aria-live="polite">{{ view.reveal ? revealHeadline(view.reveal) : t('stage.over') }}</h1>
        <p>{{ t(revealed < 0 ? 'host.over' : revealed < view.year ? 'host.revealing' : 'host.revealed') }}</p>
        <div class="row">
          <button class="primary" :disabled="screen.isSettling || revealed === view.year"
                  :data-repeats="revealed > 0 || null" @click="reveal(revealed + 1)">
            {{ view.reveal ? t('host.reveal_next') : t('host.reveal_first') }}
          </button>
          <button data-repeats :disabled="revealed < 0" @click="reveal(revealed - 1)">{{ t('host.reveal_back') }}</button>
          <button :disabled="screen.isSettling || revealed === view.year" @click="reveal(view.year)">{{ t('host.reveal_all') }}</button>
        </div>
        <RevealCharts v-if="view.reveal" :reveal="view.reveal" />
      </template>
    </section>`,
};
