// The head of a year's result: profit or loss, the change of rank, and a ship's catch against the year before.
import { roundedCatch } from "../parts/plan.js";
import { money, t, words } from "../words.js";
import Haul from "./haul.js";
import { haulOf, rankTold, signedMoney, yearTold } from "./news-words.js";
/** @import { TeamView } from "./news-words.js" */
/** @import { Component } from "../types.js" */

/** @type {Component<{change: number | null}>} */
const Change = {
  props: ["change"],
  template: `<span class="change" :class="{ up: change > 0, down: change < 0 }"><span v-if="change" aria-hidden="true">{{ change > 0 ? '▲' : '▼' }}</span><slot /></span>`,
};

/** @type {Component<{view: TeamView}>} */
export default {
  mixins: [words],
  components: { Change, Haul },
  props: ["view"],
  computed: {
    now() {
      return this.view.team.history.at(-1);
    },
    before() {
      return this.view.team.history.at(-2);
    },
    told() {
      return yearTold(this.view);
    },
    rank() {
      return rankTold(this.view);
    },
    /** It moves the assets, and so the rank, with no sign in the profit. */
    shipValue() {
      const [before, now] = [this.before?.ship_value ?? this.view.team.prices.new_ship, this.now.ship_value].map((cents) => Math.round(cents / 100));
      return { change: now - before, told: t(now > before ? "news.rose" : "news.fell", { before: money(100 * before) }) };
    },
    /** The bars share one scale, which the best weather cannot pass. */
    catches() {
      const { areas, team } = this.view;
      const most = Math.max(...areas.flatMap((area) => [team.prices.best_catches[area], ...team.history.map((past) => past.catch_per_ship[area] ?? 0)])) || 1;
      return areas.map((area) => {
        const [now, before] = [this.now, this.before].map((past) => roundedCatch(team.prices, past?.catch_per_ship[area]));
        const change = now === null || before === null ? null : now - before;
        const told = now === null ? t("news.unfished") : change === null ? "" : t(change ? (change > 0 ? "news.rose" : "news.fell") : "news.held", { before });
        return { area, now, change, told, widths: { "--now": (now ?? 0) / most, "--before": (before ?? 0) / most } };
      });
    },
  },
  methods: { haulOf, roundedCatch, signedMoney },
  template: `
    <section class="year-news" :class="told.mood">
      <h2>{{ t('results.title', { year: now.year, fish: roundedCatch(view.team.prices, now.catch) }) }}</h2>
      <p class="story">{{ t('news.story.' + told.story) }}</p>
      <p class="earned">
        <span>{{ t(Math.round(now.earned / 100) < 0 ? 'news.loss' : 'news.profit') }}</span>
        <strong :style="{ '--length': signedMoney(now.earned).length }">{{ signedMoney(now.earned) }}</strong>
        <span v-if="before">{{ t('news.before', { earned: signedMoney(before.earned) }) }}</span>
      </p>
      <Haul :team="view.me.team" :haul="haulOf(view)" />
    </section>
    <section class="card changes">
      <p v-if="view.ranking.length > 1" class="place"><strong>{{ rank.place }}</strong> <Change v-if="rank.change" :change="rank.gained">{{ rank.change }}</Change></p>
      <h2>{{ t('news.per_ship') }}</h2>
      <div v-for="line in catches" :key="line.area" class="per-ship">
        <p><span>{{ areaName(view, line.area) }}</span> <strong v-if="line.now !== null">{{ number(line.now) }}</strong> <Change :change="line.change">{{ line.told }}</Change></p>
        <div v-if="line.now !== null" class="gauge" :style="line.widths"></div>
      </div>
      <p v-if="shipValue.change" class="ship-value">
        <span>{{ t('news.ship_value') }}</span> <b>{{ money(now.ship_value) }}</b> <Change :change="shipValue.change">{{ shipValue.told }}</Change>
      </p>
      <slot />
    </section>`,
};
