// What the plan on the screen would earn. The server gives one ship's figures, from the same code as the books.
import { money, t, words } from "../words.js";
import { signedMoney } from "./news-words.js";
/** @import { Outlook, OwnTeam, PlanForm, Public } from "../messages.js" */
/** @import { Component } from "../types.js" */
/** @typedef {Public & {team: OwnTeam}} TeamView */

/** @param {number[]} values */
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/**
 * The share of its catch that a ship in each area may land.
 * @param {TeamView} view
 * @param {Record<string, number>} sent
 */
function legalShares({ team, species, government }, sent) {
  const closed = government?.regulations.closed ?? [];
  const shares = Object.entries(species).flatMap(([name, areas]) => {
    const limit = team.outlook.limits[name];
    const own = total(areas.map((area) => (closed.includes(area) ? 0 : sent[area] * team.outlook.areas[area].catch)));
    const share = limit && own + limit.rivals > limit.fish ? limit.fish / (own + limit.rivals) : 1;
    return areas.map((area) => /** @type {const} */ ([area, closed.includes(area) ? 0 : share]));
  });
  return Object.fromEntries(shares);
}

/**
 * In cents. A team that poaches sells all its catch, and pays tax only on the legal part.
 * @param {TeamView} view
 * @param {PlanForm} plan
 */
function forecast(view, { sent, poach }) {
  const { outlook, prices, ships } = view.team;
  const legal = legalShares(view, sent);
  /** @param {(ship: Outlook["areas"][string], share: number) => number} each */
  const fleet = (each) => total(view.areas.map((area) => sent[area] * each(outlook.areas[area], legal[area])));
  const sales = fleet((ship, share) => ship.sales * (poach ? 1 : share));
  const costs = fleet((ship) => ship.cost) + (ships - fleet(() => 1)) * prices.harbour_cost;
  const tax = fleet((ship, share) => ship.fee + ship.tax * share);
  return { sales, costs, tax, profit: sales - costs - tax, isLimited: fleet((_, share) => 1 - share) > 0 };
}

/**
 * What the catches of the areas in use are taken from.
 * @param {TeamView} view
 * @param {PlanForm} plan
 */
function basisOf({ areas, team, year }, { sent }) {
  const years = areas.filter((area) => sent[area]).map((area) => team.outlook.areas[area].year);
  if (!years.length) return "idle";
  if (years.includes(null)) return years.some(Boolean) ? "partly_full" : "full";
  return years.every((known) => known === year - 1) ? "last_year" : "older";
}

/** @type {Component<{view: TeamView, plan: PlanForm}>} */
export default {
  mixins: [words],
  props: ["view", "plan"],
  methods: { signedMoney },
  computed: {
    figures() {
      return forecast(this.view, this.plan);
    },
    basis() {
      return basisOf(this.view, this.plan);
    },
    sum() {
      const { sales, costs, tax } = this.figures;
      return t(tax ? "forecast.sum_taxed" : "forecast.sum", { sales: money(sales), costs: money(costs), tax: money(tax) });
    },
    caveat() {
      const { team, report, government } = this.view;
      if (this.plan.poach) return this.figures.isLimited ? t("forecast.fine") : "";
      if (government?.allowed && !team.quota && !report) return t("forecast.first_race");
      return this.figures.isLimited ? t(team.quota ? "forecast.quota" : "forecast.race") : "";
    },
  },
  template: `
    <div class="forecast">
      <p>
        <b>{{ t('forecast.basis.' + basis) }}</b>
        <small>{{ sum }} {{ caveat }}</small>
      </p>
      <strong :class="{ loss: Math.round(figures.profit / 100) < 0 }">{{ signedMoney(figures.profit) }}</strong>
    </div>`,
};
