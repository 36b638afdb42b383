// The host's page for one game. A laptop may be mirrored, so its secrets stay folded away.
import Admissions from "../parts/admissions.js";
import Brand from "../parts/brand.js";
import QrCode from "../parts/qr-code.js";
import Ranking from "../parts/ranking.js";
import { screen } from "../screen.js";
import Controls from "./controls.js";
import * as dialogs from "./dialogs.js";
import Network from "./network.js";
import Teams from "./teams.js";
import TimerChoice from "./timer-choice.js";

export default {
  mixins: [screen],
  components: { Admissions, Brand, Controls, Network, QrCode, Ranking, Teams, TimerChoice, ...dialogs },
  data: () => ({ dialog: null }),
  computed: {
    waiting() {
      return this.view.stage === "playing" ? this.view.players.filter((player) => player.status === "waiting") : [];
    },
  },
  watch: {
    moment() {
      if (!["DecisionDialog", "EndDialog"].includes(this.dialog?.name)) return;
      if (this.dialog.name === "DecisionDialog") this.notice = this.t("host.too_late");
      this.dialog = null; // What it showed was for the year that has just ended.
    },
  },
  methods: {
    open(name, subject) {
      this.notice = "";
      this.dialog = { name, subject };
    },
  },
  template: `
    <div class="host">
      <header class="bar">
        <Brand /><span class="tag">{{ t('host.role') }}</span>
        <nav class="row">
          <a href="/host">{{ t('host.all_games') }}</a>
          <a class="button light" :href="'/projector/' + view.code" target="_blank">{{ t('host.projector') }}</a>
        </nav>
      </header>
      <main>
        <div class="stack">
          <p v-if="view.is_stuck" class="callout warning" role="alert">{{ t('host.stuck') }}</p>
          <Controls :view="view" />
          <Admissions :players="waiting" action="answer_for" :team-of="(player) => view.names[player.team]" />
          <Teams :view="view" @open="open" />
        </div>
        <aside class="stack">
          <template v-if="view.stage !== 'over'">
            <Network :network="view.network" />
            <section class="card stack">
              <div class="invitation">
                <QrCode :rows="view.invitation.qr" />
                <p>{{ t('invite.scan') }}<strong>{{ view.invitation.address }}</strong>{{ t('invite.code') }}<strong class="code">{{ view.code }}</strong></p>
              </div>
              <details><summary>{{ t('network.trouble') }}</summary><p>{{ t('network.trouble_fix') }}</p></details>
            </section>
          </template>
          <section v-if="view.report" class="card stack">
            <h2>{{ t(view.stage === 'over' ? 'ranking.final' : 'tab.ranking') }}</h2>
            <Ranking :view="view" />
            <a class="button" :href="'/host/' + view.code + '/game.csv'" download>{{ t('host.download') }}</a>
          </section>
          <section class="card stack">
            <TimerChoice v-if="view.stage !== 'over'" :model-value="view.clock.round_seconds"
                         @update:model-value="send('set_timer', { seconds: $event })" />
            <details class="secrets">
              <summary>{{ t('host.secrets') }}</summary>
              <p v-for="(share, area) in view.secrets.stock" :key="area">{{ t('host.stock', { area: t('area.' + area), share: percent(share) }) }}</p>
              <p>{{ t('host.last_year', { year: view.secrets.last_year }) }}</p>
            </details>
            <button v-if="view.stage === 'playing' && view.report" class="danger" @click="open('EndDialog')">{{ t('end.open') }}</button>
          </section>
        </aside>
      </main>
      <component :is="dialog.name" v-if="dialog" :view="view" :subject="dialog.subject" @close="dialog = null" />
      <Notice v-else />
    </div>`,
};
