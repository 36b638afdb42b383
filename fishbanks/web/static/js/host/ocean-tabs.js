// A link to each ocean's own page, with how far its teams are.
import { words } from "../words.js";
import { joinedCount, oceanTitle, policyName, readiness } from "./oceans.js";

export default {
  mixins: [words],
  props: ["view"],
  methods: {
    oceanTitle,
    progress(ocean, place) {
      if (this.view.stage === "playing") return readiness([ocean]);
      return this.t("games.players", { count: joinedCount([this.view.seating[place]]) });
    },
    policyOf({ government }) {
      return policyName((this.view.stage === "lobby" && government?.coming) || government?.policy);
    },
  },
  template: `
    <nav class="ocean-tabs" :aria-label="t('what.oceans')">
      <a v-for="(ocean, place) in view.oceans" :key="place" :href="'/host/' + view.code + '/' + (place + 1)"
         :aria-current="place === view.ocean ? 'page' : null">
        <strong>{{ oceanTitle(place) }} <span v-if="ocean.government?.vote" class="tag paused">{{ t('hosting.voting') }}</span></strong>
        <small>{{ progress(ocean, place) }}</small>
        <small>{{ policyOf(ocean) }}</small>
      </a>
    </nav>`,
};
