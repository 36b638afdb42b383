// Players who ask to join a team during play.
import { words } from "../words.js";

export default {
  mixins: [words],
  inject: ["send"],
  props: ["players", "action", "teamOf"],
  template: `
    <div v-for="player in players" :key="player.id" class="callout admission" role="status">
      <span>{{ t('admit.asks', { name: player.name, team: teamOf(player) }) }}</span>
      <span class="row">
        <button @click="send(action, { player: player.id, admit: false })">{{ t('admit.no') }}</button>
        <button class="primary" @click="send(action, { player: player.id, admit: true })">{{ t('admit.yes') }}</button>
      </span>
    </div>`,
};
