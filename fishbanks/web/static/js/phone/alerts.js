// What must be noticed from any tab.
import Admissions from "../parts/admissions.js";
import { memory } from "../screen.js";
import { t, words } from "../words.js";
import { incomingOffers } from "./deal-words.js";
import { turnOf } from "./draft.js";
import { verdict } from "./ballot.js";

const REMEMBERED = 20;

export default {
  mixins: [words],
  components: { Admissions },
  inject: ["screen"],
  props: ["view", "name", "tab", "isReplay"],
  emits: ["show"],
  data: () => ({ dismissed: memory.get("dismissed") ?? [] }),
  computed: {
    waiting() {
      return this.view.stage === "playing" ? (this.view.team ?? this.view.manager).waiting.slice(0, 1) : [];
    },
    /** Each leads to the tab where it is answered. */
    calls() {
      const { stage, team, government, names } = this.view;
      if (stage !== "playing" || !team) return [];
      const [offer] = incomingOffers(this.view);
      return [
        offer && { tab: "market", text: t("alert.offer", { team: names[offer.maker] }), action: t("alert.see_offer") },
        government?.vote && team.vote === null && { tab: "votes", text: t("alert.vote"), action: t("alert.see_vote") },
      ].filter((call) => call && call.tab !== this.tab);
    },
    news() {
      const { announcement, government, year, stage } = this.view;
      const ballot = stage === "playing" && government?.last_vote;
      const isFresh = ballot && ballot.year === year && !government.vote && !["votes", "policy"].includes(this.tab);
      return [
        announcement && { text: t("alert.host", { text: announcement }) },
        this.isReplay && stage === "playing" && { text: t("alert.replay", { year }) },
        isFresh && { text: verdict(ballot), id: ballot.id },
      ]
        .filter(Boolean)
        .map(({ text, id }) => ({ text, key: `${turnOf(this.view)} ${id ?? text}` }))
        .filter(({ key }) => !this.dismissed.includes(key));
    },
    count() {
      return this.calls.length + this.news.length;
    },
  },
  watch: {
    count() {
      this.screen.settle();
    },
  },
  methods: {
    dismiss(key) {
      this.dismissed = [...this.dismissed, key].slice(-REMEMBERED);
      memory.set("dismissed", this.dismissed);
    },
  },
  template: `
    <div v-show="count || waiting.length || view.next_game" class="alerts" aria-live="polite">
      <Admissions :players="waiting" action="answer" :team-of="() => name" />
      <div v-if="view.next_game" class="callout warning alert">
        <span>{{ t('alert.next_game') }}</span>
        <a class="button primary" :href="'/play/' + view.next_game">{{ t('alert.go_next') }}</a>
      </div>
      <div v-for="call in calls" :key="call.tab" class="callout warning alert">
        <span>{{ call.text }}</span>
        <button class="primary" @click="$emit('show', call.tab)">{{ call.action }}</button>
      </div>
      <div v-for="item in news" :key="item.key" class="callout warning alert">
        <span>{{ item.text }}</span>
        <button class="plain" :aria-label="t('alert.dismiss')" @click="dismiss(item.key)">✕</button>
      </div>
    </div>`,
};
