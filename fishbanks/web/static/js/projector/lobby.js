// One ocean's teams as they fill.
import { NewsItem, newsOf } from "../host/news.js";
import Badge from "../parts/badge.js";
import { words } from "../words.js";
import { Invitation } from "./invitation.js";
import Pages from "./pages.js";

const TEAMS_WITH_NAMES = 21; // With more, each shows only how many have joined.

export default {
  mixins: [words],
  components: { Badge, Invitation, NewsItem, Pages },
  props: ["view"],
  computed: {
    grid() {
      const seats = this.view.names.length + Boolean(this.view.manager_seats);
      const columns = seats <= 10 ? 2 : 3;
      return { "--columns": columns, "--rows": Math.max(3, Math.ceil(seats / columns)) };
    },
    showsMembers() {
      return this.view.names.length <= TEAMS_WITH_NAMES;
    },
    coming() {
      return newsOf(this.view, this.view).find((item) => item.kind === "coming");
    },
  },
  template: `
    <main class="joining">
      <Invitation :view="view" />
      <div class="side" :style="grid">
        <NewsItem v-if="coming" :item="coming" class="card run-in" />
        <Pages tag="ul" class="crews">
          <li v-for="(name, team) in view.names" :key="team" class="card">
            <strong class="named"><Badge :team="team" /><bdi>{{ name }}</bdi><small>{{ view.members[team].length }}/{{ view.team_size }}</small></strong>
            <p v-if="showsMembers" :class="{ muted: !view.members[team].length }">{{ view.members[team].join(', ') || t('join.empty') }}</p>
          </li>
          <li v-if="view.manager_seats" class="card">
            <strong class="named">
              <span class="badge colour-7" aria-hidden="true">★</span><bdi>{{ t('setup.manager') }}</bdi><small>{{ view.managers.length }}/{{ view.manager_seats }}</small>
            </strong>
            <p v-if="showsMembers" :class="{ muted: !view.managers.length }">{{ view.managers.join(', ') || t('join.empty') }}</p>
          </li>
        </Pages>
      </div>
    </main>`,
};
