// The host's main controls, for each stage of a game.
import Clock from "../parts/clock.js";
import RevealCharts, { revealHeadline } from "./reveal-charts.js";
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
    </section>`,
};
