// The big screen. It has no controls, and no secret before the reveal.
import Debrief from "./debrief/projector.js";
import Badge from "./parts/badge.js";
import Brand from "./parts/brand.js";
import Clock from "./parts/clock.js";
import QrCode from "./parts/qr-code.js";
import Ranking from "./parts/ranking.js";
import SeaPicture, { moored } from "./parts/sea-picture.js";
import { screen } from "./screen.js";
import { t, yearTitle } from "./words.js";

const ROWS_IN_A_COLUMN = 22;

export default {
  mixins: [screen],
  components: { Badge, Brand, Clock, Debrief, QrCode, Ranking, SeaPicture },
  computed: {
    heading() {
      return this.view.stage === "playing" ? yearTitle(this.view) : t(`projector.${this.view.stage}`);
    },
    report() {
      const shown = this.view.reveal ?? this.view;
      const ships = this.view.reveal?.fleet[0] ?? this.view.ranking.reduce((total, line) => total + line.ships, 0);
      return shown.report ?? moored(ships);
    },
    joined() {
      return this.view.members.flat().length;
    },
    rankingColumns() {
      const { ranking } = this.view;
      const half = Math.ceil(ranking.length / 2);
      return ranking.length > ROWS_IN_A_COLUMN ? [ranking.slice(0, half), ranking.slice(half)] : [ranking];
    },
    lobbyGrid() {
      const teams = this.view.names.length;
      const columns = teams <= 10 ? 2 : teams <= 21 ? 3 : 4;
      return { "--columns": columns, "--rows": Math.max(3, Math.ceil(teams / columns)) };
    },
  },
  template: `
    <Debrief v-if="view.stage === 'over'" :view="view" />
    <div v-else class="projector" :class="[view.stage, { revealing: view.reveal, crowded: rankingColumns.length > 1 }]">
      <header class="bar">
        <Brand v-if="!view.reveal" />
        <h1 aria-live="polite">{{ heading }}</h1>
        <Clock :view="view" />
        <span v-if="view.stage === 'lobby'">{{ t('projector.joined', { count: joined }) }}</span>
      </header>

      <main v-if="view.stage === 'lobby'">
        <section class="card invitation">
          <QrCode :rows="view.invitation.qr" />
          <p>{{ t('invite.scan') }}</p>
          <strong class="address">{{ view.invitation.address }}</strong>
          <p>{{ t('invite.code') }}</p>
          <strong class="code">{{ view.code }}</strong>
          <p v-if="!view.invitation.is_reachable" class="callout warning">{{ t('invite.unreachable') }}</p>
        </section>
        <ul class="crews" :style="lobbyGrid">
          <li v-for="(name, team) in view.names" :key="team" class="card">
            <strong class="named"><Badge :team="team" /><bdi>{{ name }}</bdi><small>{{ view.members[team].length }}/{{ view.team_size }}</small></strong>
            <p :class="{ muted: !view.members[team].length }">{{ view.members[team].join(', ') || t('join.empty') }}</p>
          </li>
        </ul>
      </main>

      <main v-else>
        <section class="ocean">
          <h2 v-if="!view.reveal">{{ view.report ? t('projector.fleets', { year: view.report.year }) : t('projector.first_year') }}</h2>
          <SeaPicture :report="report" :densities="view.reveal?.densities" />
          <div v-if="view.stage === 'playing'" class="card latecomers">
            <QrCode :rows="view.invitation.qr" />
            <p>{{ t('invite.late') }}<br><strong>{{ view.invitation.address }}</strong></p>
            <strong class="code">{{ view.code }}</strong>
          </div>
          <p v-else-if="!view.reveal" class="card question">{{ t('projector.question') }}</p>
        </section>
        <section class="card standings" :style="{ '--rows': rankingColumns[0].length }">
          <h2 v-if="view.stage === 'playing'">
            {{ t('state.count', { ready: view.names.length - view.awaited.length, teams: view.names.length }) }}
          </h2>
          <h2 v-else>{{ t('ranking.final') }}</h2>
          <div class="columns">
            <Ranking v-for="(standings, place) in rankingColumns" :key="place" :view="view" :standings="standings"
                     :shows-ready="view.stage === 'playing'" />
          </div>
        </section>
      </main>
    </div>`,
};
