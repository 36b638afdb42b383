// The arithmetic of a team's plan.

export const sum = (values) => values.reduce((total, value) => total + (Number.isInteger(value) ? value : 0), 0);

/** What a ship may hope to catch in an area: the latest catch known, or else that of a full sea. */
export function likelyCatch(view, prices, area) {
  return view.team?.outlook.areas[area].catch ?? view.report?.catch_per_ship[area] ?? prices.best_catches[area];
}

/** In whole fish, unless a ship catches so few that this would hide a collapse. Null where nobody fished. */
export function roundedCatch(prices, fish) {
  const steps = Math.max(...Object.values(prices.best_catches)) < 5 ? 10 : 1;
  return fish == null ? null : Math.round(fish * steps) / steps;
}

/** With no ship in a closed area, and no more at sea than may sail. The largest group gives way first. */
export function fitted(sent, closedAreas, limit) {
  const ships = Object.fromEntries(Object.entries(sent).map(([area, count]) => [area, closedAreas.includes(area) ? 0 : count]));
  while (sum(Object.values(ships)) > limit) {
    const [largest] = Object.keys(ships).sort((one, other) => sum([ships[other]]) - sum([ships[one]]));
    ships[largest] = Math.min(ships[largest] - 1, limit);
  }
  return ships;
}
