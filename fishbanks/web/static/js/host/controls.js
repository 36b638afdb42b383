// The host's main controls, for each stage of a game.
import Debrief from "../debrief/host.js";
import Clock from "../parts/clock.js";
import { words } from "../words.js";

export default {
  mixins: [words],
  components: { Clock, Debrief },
  inject: ["send", "screen"],
  props: ["view"],
  template: `
    <Debrief v-if="view.stage === 'over'" :view="view" />
    <section v-else class="card stack controls">
      <template v-if="view.stage === 'lobby'">
        <h1>{{ t('projector.joined', { count: view.members.flat().length }) }}</h1>
        <p>{{ t('host.lobby') }} {{ view.bots.length ? t('host.lobby_bots', { count: view.bots.length }) : '' }}</p>
        <p v-if="view.members.every((names) => names.length >= view.team_size)" class="callout warning">{{ t('host.all_full') }}</p>
        <div class="row"><button class="primary" @click="send('start')">{{ t('host.start') }}</button></div>
      </template>

      <template v-else-if="view.stage === 'playing'">
        <div class="row spread"><h1 aria-live="polite">{{ yearTitle(view) }}</h1><Clock :view="view" /></div>
        <p>
          <strong>{{ t('state.count', { ready: view.names.length - view.awaited.length, teams: view.names.length }) }}.</strong>
          {{ t(view.paused ? 'host.is_paused' : 'host.playing') }}
        </p>
        <div class="row">
          <button class="primary" :disabled="screen.isSettling" @click="send('advance', { year: view.year })">
            {{ t('host.advance', { year: view.year }) }}
          </button>
          <button @click="send('pause', { paused: !view.paused })">{{ t(view.paused ? 'host.resume' : 'host.pause') }}</button>
        </div>
      </template>
    </section>`,
};
