// From the scan of the code to a seat in a team.
import Badge from "../parts/badge.js";
import Brand from "../parts/brand.js";
import { memory } from "../screen.js";
import { words } from "../words.js";

export default {
  mixins: [words],
  components: { Badge, Brand },
  inject: ["send"],
  props: ["view"],
  data() {
    return { name: this.view.me?.name ?? memory.get("name") ?? "", isJoining: false };
  },
  watch: { name: (name) => memory.set("name", name) },
  computed: {
    status() {
      return this.view.me?.status;
    },
  },
  methods: {
    async join(team) {
      if (this.isJoining) return;
      if (!this.name.trim()) this.$refs.name.focus();
      this.isJoining = true;
      await this.send("join", { name: this.name, team });
      this.isJoining = false;
    },
  },
  template: `
    <header class="bar"><Brand /><span class="code">{{ view.code }}</span></header>
    <main>
      <section v-if="view.stage === 'over'" class="card stack">
        <h1>{{ errorText('game_over') }}</h1>
        <a href="/" class="button">{{ t('join.another') }}</a>
      </section>
      <section v-else-if="status === 'removed'" class="card stack" role="status">
        <h1>{{ t('join.removed') }}</h1>
        <p>{{ errorText('removed') }}</p>
      </section>
      <section v-else-if="status === 'waiting'" class="card stack" role="status">
        <h1>{{ t('join.waiting') }}</h1>
        <p>{{ t(view.members[view.me.team].length ? 'join.waiting_for' : 'join.waiting_for_host', { team: view.names[view.me.team] }) }}</p>
        <button @click="send('leave')">{{ t('join.change') }}</button>
      </section>
      <template v-else>
        <h1>{{ t('join.title') }}</h1>
        <p v-if="status === 'declined'" class="callout warning" role="status">{{ t('join.declined') }}</p>
        <label class="field">{{ t('join.name') }}
          <input ref="name" v-model="name" maxlength="24" autocomplete="off" enterkeyhint="done"
                 @keydown.enter="$event.target.blur()">
        </label>
        <h2>{{ t('join.pick') }}</h2>
        <p v-if="view.stage === 'playing'" class="muted">{{ t('join.late') }}</p>
        <button v-for="(name, team) in view.names" :key="team" class="choice" @click="join(team)">
          <Badge :team="team" />
          <span>
            <strong><bdi>{{ name }}</bdi></strong>
            <small>{{ view.members[team].join(', ') || t('join.empty') }}</small>
          </span>
          <small>{{ view.members[team].length < view.team_size ? view.members[team].length + '/' + view.team_size : t('join.full') }}</small>
        </button>
      </template>
    </main>`,
};
