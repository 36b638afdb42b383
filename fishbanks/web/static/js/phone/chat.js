import ChatLog from "../parts/chat-log.js";
import { words } from "../words.js";
import { drafted } from "./draft.js";

const NEAR_END_PX = 160;

export const channelsOf = (view) => (!view.chat ? [] : view.team ? ["team", "ocean"] : ["ocean"]);
/** `read` has the id of the last message seen in each channel. */
export const hasUnread = (view, channel, read) =>
  view.chat[channel].some((message) => message.id > (read[channel] ?? -1) && message.player !== view.me.id);

export default {
  mixins: [words, drafted("chat")],
  components: { ChatLog },
  inject: ["send"],
  props: ["view", "read"],
  emits: ["read"],
  data: () => ({ isSending: false }),
  created() {
    const unread = this.channels.filter(this.isUnread);
    if (unread.length && !unread.includes(this.draft.to) && !this.draft.texts[this.draft.to]) this.draft.to = unread[0];
  },
  mounted() {
    this.catchUp(true);
  },
  computed: {
    basis() {
      return `${this.view.code} ${this.view.me.team}`;
    },
    channels() {
      return channelsOf(this.view);
    },
    messages() {
      return this.view.chat[this.draft.to];
    },
  },
  watch: {
    messages(now, before) {
      const last = now.at(-1);
      const isAtEnd = innerHeight + scrollY > document.documentElement.scrollHeight - NEAR_END_PX;
      if (last?.id !== before.at(-1)?.id) this.catchUp(isAtEnd || last?.player === this.view.me.id);
    },
  },
  methods: {
    // Each channel keeps its own text, so that words meant for the team never go to everyone.
    fresh: () => ({ to: "ocean", texts: { team: "", ocean: "" } }),
    isUnread(channel) {
      return hasUnread(this.view, channel, this.read);
    },
    open(channel) {
      this.draft.to = channel;
      this.catchUp(true);
    },
    catchUp(shouldScroll) {
      if (this.messages.length) this.$emit("read", this.draft.to, this.messages.at(-1).id);
      if (shouldScroll) this.$nextTick(() => scrollTo(0, document.documentElement.scrollHeight));
    },
    async say() {
      const { to, texts } = this.draft;
      const text = texts[to];
      if (this.isSending || !text.trim()) return;
      this.isSending = true;
      if ((await this.send("say", { to, text })) && texts[to].startsWith(text)) texts[to] = texts[to].slice(text.length);
      this.isSending = false;
    },
  },
  template: `
    <ChatLog :key="draft.to" :messages="messages" :view="view" :me="view.me.id" />
    <footer class="dock talk">
      <div v-if="channels.length > 1" class="segments">
        <button v-for="channel in channels" :key="channel" :aria-pressed="draft.to === channel" @click="open(channel)">
          {{ t('talk.channel.' + channel) }}
          <span v-if="draft.to !== channel && isUnread(channel)" class="dot" role="img" :aria-label="t('frame.new')"></span>
        </button>
      </div>
      <p v-if="view.me.is_muted" class="callout warning" role="status">{{ t('talk.muted') }}</p>
      <form v-else class="field" @submit.prevent="say">
        <input v-model="draft.texts[draft.to]" :maxlength="view.chat.max_length" autocomplete="off" enterkeyhint="send"
               :aria-label="t('talk.to.' + draft.to)" :placeholder="t('talk.to.' + draft.to)">
        <button class="primary" data-repeats>{{ t('talk.send') }}</button>
      </form>
    </footer>`,
};
