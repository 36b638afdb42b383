// An ocean's ranking, with each team's change of rank. In a year's scene, its rows move from their old places.
import Badge from "../parts/badge.js";
import { words } from "../words.js";
import Pages from "./pages.js";
/** @import { Overview } from "../messages.js" */
/** @import { Component } from "../types.js" */

const ROWS_ON_A_PAGE = 20;

/** @type {Component<{ocean: Overview, isBrief: boolean}>} */
export default {
  mixins: [words],
  inject: ["screen"],
  components: { Badge, Pages },
  props: { ocean: Object, isBrief: Boolean },
  computed: {
    lines() {
      const before = this.ocean.year_end?.ranking_before ?? this.ocean.ranking;
      const wasLevel = before.every(({ rank }) => rank === 1); // From a level start, nobody has fallen.
      return this.ocean.ranking.map((line, place) => {
        const oldPlace = before.findIndex(({ team }) => team === line.team);
        return { ...line, old: before[oldPlace], rowsMoved: oldPlace - place, climb: wasLevel ? 0 : before[oldPlace].rank - line.rank };
      });
    },
    rows() {
      const teams = this.ocean.ranking.length;
      return Math.ceil(teams / Math.ceil(teams / ROWS_ON_A_PAGE));
    },
    isPlaying() {
      return this.screen.view.stage === "playing";
    },
    isMoving() {
      return this.screen.scene === "year";
    },
  },
  template: `
    <div class="league" :class="{ short: isBrief }" :style="{ '--rows': rows }">
      <p v-if="!isBrief" class="heads" aria-hidden="true">
        <span class="fleet">{{ t('ranking.ships') }}</span><span class="assets">{{ t('ranking.assets') }}</span><span v-if="isPlaying" class="state"></span>
      </p>
      <Pages tag="ul">
        <li v-for="{ team, rank, assets, ships, old, rowsMoved, climb } in lines" :key="team" :class="{ climbs: rowsMoved > 0, leads: rank === 1 && ocean.ranking[1]?.rank > 1 }" :style="{ '--moved': rowsMoved }">
          <span class="rank old-and-new"><span>{{ rank }}</span><span v-if="isMoving" aria-hidden="true">{{ old.rank }}</span></span>
          <span class="named">
            <Badge :team="team" :name="ocean.names[team]" /><bdi>{{ ocean.names[team] }}</bdi>
            <small v-if="!isBrief && ocean.bots.includes(team)">{{ t('ranking.bot') }}</small>
            <span v-if="climb" class="climb" :class="{ loss: climb < 0 }" role="img" :aria-label="t(climb > 0 ? 'projector.up' : 'projector.down', { count: Math.abs(climb) })">
              {{ climb > 0 ? '▲' : '▼' }}{{ Math.abs(climb) }}
            </span>
          </span>
          <span v-if="!isBrief" class="fleet" role="img" :aria-label="t('ships', { count: ships })">{{ whole(ships) }}</span>
          <span class="assets old-and-new"><span :class="{ loss: assets < 0 }">{{ money(assets) }}</span><span v-if="isMoving" aria-hidden="true">{{ money(old.assets) }}</span></span>
          <span v-if="isPlaying" class="state">
            <span v-if="ocean.awaited.includes(team)" class="tick" role="img" :aria-label="t('state.deciding')"></span>
            <span v-else class="tick done" role="img" :aria-label="t('state.ready')">✓</span>
          </span>
        </li>
      </Pages>
    </div>`,
};
