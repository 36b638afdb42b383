// All the oceans side by side: their seats in the lobby, and their harbours and rankings in play.
import { newsOf } from "../host/news.js";
import { joinedCount, managerLine, oceanTitle } from "../host/oceans.js";
import { words } from "../words.js";
import Harbour from "./art/harbour.js";
import { Invitation, Latecomers } from "./invitation.js";
import Pages from "./pages.js";
import Standings from "./standings.js";
import { storyOf } from "./story.js";

const TEAMS_WITH_NAMES = 6; // With more, in two rows of oceans, each shows only how many have joined.

export default {
  mixins: [words],
  inject: ["screen"],
  components: { Harbour, Invitation, Latecomers, Pages, Standings },
  props: ["view"],
  data: () => ({ TEAMS_WITH_NAMES }),
  computed: {
    isLobby() {
      return this.view.stage === "lobby";
    },
    isRoomy() {
      return this.view.oceans.length === this.columns;
    },
    columns() {
      const count = this.view.oceans.length;
      return count <= (this.isLobby ? 3 : 4) ? count : Math.ceil(count / 2);
    },
  },
  methods: {
    joinedCount,
    managerLine,
    oceanTitle,
    storyOf,
    fleetLine(report, area) {
      const values = { area: this.areaName(this.view, area), count: report.ships[area], fish: report.catch_per_ship[area] };
      return this.t(values.fish == null ? "board.unfished" : "board.fleet", values);
    },
    briefs(ocean) {
      return newsOf(ocean, this.view).filter((item) => item.brief && !(this.isLobby && item.kind === "policy"));
    },
  },
  template: `
    <main class="overview" :class="{ joining: isLobby }">
      <Invitation v-if="isLobby" :view="view" />
      <div class="side" :style="{ '--columns': columns }">
        <div class="oceans" :class="{ roomy: isRoomy }">
          <section v-for="(ocean, place) in view.oceans" :key="place" class="card">
            <template v-if="isLobby">
              <header><h2>{{ oceanTitle(place) }}</h2><span>{{ t('games.players', { count: joinedCount([view.seating[place]]) }) }}</span></header>
              <Pages tag="ul" class="seats">
                <li v-for="item in briefs(ocean)" :key="item.kind" class="brief" :class="'is-' + item.kind">{{ item.brief }}</li>
                <li v-for="(name, team) in ocean.names" :key="team">
                  <strong class="named"><bdi>{{ name }}</bdi><small>{{ view.seating[place].members[team].length }}/{{ view.team_size }}</small></strong>
                  <p v-if="isRoomy || ocean.names.length <= TEAMS_WITH_NAMES">{{ view.seating[place].members[team].join(', ') }}</p>
                </li>
                <li v-if="view.seating[place].managers.length" class="managers">{{ managerLine(view, view.seating[place].managers) }}</li>
              </Pages>
            </template>
            <template v-else>
              <header class="over-harbour">
                <Harbour :ocean="ocean" :is-sailing="screen.scene === 'year'" is-small />
                <h2>{{ oceanTitle(place) }}</h2>
                <span role="img" :aria-label="t('state.count', { ready: ocean.names.length - ocean.awaited.length, teams: ocean.names.length })">
                  ✓ {{ ocean.names.length - ocean.awaited.length }}/{{ ocean.names.length }}
                </span>
              </header>
              <p v-if="ocean.report" class="story" :class="'is-' + storyOf(ocean).mood">{{ storyOf(ocean).title }}</p>
              <Pages v-if="briefs(ocean).length" class="briefs">
                <p v-for="item in briefs(ocean)" :key="item.kind" class="brief" :class="'is-' + item.kind">{{ item.brief }}</p>
              </Pages>
              <Standings :ocean="ocean" is-brief />
              <ul v-if="ocean.report && isRoomy" class="fleet-lines">
                <li v-for="area in view.areas" :key="area">{{ fleetLine(ocean.report, area) }}</li>
              </ul>
            </template>
          </section>
        </div>
        <Latecomers v-if="!isLobby" :view="view" is-brief />
      </div>
    </main>`,
};
