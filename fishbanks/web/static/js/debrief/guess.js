// A slider for how full the sea was left.
import SeaLevel from "../phone/sea-level.js";
import { words } from "../words.js";

const HALF = 0.5;

export default {
  mixins: [words],
  components: { SeaLevel },
  inject: ["send"],
  // A solo player's guess starts the reveal, which runs to `lastYear`.
  props: { sent: Number, lastYear: Number },
  data() {
    return { chosen: Math.round(100 * (this.sent ?? HALF)) };
  },
  computed: {
    isSent() {
      return this.sent === this.chosen / 100;
    },
  },
  methods: {
    async submit() {
      if ((await this.send("guess", { percent: this.chosen })) && this.lastYear) this.send("solo_reveal", { year: this.lastYear });
    },
  },
  template: `
    <form class="card stack tight guess" @submit.prevent="submit">
      <h2><label for="guess">{{ t('debrief.guess.question') }}</label></h2>
      <div class="level" aria-hidden="true"><SeaLevel :share="chosen / 100" :height="90" /><strong>{{ percent(chosen / 100) }}</strong></div>
      <div>
        <input id="guess" v-model.number="chosen" type="range" min="0" max="100" :aria-valuetext="percent(chosen / 100)">
        <p class="row spread muted" aria-hidden="true"><span>{{ t('debrief.guess.empty') }}</span><span>{{ t('debrief.guess.full') }}</span></p>
      </div>
      <button v-if="lastYear" class="primary">{{ t('truth.show') }}</button>
      <button v-else :class="isSent ? 'done' : 'primary'" :aria-disabled="isSent">
        {{ t(isSent ? 'debrief.guess.sent' : sent === null ? 'debrief.guess.send' : 'debrief.guess.change') }}
      </button>
    </form>`,
};
