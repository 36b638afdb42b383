// The end of the game, as it was for this team.
import Ship from "../parts/ship.js";
import { words } from "../words.js";
import { endingTold } from "./news-words.js";
/** @import { TeamView } from "./news-words.js" */
/** @import { Component } from "../types.js" */

const MOST_ON_A_STEP = 3;
const FLAGS = 14;

/** @type {Component<{view: TeamView}>} */
export default {
  mixins: [words],
  components: { Ship },
  props: ["view"],
  data: () => ({ FLAGS }),
  computed: {
    told() {
      return endingTold(this.view);
    },
    /** Second, first and third, and then the team's own place if it is lower. Teams that tie share a step. */
    steps() {
      const { ranking, me } = this.view;
      const own = ranking.find((line) => line.team === me.team)?.rank ?? 1;
      const steps = [...new Set([2, 1, 3, own])].map((rank) => {
        const teams = ranking.filter((line) => line.rank === rank).map((line) => line.team);
        const shown = teams.sort((one, other) => Number(other === me.team) - Number(one === me.team)).slice(0, MOST_ON_A_STEP);
        return { rank, teams: shown, isOwn: rank === own };
      });
      return steps.filter((step) => step.teams.length);
    },
    isFestive() {
      return ["win", "shared_win", "podium", "richer"].includes(this.told.kind);
    },
  },
  template: `
    <section class="own-ending" :class="'ending-' + told.kind">
      <div v-if="isFestive" class="bunting" aria-hidden="true"><i v-for="flag in FLAGS" :key="flag" :class="'colour-' + flag % 7" :style="{ '--place': flag }"></i></div>
      <h2>{{ t('ending.title.' + told.kind) }}</h2>
      <p>{{ told.lines.join(' ') }}</p>
      <div class="own-podium" aria-hidden="true">
        <div v-for="step in steps" :key="step.rank" :class="['place-' + Math.min(step.rank, 4), { own: step.isOwn }]">
          <div class="berth"><Ship v-for="team in step.teams" :key="team" :team="team" :class="{ own: team === view.me.team }" /></div>
          <b v-if="view.ranking.length > 1">{{ whole(step.rank) }}</b>
        </div>
      </div>
    </section>`,
};
