// What every screen shares. Solara supplies `view_json`, `reply_json` and `act`.
import { errorText, words } from "./words.js";

const REPLY_MS = 8000;
const SETTLE_MS = 1000;

export const Notice = {
  mixins: [words],
  inject: ["screen"],
  template: `
    <div v-if="screen.notice" class="notice" role="alert">
      <span>{{ screen.notice }}</span>
      <button type="button" class="plain" :aria-label="t('app.close')" @click="screen.notice = ''">✕</button>
    </div>`,
};

export const screen = {
  mixins: [words],
  components: { Notice },
  provide() {
    return { screen: this, send: this.send };
  },
  data: () => ({ notice: "", isSettling: false }),
  created() {
    this.lastId = 0;
    this.queue = Promise.resolve();
  },
  mounted() {
    watchdog.watch();
  },
  computed: {
    view() {
      return JSON.parse(this.view_json);
    },
    moment() {
      return `${this.view.stage} ${this.view.year}`;
    },
  },
  watch: {
    reply_json(text) {
      const reply = JSON.parse(text);
      if (reply?.id === this.lastId) this.onReply(reply);
    },
    // The next year can arrive between the two halves of a double click, so its buttons wait a moment.
    moment() {
      this.isSettling = true;
      clearTimeout(this.settleTimer);
      this.settleTimer = setTimeout(() => (this.isSettling = false), SETTLE_MS);
    },
  },
  methods: {
    /** Ask the server for an action. Resolves to true once it is stored. Actions go one at a time. */
    send(action, values = {}) {
      const plain = JSON.parse(JSON.stringify(values));
      this.queue = this.queue.then(async () => {
        this.notice = "";
        const reply = await new Promise((resolve) => {
          this.onReply = resolve;
          setTimeout(() => resolve({ error: "no_answer" }), REPLY_MS);
          this.act({ ...plain, action, id: ++this.lastId });
        }).catch(() => ({ error: "no_answer" }));
        if (reply.error) this.notice = errorText(reply.error, reply.values);
        if (reply.error === "no_answer") watchdog.check();
        if (reply.go) {
          location.assign(reply.go);
          await new Promise((resolve) => setTimeout(resolve, REPLY_MS)); // A second click must not act again.
        }
        return !reply.error;
      });
      return this.queue;
    },
  },
};

/** Memory that outlives a reload of this tab. A browser that forbids it just forgets. */
export const memory = {
  get(key) {
    try {
      return JSON.parse(sessionStorage.getItem(key));
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      sessionStorage.setItem(key, JSON.stringify(value));
    } catch {}
  },
};
