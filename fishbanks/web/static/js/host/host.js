// The host's page for one ocean of a game. A laptop may be mirrored, so its secrets stay folded away.
import { headlined, stageTitle } from "../headlines.js";
import Admissions from "../parts/admissions.js";
import Brand from "../parts/brand.js";
import QrCode from "../parts/qr-code.js";
import Ranking from "../parts/ranking.js";
import Polls, { AskDialog, ScreeningDialog } from "../questions/host.js";
import { screen } from "../screen.js";
import { list } from "../words.js";
import Bulletin from "./bulletin.js";
import Computer, { QuitDialog, TunnelDialog } from "./computer.js";
import Controls from "./controls.js";
import Downloads from "./downloads.js";
import Fold from "./fold.js";
import * as gameDialogs from "./game-dialogs.js";
import { opensDialogs } from "./modal.js";
import Network from "./network.js";
import OceanTabs from "./ocean-tabs.js";
import { seatName } from "./oceans.js";
import PolicyDialog from "./policy-dialog.js";
import Schedule, { ScheduleDialog } from "./schedule.js";
import Secrets from "./secrets.js";
import Solos from "./solos.js";
import Switches from "./switches.js";
import { OceanChat } from "./talk.js";
import * as teamDialogs from "./team-dialogs.js";
import Teams from "./teams.js";
import TimerChoice from "./timer-choice.js";

export default {
  mixins: [screen, headlined, opensDialogs],
  components: {
    ...{ Admissions, Brand, Bulletin, Controls, Downloads, Fold, Network, OceanChat, OceanTabs, QrCode, Ranking },
    ...{ Computer, QuitDialog, TunnelDialog, Polls, AskDialog, ScreeningDialog, Schedule, ScheduleDialog },
    ...{ Secrets, Solos, Switches, Teams, TimerChoice, PolicyDialog, ...gameDialogs, ...teamDialogs },
  },
  computed: {
    titles() {
      return [stageTitle(this.view), this.t("host.role"), this.view.code];
    },
    waiting() {
      return this.view.stage === "playing" ? this.view.players.filter((player) => player.status === "waiting") : [];
    },
  },
  watch: {
    moment() {
      if (!["DecisionDialog", "EndDialog", "RewindDialog"].includes(this.dialog?.name)) return;
      if (this.dialog.name === "DecisionDialog") this.notice = this.t("host.too_late");
      this.dialog = null; // What it showed was for the year that has just ended.
    },
  },
  methods: { list, seatName },
  template: `
    <div class="host">
      <header class="bar">
        <Brand /><span class="tag">{{ t('host.role') }}</span>
        <span class="about"><span class="code">{{ view.code }}</span> · {{ view.sea.title ?? t('sea.name.' + view.sea.kind) }}</span>
        <nav class="row">
          <a href="/host">{{ t('host.all_games') }}</a>
          <a class="button light" :href="'/projector/' + view.code" target="_blank">{{ t('host.projector') }}</a>
        </nav>
      </header>
      <main>
        <div class="stack">
          <p v-if="view.is_stuck" class="callout warning" role="alert">{{ t('host.stuck') }}</p>
          <p v-if="view.network.tunnel.status === 'lost'" class="callout warning" role="alert">{{ t('tunnel.status.lost') }}</p>
          <p v-if="view.invitation.stranded" class="callout warning">{{ t('host.stranded', { count: view.invitation.stranded }) }}</p>
          <p v-if="view.blocked.length" class="callout warning" role="alert">
            <strong>{{ t('host.blocked', { count: view.blocked.length, names: list(view.blocked) }) }}</strong> {{ t('host.blocked_fix') }}
          </p>
          <Controls :view="view" />
          <Admissions :players="waiting" action="answer_for" :team-of="(player) => seatName(view, player)" />
          <OceanTabs v-if="view.oceans" :view="view" />
          <Bulletin :view="view" />
          <Polls v-if="!view.is_solo" :view="view" />
          <Teams :view="view" />
          <Solos v-if="view.features.solo || view.solos.length" :view="view" />
        </div>
        <aside class="stack">
          <template v-if="(view.stage !== 'over' || view.invitation.stranded) && !view.is_solo">
            <Network :network="view.network" />
            <section class="card stack">
              <div class="invitation">
                <QrCode :rows="view.invitation.qr" />
                <p>{{ t('invite.scan') }}<strong>{{ view.invitation.address }}</strong>{{ t('invite.code') }}<strong class="code" :class="{ long: view.invitation.code !== view.code }">{{ view.invitation.code }}</strong></p>
              </div>
              <details>
                <summary>{{ t('network.trouble') }}</summary>
                <p>{{ t('network.trouble_fix') }}</p>
                <button v-if="view.network.tunnel.status === 'closed'" class="small" aria-haspopup="dialog" @click="open('TunnelDialog')">{{ t('tunnel.open') }}</button>
              </details>
            </section>
          </template>
          <Computer v-if="view.network.tunnel.status !== 'closed' || view.network.tunnel.fault" :view="view" />
          <OceanChat v-if="view.features.chat" :view="view" />
          <section class="card stack">
            <TimerChoice v-if="view.stage !== 'over' && !view.clock.schedule" :model-value="view.clock.round_seconds"
                         @update:model-value="send('set_timer', { seconds: $event })" />
            <Schedule v-if="view.stage !== 'over' && !view.is_solo" :view="view" />
            <div class="folds">
              <Switches v-if="!view.is_solo" :view="view" />
              <Downloads :view="view" />
              <Fold class="secrets" :title="t('host.secrets')"><Secrets :view="view" /></Fold>
            </div>
            <div v-if="view.years_played" class="row">
              <button class="small" aria-haspopup="dialog" @click="open('RewindDialog', view.years_played)">{{ t('hosting.rewind') }}</button>
              <button v-if="view.stage === 'playing'" class="small danger" aria-haspopup="dialog" @click="open('EndDialog')">{{ t('end.open') }}</button>
            </div>
          </section>
          <section v-if="view.report" class="card stack">
            <h2>{{ t(view.stage === 'over' ? 'ranking.final' : 'tab.ranking') }}</h2>
            <Ranking :view="view" />
          </section>
          <Computer v-if="view.network.tunnel.status === 'closed' && !view.network.tunnel.fault" :view="view" />
        </aside>
      </main>
      <component :is="dialog.name" v-if="dialog" :view="view" :subject="dialog.subject" @close="dialog = null" />
      <Notice v-else />
    </div>`,
};
