// Players who ask to join a team during play.
import { words } from "../words.js";

export default {
  mixins: [words],
  inject: ["send", "screen"],
  props: ["players", "action", "teamOf"],
  computed: {
    queue() {
      return this.players.map((player) => player.id).join();
    },
  },
  watch: {
    queue() {
      this.screen.settle();
    },
  },
  template: `
    <div v-for="player in players" :key="player.id" class="callout admission" role="status">
      <span>{{ t('admit.asks', { name: player.name, team: teamOf(player) }) }}</span>
      <span class="row">
        <button :disabled="screen.isSettling" @click="send(action, { player: player.id, admit: false })">{{ t('admit.no') }}</button>
        <button class="primary" :disabled="screen.isSettling" @click="send(action, { player: player.id, admit: true })">{{ t('admit.yes') }}</button>
      </span>
    </div>`,
};
