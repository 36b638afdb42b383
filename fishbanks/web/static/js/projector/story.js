// The year's headline in words. classroom/views/year_end.py chooses it.
import { money, percent, t } from "../words.js";
/** @import { Overview } from "../messages.js" */

/** Headlines that share the line below them. @type {Record<string, string>} */
const SHARED_DETAILS = { first: "fleet", new_rules: "fleet", calm: "fleet", collapse: "success", slump: "success", lean: "success", thinning: "success" };

/** @param {Overview} ocean */
export function storyOf({ year_end, report, ranking, names }) {
  if (!year_end || !report) return { title: t("projector.first_year"), detail: "", mood: "thriving" };
  const { headline, figures, harbour } = year_end;
  const values = {
    ...figures,
    success: percent(figures.success),
    season: percent(figures.season),
    value: money(report.ship_value),
    last_value: money(figures.last_value),
    harbour: report.harbour,
    team: names[ranking[0].team],
    assets: money(ranking[0].assets),
  };
  const detail = SHARED_DETAILS[headline] ?? `${headline}.detail`;
  return { title: t(`story.${headline}`, values), detail: t(`story.${detail}`, values), mood: harbour.mood };
}
