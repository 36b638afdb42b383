// The winners, and the question that leads into the reveal. Several oceans share one podium.
import { wording } from "../debrief/text.js";
import { oceanTitle } from "../host/oceans.js";
import Ship from "../parts/ship.js";
import Harbour from "./art/harbour.js";
import { Latecomers } from "./invitation.js";
import Pages from "./pages.js";
import Standings from "./standings.js";
/** @import { Projector } from "../messages.js" */
/** @import { Component } from "../types.js" */

const PLACES = [1, 2, 3];
const NAMES_ON_A_STEP = 3;

/** @type {Component<{view: Projector, showsAll: boolean}>} */
export default {
  mixins: [wording],
  components: { Harbour, Latecomers, Pages, Ship, Standings },
  props: { view: Object, showsAll: Boolean },
  computed: {
    teams() {
      const oceans = (this.showsAll && this.view.oceans) || [this.view];
      return oceans.flatMap(({ ranking, names }, ocean) => ranking.map((line) => ({ ...line, ocean, name: names[line.team] })));
    },
    // Teams with equal assets share a step, and the places that they fill stay empty.
    steps() {
      /** @type {{assets: number}[]} */
      const teams = this.teams;
      const placeOf = (/** @type {number} */ assets) => 1 + teams.filter((other) => other.assets > assets).length;
      return PLACES.map((place) => ({ place, winners: teams.filter(({ assets }) => placeOf(assets) === place) }))
        .filter(({ winners }) => winners.length)
        .map(({ place, winners }) => {
          const named = winners.slice(0, winners.length > NAMES_ON_A_STEP ? NAMES_ON_A_STEP - 1 : NAMES_ON_A_STEP);
          return { place, named, ships: winners.slice(0, NAMES_ON_A_STEP), unnamed: winners.length - named.length, assets: winners[0].assets };
        });
    },
  },
  methods: { oceanTitle },
  template: `
    <main class="finale">
      <Harbour :ocean="view" />
      <section class="winners">
        <ol class="podium">
          <li v-for="{ place, named, ships, unnamed, assets } in steps" :key="place" :class="['place-' + place, { shared: ships.length > 1 }]" :value="place">
            <div class="winner">
              <p class="card">
                <strong v-for="{ name } in named"><bdi>{{ name }}</bdi></strong>
                <span v-if="unnamed">{{ t('board.more_teams', { count: unnamed }) }}</span>
                <span v-if="showsAll && ships.length === 1">{{ oceanTitle(named[0].ocean) }}</span>
              </p>
              <div><Ship v-for="{ team } in ships" :team="team" /></div>
            </div>
            <p class="step"><b>{{ place }}</b>{{ money(assets) }}</p>
          </li>
        </ol>
        <Latecomers v-if="view.invitation.stranded" :view="view" />
        <div v-else class="card guessing">
          <strong>{{ worded(view.debrief.slide.question) }}</strong>
          <p>{{ t('debrief.guess.how') }} {{ showsAll ? '' : worded(view.debrief.slide.says[0]) }}</p>
        </div>
      </section>
      <section class="card standings">
        <h2>{{ t(showsAll ? 'projector.ocean_winners' : 'ranking.final') }}</h2>
        <Pages v-if="showsAll" tag="ul" class="ocean-winners">
          <li v-for="{ ocean, team, name, assets } in teams.filter(({ rank }) => rank === 1)">
            <small>{{ oceanTitle(ocean) }}</small><Ship :team="team" /><bdi>{{ name }}</bdi><span :class="{ loss: assets < 0 }">{{ money(assets) }}</span>
          </li>
        </Pages>
        <Standings v-else :ocean="view" />
      </section>
      <div class="confetti" aria-hidden="true"><i v-for="at in 36" :class="'colour-' + (at % 7)" :style="{ left: ((at * 0.618) % 1) * 60 + '%', '--lag': (at * 0.414) % 1 }"></i></div>
    </main>`,
};
