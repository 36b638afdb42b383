// The students' chat as the host sees it, with a way to mute.
import ChatLog from "../parts/chat-log.js";
import { words } from "../words.js";

const NEAR_THE_END = 60; // Pixels.

export const Talk = {
  mixins: [words],
  components: { ChatLog },
  inject: ["send"],
  props: ["view", "messages"],
  mounted() {
    this.showLatest();
  },
  watch: {
    // The log stands still under the pointer, so that a click mutes the player it was aimed at.
    messages() {
      const { scrollHeight, scrollTop, clientHeight } = this.$el;
      if (scrollHeight - scrollTop - clientHeight < NEAR_THE_END && !this.$el.matches(":hover")) this.$nextTick(this.showLatest);
    },
  },
  methods: {
    showLatest() {
      this.$el.scrollTop = this.$el.scrollHeight;
    },
  },
  template: `
    <div class="talk-box" @mouseleave="showLatest">
      <ChatLog v-slot="{ message }" :messages="messages" :view="view">
        <button v-if="message.player !== null" class="small" :aria-label="t('hosting.mute_player', message)"
                @click="send('mute_player', { player: message.player, muted: true })">{{ t('hosting.mute') }}</button>
      </ChatLog>
    </div>`,
};

export const OceanChat = {
  mixins: [words],
  components: { Talk },
  inject: ["send"],
  props: ["view"],
  computed: {
    muted() {
      return this.view.players.filter((player) => player.is_muted && player.ocean === this.view.ocean);
    },
  },
  template: `
    <details class="card" open>
      <summary>{{ t('hosting.chat') }}</summary>
      <div class="stack">
        <Talk :view="view" :messages="view.chat.ocean" />
        <div v-if="muted.length" class="row">
          <small>{{ t('hosting.muted_about') }}</small>
          <button v-for="player in muted" :key="player.id" class="chip" @click="send('mute_player', { player: player.id, muted: false })">
            {{ t('hosting.unmute_player', player) }}
          </button>
        </div>
      </div>
    </details>`,
};
