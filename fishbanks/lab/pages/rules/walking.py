"""One future, with each year told in words."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.files.numbers import percent, rounded
from fishbanks.files.plots import GREY, INK, Level, Line, Mark, Panel, Plot
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.lab.parts import Section
from fishbanks.management.rules import Reference
from fishbanks.management.rules._ready import ReadyRule, advice_curve, ready_rule
from fishbanks.numerics.grid import Progress
from fishbanks.studies.run import run_once


def walked(progress: Progress, scenario: Managed, seed: int) -> Section:
    findings, stock = run_once(scenario, seed), reference_of(scenario)
    rule, series = ready_rule(scenario.rule, stock), findings.tables["series"]
    series = series.assign(**findings.tables["estimates"]) if stock.is_estimated else series
    plots = [_over_time(findings.plots[0]), _rule_plot(rule, stock, series)]
    ending = (
        f"Over {scenario.years} years the catch averaged {rounded(findings.summary['mean_catch'])} a year, and the"
        f" stock ended at {percent(findings.summary['final_stock'] / stock.K)} of K. That was one future of many."
    )
    extra = {"years": list(_years(scenario, seed, rule, series)), "ending": ending, "stock": reference_levels(stock)}
    return Section(plots, _lesson(series, stock), tables=findings.tables, notes=[glossary(stock)], extra=extra)


def _lesson(series: pd.DataFrame, stock: Reference) -> str:
    """What the charts show: how wrong the surveys were, and where the rule took the stock all the same."""
    alive = series[series["stock"] > 0]
    error = (alive["estimate"] / alive["stock"] - 1).abs().median() if len(alive) else 0
    source = "estimate" if stock.is_estimated else "survey"
    seen = f"In a typical year the {source} is {error:.0%} off." if error >= 0.005 else f"The {source} is nearly exact."
    lowest, low_years = series["next_stock"].min() / stock.K, (series["next_stock"] < stock.limit * stock.K).sum()
    if low_years:
        return (
            f"{seen} The stock ends {low_years} of {len(series)} years below its limit, and falls to {lowest:.0%} of K."
        )
    return f"{seen} Steering by it, this rule lets the stock fall no lower than {lowest:.0%} of K."


def reference_levels(stock: Reference) -> dict[str, float]:
    return {"K": stock.K, "msy": stock.msy, "fmsy": stock.fmsy, "peak": stock.bmsy / stock.K, "limit": stock.limit}


def glossary(stock: Reference) -> str:
    return (
        f"K is the unfished stock, {rounded(stock.K)}. MSY is the largest catch that can last, {rounded(stock.msy)} a"
        f" year, and Bmsy is the stock that gives it, {rounded(stock.bmsy)}. Blim is the stock to stay above,"
        f" {rounded(stock.limit * stock.K)}."
    )


def _over_time(plot: Plot) -> Plot:
    """In the story's words, which are short enough for three charts in a row."""
    stock, catch, *estimated_msy = plot.panels
    true, seen, *others = stock.marks
    marks = [true, replace(seen, label="survey") if isinstance(seen, Line) and not estimated_msy else seen, *others]
    panels = [replace(stock, y_label="Stock", marks=marks), catch]
    return replace(plot, title="The truth, and what the manager saw", panels=panels)


def _rule_plot(rule: ReadyRule, stock: Reference, series: pd.DataFrame) -> Plot:
    right = max(1.2, 1.05 * series[["estimate", "stock"]].max().max() / stock.K)
    densities = np.linspace(0, right, 241)
    curve = advice_curve(rule, densities * stock.K)
    top = 1.15 * max(stock.msy, series[["advice", "catch"]].max().max())
    marks: list[Mark] = [Level(stock.msy, "MSY")]
    if curve is None:
        marks.append(Line([0, right], [0, 0], colour=GREY, style="faint"))
        caption = "This rule remembers past years, so no one curve shows it."
    else:
        marks.append(Line(densities, curve, colour=INK))
        caption = "The manager reads the advice off the curve, at the surveyed stock."
        if stock.is_estimated:
            caption = "This is the curve of a manager who knows. The dots lie off it, as the estimates move it."
        caption += " The ring is the true stock and catch."
    panel = Panel("Stock / K", "Catch", marks, x_limits=(0, right), y_limits=(0, top))
    return Plot("rule", "The rule", [panel], caption=caption)


def _years(scenario: Managed, seed: int, rule: ReadyRule, series: pd.DataFrame) -> Iterator[dict[str, Any]]:
    is_missed = np.isnan(Futures(scenario, seed).model.survey_noise[:, 0, 0])
    is_estimated = rule.reference.is_estimated
    uncapped = None if is_estimated else advice_curve(rule, series["estimate"].to_numpy())
    for at, row in enumerate(series.to_dict("records")):
        surveyed = max(0, at - scenario.lag)
        while is_missed[surveyed]:
            surveyed -= 1
        was_missed = surveyed < max(0, at - scenario.lag)
        wanted = None if uncapped is None else uncapped[at]
        story = [
            ("The fit said", row["estimate"], _fit(row, rule.reference))
            if is_estimated
            else ("The survey said", row["estimate"], _survey(row, at - surveyed, was_missed)),
            ("The rule advised", row["advice"], _advice(row, scenario, rule, wanted)),
            ("The fleet caught", row["catch"], _catch(row)),
            ("The stock became", row["next_stock"], _stock(row, scenario)),
        ]
        told = [{"heading": heading, "number": rounded(value), "text": text} for heading, value, text in story]
        yield {**{str(key): value for key, value in row.items()}, "story": told}


def _against(value: float, truth: float, more: str, less: str) -> str:
    """Such as '12% too high', or '' if the gap rounds to nothing."""
    gap = value / truth - 1 if truth else 0
    return "" if abs(gap) < 0.005 else f"{abs(gap):,.0%} {more if gap > 0 else less}"


def _survey(row: dict[Any, float], age: int, was_missed: bool) -> str:
    old = f"It is {age} year{'s' * (age > 1)} old. " if age else ""
    return "A survey was missed, and the last one stands. " * was_missed + old + _truth(row)


def _fit(row: dict[Any, float], true: Reference) -> str:
    error = _against(row["estimated_msy"], true.msy, "too high", "too low") or "right"
    msy = f" It puts MSY at {rounded(row['estimated_msy'])}, which is {error}."
    return "This year's fit failed, and the last one stands. " * bool(row["has_failed"]) + _truth(row) + msy


def _truth(row: dict[Any, float]) -> str:
    if row["estimate"] and not row["stock"]:
        return "In truth there are no fish left."
    error = _against(row["estimate"], row["stock"], "too high", "too low")
    return f"The true stock is {rounded(row['stock'])}, so that is {error or 'right'}."


def _advice(row: dict[Any, float], scenario: Managed, rule: ReadyRule, uncapped: float | None) -> str:
    closed = " The fishery is closed." * (row["advice"] == 0)
    if (row["year"] - 1) % scenario.assessment_interval:
        return "There was no assessment this year" + ", so the last advice stands" * rule.rule.STANDS + "." + closed
    if row.get("has_failed"):
        return "With no new fit" + (", the last advice stands." if rule.rule.STANDS else " there is no pulse.") + closed
    seen = (
        f"The manager believes that the stock is at {row['estimate'] / row.get('estimated_K', scenario.K):,.0%} of K."
    )
    if "estimated_K" in row:
        return f"{seen} K is put at {rounded(row['estimated_K'])}.{closed}"
    if uncapped is None:
        return f"{seen} This rule also looks at earlier years.{closed}"
    if rule.rule.cap is not None and not np.isclose(uncapped, row["advice"]):
        return f"{seen} The curve gives {rounded(uncapped)}, but the limit on yearly change holds it back.{closed}"
    return seen + closed


def _catch(row: dict[Any, float]) -> str:
    if not row["catch"]:
        return "There was nothing left to catch." if row["advice"] else "The boats stayed in port."
    if row["catch"] >= row["stock"]:
        return "That is every fish that there was."
    error = _against(row["catch"], row["advice"], "more than", "less than")
    return f"That is {error or 'just what was'} advised, and {percent(row['catch'] / row['stock'])} of the true stock."


def _stock(row: dict[Any, float], scenario: Managed) -> str:
    before, after = row["stock"], row["next_stock"]
    if not after:
        return "The stock is gone."
    grown, density = after - before + row["catch"], after / scenario.K
    grown = 0 if abs(grown) < 1e-9 * scenario.K else grown  # Only rounding is left of it.
    nature = f"Nature {'added' if grown >= 0 else 'took'} {rounded(abs(grown))}"
    moved = "more than the catch, so it rose to" if after > before else "less than the catch, so it fell to"
    if rounded(after) == rounded(before):
        moved = "and it stayed at"
    elif grown <= 0 or not row["catch"]:
        moved = "and" + moved.partition(", so")[2]
    alarm = " It has collapsed." if density < scenario.collapse else " That is below Blim." * (density < scenario.limit)
    return f"{nature}, {moved} {density:,.0%} of K.{alarm}"
