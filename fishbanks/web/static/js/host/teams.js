// The host's list of teams and their students.
import Badge from "../parts/badge.js";
import { words } from "../words.js";

export default {
  mixins: [words],
  components: { Badge },
  inject: ["send"],
  props: ["view"],
  emits: ["open"],
  computed: {
    outsiders() {
      return this.view.players.filter((player) => ["removed", "declined"].includes(player.status));
    },
  },
  methods: {
    members(team) {
      return this.view.players.filter((player) => player.team === team && player.status === "member");
    },
  },
  template: `
    <section class="card stack">
      <div class="row spread">
        <h2>{{ t('what.teams') }}</h2>
        <span v-if="view.stage === 'lobby'" class="row">
          <button class="small" @click="send('drop_team')">{{ t('teams.drop') }}</button>
          <button class="small" data-repeats @click="send('add_team')">{{ t('teams.add') }}</button>
        </span>
      </div>
      <ul class="desks">
        <li v-for="(name, team) in view.names" :key="team">
          <div class="row spread">
            <strong class="named"><Badge :team="team" /><bdi>{{ name }}</bdi></strong>
            <span class="row">
              <template v-if="view.stage === 'playing'">
                <span v-if="view.awaited.includes(team)" class="tag">{{ t('state.deciding') }}</span>
                <span v-else class="tag ready">✓ {{ t('state.ready') }}</span>
                <button class="small" @click="$emit('open', 'DecisionDialog', team)">{{ t('teams.decide') }}</button>
              </template>
              <button class="small" @click="$emit('open', 'TeamDialog', team)">{{ t('teams.edit') }}</button>
            </span>
          </div>
          <div class="row members">
            <button v-for="player in members(team)" :key="player.id" class="chip" @click="$emit('open', 'PlayerDialog', player.id)">
              <bdi>{{ player.name }}</bdi><small v-if="!player.online">{{ t('teams.offline') }}</small>
            </button>
            <small v-if="!members(team).length">{{ t(view.bots.includes(team) ? 'teams.bot' : 'teams.no_phone') }}</small>
          </div>
        </li>
      </ul>
      <p class="muted">{{ t('teams.hint') }}</p>
      <div v-if="outsiders.length" class="row">
        <strong>{{ t('teams.removed') }}</strong>
        <button v-for="player in outsiders" :key="player.id" class="chip" @click="$emit('open', 'PlayerDialog', player.id)">
          <bdi>{{ player.name }}</bdi>
        </button>
      </div>
    </section>`,
};
