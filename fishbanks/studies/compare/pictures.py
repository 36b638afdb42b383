"""A comparison's figures."""

from dataclasses import replace

import numpy as np

from fishbanks.errors import printable
from fishbanks.files import plots
from fishbanks.files.numbers import percent
from fishbanks.files.plots import BLUE, GREY, INK, ORANGE, RED, Band, Level, Line, Mark, Panel, Plot
from fishbanks.management.rules._ready import advice_curve
from fishbanks.numerics.compiling import Floats
from fishbanks.studies.charts import drawn_limit, kobe_regions
from fishbanks.studies.compare.outcomes import Outcome
from fishbanks.studies.compare.running import Study
from fishbanks.studies.compare.scoring import SINGLE_FUTURES, Trajectories
from fishbanks.studies.compare.words import HEADINGS, PLAIN_NUMBERS

SHOWN_FUTURES = 3
SCORED = ("catch", "stock_over_bmsy", "aav", "risk3", "collapse", "kobe_green")


def plots_of(study: Study) -> list[Plot]:
    by_rule = [outcome.trajectories for outcome in study.outcomes if outcome.trajectories]
    tuning = [_tuning(study)] if study.tuned else []
    ribbons = _stocks(study, by_rule), _catches(study, by_rule)
    usual = [_trade_offs(study), _scores(study), *tuning, *ribbons, _rules(study, by_rule), _kobe(study, by_rule)]
    return usual + ([_ignorance(study), _estimates(study, by_rule), _learning(study, by_rule)] if study.known else [])


def _titles(study: Study) -> list[str]:
    return [printable(label, plots.LONGEST_NAME) for label in study.labels]


def _for_each_rule(name: str, title: str, panels: list[Panel], caption: str) -> Plot:
    """One legend serves them all."""
    panels = [replace(panel, has_legend=place == 0) for place, panel in enumerate(panels)]
    return Plot(name, title, panels, 2 if len(panels) == 4 else min(3, len(panels)), caption, is_legend_below=True)


def _trade_offs(study: Study) -> Plot:
    def values(name: str) -> Floats:
        return np.array([by_term[study.term][name].value for by_term in study.estimates])

    catch, is_beaten = values("catch"), np.array([bool(winners) for winners in study.beaten_by])
    panels = []
    for name, heading in [("risk3", "Risk (%)"), ("aav", "Catch swing, AAV (%)")]:
        x, order = 100 * values(name), np.argsort(catch)
        is_risk, efficient = name == "risk3", order[~is_beaten[order]]
        marks: list[Mark] = [Line(x[is_beaten], catch[is_beaten], "beaten" * bool(is_beaten.any()), GREY, "rings")]
        marks += [Line(x[efficient], catch[efficient], "unbeaten on catch and risk", BLUE, "points")]
        marks += [Line(x[efficient], catch[efficient], colour=BLUE, style="faint")] * is_risk
        # An axis that spanned only a tiny gap would make it look large.
        room = max(0.12 * np.ptp(catch), 0.01 * catch.max()) or 1
        limits = (0, max(1.1 * x.max(), 1)), (max(0, catch.min() - room), catch.max() + room)
        marks.append(plots.Labels(x, catch, study.labels))
        panels.append(Panel(heading, "Mean catch a year", marks, "", *limits, has_legend=is_risk, root_x=is_risk))
    caption = "Up and to the left is better. A beaten rule has another above it and to its left in the first picture."
    return Plot("trade-offs", f"What each rule gives and costs, {study.span()}", panels, None, caption, True)


def _scores(study: Study) -> Plot:
    panels = []
    for place, name in enumerate(SCORED):
        unit, scale = ("", 1) if name in PLAIN_NUMBERS else (" (%)", 100)
        value, low, _, high = scale * np.array([by_term[study.term][name] for by_term in study.estimates]).T
        ranges = plots.Ranges(study.labels if place % 3 == 0 else [""] * len(value), value, low, high)
        panels.append(Panel(HEADINGS[name][0] + unit, "", [ranges], x_limits=(0, None)))
    caption = "A dot is the mean. A bar holds 90% of the futures or, for a chance, is its 90% interval."
    return Plot("scores", f"Scores, {study.span()}", panels, 3, caption)


def _ribbon(years: Floats, ribbon: Floats, singles: Floats, colour: str) -> list[Mark]:
    shown = singles.T[:SHOWN_FUTURES]
    return [
        Band(years, ribbon[0], ribbon[-1], "90% of futures (darker: 50%)", colour),
        Band(years, ribbon[1], ribbon[-2], colour=colour),
        *(Line(years, path, "single futures" * (at == 0), INK, "faint") for at, path in enumerate(shown)),
        Line(years, ribbon[2], "median", colour),
    ]


def _stocks(study: Study, by_rule: list[Trajectories]) -> Plot:
    years, stock = np.arange(study.scenario.years + 1.0), study.reference
    levels: list[Mark] = [Level(stock.bmsy, "Bmsy")]
    if (limit := drawn_limit(stock)) is not None:
        levels.append(Line(years[[0, -1]], [limit] * 2, "Blim", RED, "dashed"))
    limits = 0, 1.08 * max(stock.K, *(paths.stock_ribbon.max() for paths in by_rule))
    panels = [
        Panel("Year", "Stock", [*_ribbon(years, seen.stock_ribbon, seen.stocks, BLUE), *levels], label, y_limits=limits)
        for label, seen in zip(_titles(study), by_rule, strict=True)
    ]
    caption = "The thin lines are the same three futures under every rule. No single future is as calm as the median."
    caption += " This is the stock that the gear can take. Risk is judged on the spawners." * (limit is None)
    return _for_each_rule("stock", "The stock", panels, caption)


def _catches(study: Study, by_rule: list[Trajectories]) -> Plot:
    years, msy = np.arange(1.0, study.scenario.years + 1), Level(study.reference.msy, "MSY")
    limits = 0, 1.08 * max(msy.value, *(paths.catch_ribbon.max() for paths in by_rule))
    panels = [
        Panel("Year", "Catch", [*_ribbon(years, seen.catch_ribbon, seen.catches, ORANGE), msy], label, y_limits=limits)
        for label, seen in zip(_titles(study), by_rule, strict=True)
    ]
    return _for_each_rule("catch", "The catch", panels, "A wide ribbon is an income that is hard to plan on.")


def _rules(study: Study, by_rule: list[Trajectories]) -> Plot:
    stock, panels = study.reference, []
    densities = np.linspace(0, 1.3, 261)
    top = 1.1 * max(stock.msy, *(np.quantile(paths.catches, 0.995) for paths in by_rule))
    for label, outcome, seen in zip(_titles(study), study.outcomes, by_rule, strict=True):
        visited = (seen.stocks[:-1] / seen.capacities).ravel(), seen.catches.ravel()
        marks: list[Mark] = [Line(*visited, "true stock and catch", BLUE, "cloud"), Level(stock.msy, "MSY")]
        curve = advice_curve(outcome.rule, densities * stock.K)
        marks.append(Line(densities, densities * np.nan if curve is None else curve, "the rule", INK))
        panels.append(Panel("Stock / K", "Catch", marks, label, (0, densities[-1]), (-0.02 * top, top)))
    caption = (
        f"Each dot is one year of one of the first {min(SINGLE_FUTURES, study.futures)} futures. It lies off the"
        " line because the survey is wrong or old, and the catch misses the advice. A rule that"
        " remembers past years, and your own rule, have no single curve."
        + " The line is the rule at the true reference points, which this manager must estimate."
        * bool(study.known)
    )
    return _for_each_rule("rules", "Each rule, and the points that it visited", panels, caption)


def _kobe(study: Study, by_rule: list[Trajectories]) -> Plot:
    panels = []
    for label, seen, by_term in zip(_titles(study), by_rule, study.estimates, strict=True):
        stocks = seen.stocks[:-1]
        rates = np.divide(seen.catches, stocks, out=np.zeros_like(stocks), where=stocks > 0)
        x, y = np.minimum(stocks / seen.bmsy, 2.5), np.minimum(rates * seen.bmsy / seen.msy, 2.5)
        marks: list[Mark] = [
            *kobe_regions(2.55, 2.55),
            Line(x.ravel(), y.ravel(), "a year of a future", GREY, "cloud"),
            Line(np.median(x, axis=1), np.median(y, axis=1), "median path", INK),
            Line(np.median(x[-1]), np.median(y[-1]), "last year", INK, "rings"),
        ]
        title = f"{label}: green in {percent(by_term['all']['kobe_green'].value)} of years"
        panels.append(Panel("Stock / Bmsy", "F / Fmsy", marks, title, (0, 2.55), (0, 2.55)))
    caption = (
        "In the green corner the stock is large enough, and is fished lightly enough. Points past 2.5 lie at the edge."
    )
    return _for_each_rule("kobe", "Kobe plots", panels, caption)


def _ignorance(study: Study) -> Plot:
    def points(outcomes: list[Outcome]) -> Floats:
        return np.array([[100 * one.risk(study.term), one.mean_catch(study.term)] for one in outcomes]).T

    known, fitted = points(study.known), points(study.outcomes)
    x, y = np.stack([known, fitted, known * np.nan], axis=2).reshape(2, -1)
    marks: list[Mark] = [Line(x, y, colour=INK), Line(known[0], known[1], "told the truth", INK, "rings")]
    marks += [
        Line(fitted[0], fitted[1], "must estimate", RED, "points"),
        plots.Labels(fitted[0], fitted[1], study.labels),
    ]
    room = max(0.12 * (np.nanmax(y) - np.nanmin(y)), 0.01 * np.nanmax(y)) or 1
    limits = (0, max(1.1 * np.nanmax(x), 1)), (max(0, np.nanmin(y) - room), np.nanmax(y) + room)
    panel = Panel("Risk (%)", "Mean catch a year", marks, "", *limits, root_x=True)
    caption = "Each line joins one rule's two results, in the same futures. Down and to the right is a loss."
    return Plot("ignorance", f"What ignorance cost, {study.span()}", [panel], None, caption, True)


def _estimates(study: Study, by_rule: list[Trajectories]) -> Plot:
    years, panels = np.arange(1.0, study.scenario.years + 1), []
    top = 1.08 * max(max(seen.estimate_ribbons["estimated_stock"].max(), seen.stock_ribbon.max()) for seen in by_rule)
    for label, seen in zip(_titles(study), by_rule, strict=True):
        marks: list[Mark] = []
        believed, true = seen.estimate_ribbons["estimated_stock"], seen.stock_ribbon[:, :-1]
        for name, ribbon, colour in (("estimate", believed, RED), ("truth", true, BLUE)):
            marks += [Band(years, ribbon[0], ribbon[-1], colour=colour), Line(years, ribbon[2], name, colour)]
        panels.append(Panel("Year", "Stock", marks, label, y_limits=(0, top)))
    caption = "A line is the median, and its ribbon holds 90% of the futures."
    return _for_each_rule("estimates", "The manager's estimate, and the true stock", panels, caption)


def _learning(study: Study, by_rule: list[Trajectories]) -> Plot:
    years, ribbons = (
        np.arange(1.0, study.scenario.years + 1),
        [seen.estimate_ribbons["msy_over_true"] for seen in by_rule],
    )
    limits, panels = (0, 1.08 * max(1.5, np.max(ribbons))), []
    for label, ribbon in zip(_titles(study), ribbons, strict=True):
        marks = [*_ribbon(years, ribbon, np.empty((0, 0)), RED), Level(1, "truth")]
        panels.append(Panel("Year", "Estimated MSY / true MSY", marks, label, y_limits=limits))
    caption = "A ribbon that narrows about 1 is a manager who learns. What a rule does to the stock decides how fast."
    return _for_each_rule("learning", "What the manager learns of MSY", panels, caption)


def _tuning(study: Study) -> Plot:
    panels = []
    for place, tuned in study.tuned.items():
        values, key, chosen = list(tuned.trials), tuned.search.key, Level(tuned.value, "chosen", "x")
        catches = [outcome.mean_catch(study.term) for outcome in tuned.trials.values()]
        risks = [100 * outcome.risk(study.term) for outcome in tuned.trials.values()]
        allowed = Line([values[0], values[-1]], [100 * study.allowed_risk] * 2, "allowed", GREY, "dashed")
        panels += [
            Panel(key, "Mean catch a year", [Line(values, catches, colour=ORANGE), chosen], _titles(study)[place]),
            Panel(key, "Risk (%)", [Line(values, risks, colour=RED), allowed, chosen]),
        ]
    return Plot("tuning", f"Tuning, {study.span()}", panels, 2, "The search, on futures that serve for nothing else.")
