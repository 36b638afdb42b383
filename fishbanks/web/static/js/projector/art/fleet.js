// Where a picture puts its ships, and in whose colours.
/** @import { Standing } from "../../messages.js" */
/** @typedef {{left: number, right: number, top: number, bottom: number}} Zone */

const WIDEST_SHIP = 150;
const ROW_HEIGHT = 0.5; // Of a ship's width, so that rows overlap.

/**
 * Staggered rows from back to front. Ships shrink to fit, so that a growing fleet crowds its zone.
 * @param {Zone} zone
 * @param {number} count
 */
export function formation({ left, right, top, bottom }, count) {
  const [across, down] = [right - left, bottom - top];
  const rows = Math.max(1, Math.round(Math.sqrt((count * down) / (across * ROW_HEIGHT))));
  const columns = Math.ceil(count / rows);
  const step = across / (columns + 0.4);
  return Array.from({ length: count }, (_, place) => {
    const row = Math.floor((place * rows) / count);
    const first = Math.ceil((row * count) / rows);
    const inRow = Math.ceil(((row + 1) * count) / rows) - first;
    const x = left + (place - first + 0.5 + (columns - inRow) / 2 + (inRow === columns ? (row % 2) * 0.4 : 0.2)) * step;
    return { x, y: top + ((row + 0.8) * down) / rows, width: Math.min(WIDEST_SHIP, 0.94 * step) };
  });
}

/**
 * A team for each of `count` ships, in proportion to the teams' fleets. Every stretch of the list has much the same
 * mix, because where a team sent its ships is its secret.
 * @param {Standing[]} ranking
 * @param {number} count
 */
export function dealtColours(ranking, count) {
  const fleets = ranking.some(({ ships }) => ships) ? ranking : ranking.map((line) => ({ ...line, ships: 1 }));
  const total = fleets.reduce((sum, { ships }) => sum + ships, 0);
  const owed = fleets.map(({ team, ships }) => ({ team, ships, credit: 0 })).sort((one, other) => one.team - other.team);
  // Smooth weighted round robin.
  return Array.from({ length: count }, () => {
    for (const fleet of owed) fleet.credit += fleet.ships;
    const next = owed.reduce((most, fleet) => (fleet.credit > most.credit ? fleet : most));
    next.credit -= total;
    return next.team;
  });
}

/**
 * How many ships to draw in each place, so that there are about `most` at most. A place with any ships keeps one.
 * @param {Record<string, number>} ships
 * @param {number} most
 */
export function drawnCounts(ships, most) {
  const scale = Math.min(1, most / Object.values(ships).reduce((sum, count) => sum + count, 0));
  return Object.entries(ships).map(([place, count]) => ({ place, count: count && Math.max(1, Math.round(count * scale)) }));
}
