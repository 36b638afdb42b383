// What the rules did last year: the length of a race, the team's own cheating, and who was caught.
import { money, percent, speciesName, t, words } from "../words.js";

export default {
  mixins: [words],
  props: ["view"],
  computed: {
    own() {
      const books = this.view.team?.books;
      if (!books) return "";
      const fish = Object.values(books.illegal ?? {}).reduce((total, more) => total + more, 0);
      if (fish) return t(books.was_inspected ? "outcome.caught" : "outcome.unseen", { fish, fine: money(books.fine) });
      return books.was_inspected ? t("outcome.clean") : books.poached ? t("outcome.within") : "";
    },
    news() {
      const { report, names, me } = this.view;
      const seasons = Object.entries(report.season ?? {}).map(([species, share]) =>
        t(share < 1 ? "outcome.race" : "outcome.full_season", { species: speciesName(this.view, species).toLowerCase(), share: percent(share) }),
      );
      const others = report.fined.filter(({ team }) => team !== me.team);
      return [...seasons, ...others.map(({ team, fish, fine }) => t("outcome.fined", { team: names[team], fish, fine: money(fine) }))];
    },
  },
  template: `
    <section v-if="own || news.length" class="callout compact stack tight" :class="{ warning: view.report.fined.length }">
      <p v-if="own"><strong>{{ own }}</strong></p>
      <p v-for="line in news" :key="line">{{ line }}</p>
    </section>`,
};
