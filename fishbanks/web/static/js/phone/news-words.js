// How a team's last year went, and how its game ended, in words.
import { exactMoney, formats, money, t } from "../words.js";
/** @import { OwnTeam, Player, Public } from "../messages.js" */
/** @typedef {Public & {team: OwnTeam, me: Player}} TeamView */

const signedDollars = formats({ style: "currency", currency: "USD", currencyDisplay: "narrowSymbol", signDisplay: "exceptZero", maximumFractionDigits: 0 });
// The weather alone seldom moves a catch further than this.
const POOR_HAUL = 0.8;
const EMPTY_HAUL = 0.25;

/** @param {number} cents */
export const signedMoney = (cents) => signedDollars(Math.round(cents / 100));

/**
 * Its ships' catch last year, as a share of what they would catch in a full sea. Null if none sailed.
 * @param {TeamView} view
 */
export function haulOf({ areas, team: { books, prices, history } }) {
  const best = areas.reduce((fish, area) => fish + (books?.sent[area] ?? 0) * prices.best_catches[area], 0);
  return best ? history[history.length - 1].catch / best : null;
}

/**
 * `story` names a string, and `mood` the picture's light.
 * @param {TeamView} view
 * @returns {{story: string, mood: "good" | "poor" | "bad"}}
 */
export function yearTold(view) {
  const { history, books } = view.team;
  const [earned, ...before] = history.map((past) => Math.round(past.earned / 100)).reverse();
  const haul = haulOf(view);
  if (haul === null) return { story: "idle", mood: earned < 0 ? "poor" : "good" };
  if (earned < 0) return { story: books?.fine ? "fined" : haul < EMPTY_HAUL ? "empty" : "loss", mood: "bad" };
  if (haul < POOR_HAUL) return { story: "light", mood: "poor" };
  if (earned < before[0] / 2) return { story: "halved", mood: "poor" };
  return { story: !before.length ? "first" : earned > Math.max(...before) ? "best" : "paid", mood: "good" };
}

/**
 * Before the first year all teams are level, so there is no change to tell of.
 * @param {TeamView} view
 */
export function rankTold({ ranking, me, team }) {
  const rank = ranking.find((line) => line.team === me.team)?.rank ?? 1;
  const gained = team.history.length > 1 ? (team.last_rank ?? rank) - rank : null;
  const isShared = ranking.filter((line) => line.rank === rank).length > 1;
  const place = t(isShared ? "news.place_shared" : "news.place", { rank, teams: ranking.length });
  return { place, gained, change: gained === null ? "" : t(gained ? (gained > 0 ? "news.up" : "news.down") : "news.same", { count: Math.abs(gained) }) };
}

/**
 * For the game's end: which kind it was for this team, and its lines.
 * @param {TeamView} view
 */
export function endingTold(view) {
  const { ranking, me, names, team } = view;
  const own = ranking.find((line) => line.team === me.team) ?? ranking[0];
  const [ahead, behind] = [ranking.findLast((line) => line.rank < own.rank), ranking.find((line) => line.rank > own.rank)];
  const isPoorer = own.assets < team.start_assets;
  const ended = t("ending.assets", { assets: money(own.assets), start: money(team.start_assets) });
  if (ranking.length === 1) return { kind: isPoorer ? "poorer" : "richer", lines: [ended] };
  const isShared = ranking.some((line) => line !== own && line.rank === own.rank);
  const winner = !behind ? "level" : isShared ? "shared_win" : isPoorer ? "hollow_win" : "win";
  const last = isShared ? "shared_last" : "last";
  const kind = !ahead ? winner : !behind ? last : own.rank <= 3 ? "podium" : "middle";
  const near = ahead ?? behind;
  const gap = near && Math.abs(near.assets - own.assets);
  const place = t(isShared ? "ending.place_shared" : "ending.place", { rank: own.rank, teams: ranking.length, assets: money(own.assets) });
  return { kind, lines: near && gap ? [place, t(ahead ? "ending.behind" : "ending.ahead", { gap: gap < 100 ? exactMoney(gap) : money(gap), team: names[near.team] })] : [place] };
}
