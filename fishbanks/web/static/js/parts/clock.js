import { announce } from "../announcer.js";
import { words } from "../words.js";
import Deadline from "./deadline.js";

const HURRY_SECONDS = 15;

export default {
  mixins: [words],
  components: { Deadline },
  props: ["view"],
  data: () => ({ now: watchdog.serverSeconds() }),
  mounted() {
    this.timer = setInterval(() => (this.now = watchdog.serverSeconds()), 250);
  },
  unmounted() {
    clearInterval(this.timer);
  },
  computed: {
    seconds() {
      const { ends_at, seconds_left, round_seconds } = this.view.clock;
      const left = ends_at ? ends_at - this.now : seconds_left;
      return Math.min(round_seconds, Math.max(0, Math.ceil(left)));
    },
    digits() {
      return `${Math.floor(this.seconds / 60)}:${String(this.seconds % 60).padStart(2, "0")}`;
    },
    isShort() {
      return this.seconds <= HURRY_SECONDS && !this.view.paused;
    },
  },
  watch: {
    isShort(isShort) {
      const { stage, clock } = this.view;
      if (isShort && stage === "playing" && clock.ends_at && this.seconds) announce(this.t("heard.hurry", { count: this.seconds }));
    },
  },
  template: `
    <span v-if="view.stage === 'playing'" class="clock">
      <span v-if="view.paused" class="tag paused">{{ t('clock.paused') }}</span>
      <span v-if="view.clock.round_seconds" class="digits" :class="{ short: isShort }" role="timer">{{ digits }}</span>
      <Deadline v-else-if="view.clock.deadline" :view="view" />
    </span>`,
};
