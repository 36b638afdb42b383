// One ocean in play: its harbour, the last year's headline, the news and the ranking.
import { NewsItem, newsOf } from "../host/news.js";
import { managerLine, readiness } from "../host/oceans.js";
import { words } from "../words.js";
import Harbour from "./art/harbour.js";
import { Latecomers } from "./invitation.js";
import Pages from "./pages.js";
import Standings from "./standings.js";
import { storyOf } from "./story.js";

const ZONES = ["harbour", "coast", "deep"];
const MOST_FINES_LISTED = 6;

export default {
  mixins: [words],
  inject: ["screen"],
  components: { Harbour, Latecomers, NewsItem, Pages, Standings },
  props: ["view"],
  computed: {
    news() {
      const isLong = (item) => item.kind === "caught" && item.lines.length > MOST_FINES_LISTED;
      return newsOf(this.view, this.view).map((item) => (isLong(item) ? { ...item, lines: [item.brief] } : item));
    },
    story() {
      return storyOf(this.view);
    },
    fleets() {
      const { ships, harbour, catch_per_ship } = this.view.report;
      return ZONES.map((zone) => ({ zone, count: zone === "harbour" ? harbour : (ships[zone] ?? 0), fish: catch_per_ship[zone] }));
    },
  },
  methods: { managerLine, readiness },
  template: `
    <main class="playing" :class="{ 'with-news': news.length }">
      <Harbour :ocean="view" :is-sailing="screen.scene === 'year'" />
      <section class="ocean">
        <div class="card story" :class="'is-' + story.mood">
          <h2>{{ story.title }}</h2>
          <p v-if="view.report"><b>{{ t('year.title', { year: view.report.year }) }}</b> {{ story.detail }}</p>
        </div>
        <Pages class="news"><NewsItem v-for="item in news" :key="item.kind" :item="item" class="card" /></Pages>
        <ul v-if="view.report && !view.invitation.stranded" class="card fleets" :aria-label="t('projector.fleets', { year: view.report.year })">
          <li v-for="{ zone, count, fish } in fleets" :key="zone">
            <strong>{{ areaName(view, zone) }}</strong>
            <span>{{ t('ships', { count }) }}</span>
            <span v-if="fish != null" class="catch">{{ t('sea.each', { fish }) }}</span>
          </li>
        </ul>
        <Latecomers v-if="view.invitation.stranded" :view="view" />
      </section>
      <section class="card standings">
        <h2>{{ readiness([view]) }}</h2>
        <Standings :ocean="view" />
        <p v-if="view.manager_seats" class="managers">{{ managerLine(view, view.managers) }}</p>
      </section>
      <Latecomers v-if="!view.invitation.stranded" :view="view" is-brief />
    </main>`,
};
