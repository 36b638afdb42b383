// The ranking and, once the game is over, where to go next.
import Ranking from "../parts/ranking.js";
import { words } from "../words.js";
import PlayAgain from "./play-again.js";
import Solo from "./solo.js";

export default {
  mixins: [words],
  components: { PlayAgain, Ranking, Solo },
  props: ["view"],
  computed: {
    managers() {
      return this.view.government?.managers ?? [];
    },
  },
  template: `
    <section v-if="view.stage === 'over' && !view.alone" class="card stack">
      <a v-if="view.solo_of" :href="'/play/' + view.solo_of" class="button primary">{{ t('solo.back') }}</a>
      <p v-else>{{ t('team.look_up') }}</p>
      <a href="/" class="button">{{ t('join.another') }}</a>
    </section>
    <section v-if="view.ranking.length > 1" class="card">
      <Ranking :view="view" :mine="view.me.team" />
      <p v-if="view.market && view.stage === 'playing'" class="muted">{{ t('trade.ranking') }}</p>
    </section>
    <PlayAgain v-if="view.stage === 'over' && view.alone" :view="view" />
    <p v-if="view.team && !view.alone" class="muted">{{ t('team.members', { names: view.team.members.join(', ') }) }}</p>
    <p v-if="managers.length" class="muted">{{ t('manage.names', { names: managers.join(', ') }) }}</p>
    <Solo v-if="view.solo" :view="view" :name="view.me.name" />`,
};
