from dataclasses import replace

import numpy as np
import pandas as pd

from fishbanks.files.plots import GREY, INK, ORANGE, Level, Line, Panel, Plot
from fishbanks.fishery.futures import Course, Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import ManagedKind, ManagedStock
from fishbanks.management import indicators
from fishbanks.management.advice import EARLIER_SURVEYS
from fishbanks.management.closed_loop import Paths
from fishbanks.management.estimation.advising import EstimatedPaths, estimates_in
from fishbanks.management.rules._ready import ready_rule
from fishbanks.numerics.compiling import Records
from fishbanks.studies.charts import estimate_columns, estimate_marks
from fishbanks.studies.compare.scoring import criteria_of, new_terms, score, totals_of
from fishbanks.studies.results import Findings


def run(scenario: ManagedStock, seed: int, agents: bool) -> Findings:
    """The first of the futures that `compare` runs with this seed."""
    reference, future = reference_of(scenario), Futures(scenario, seed)
    rule = ready_rule(scenario.rule, reference)
    paths, others = _with_agents(scenario, seed) if agents else (future.run(rule), {})
    course = Course(future)
    for caught in paths.archive.catch[1:, 0, 0] if isinstance(scenario, ManagedKind) else ():
        course.add_year({"sea": caught})
    totals = totals_of(future, paths._replace(signs=course.signs()))
    scores = score(criteria := criteria_of(future), rule, totals, new_terms()).sums[indicators.ALL]
    stocks, index = totals.stocks, paths.archive.indices[EARLIER_SURVEYS:, 0, 0]
    year = np.arange(1, scenario.years + 1)
    seen = {"index": index, "estimate": index / scenario.catchability}
    advised = totals.catch if future.stock.fixed_fishing else totals.advice
    fished = {"advice": advised[1:, 0], "catch": totals.catch[1:, 0]}
    series = pd.DataFrame({"year": year, "stock": stocks[:-1, 0], **seen, **fished, "next_stock": stocks[1:, 0]})
    summary = {"final_stock": stocks[-1, 0], "mean_catch": scores[indicators.CATCH], "aav": scores[indicators.AAV]}
    if scenario.price:
        summary |= {"mean_profit": scores[indicators.PROFIT], "discounted_profit": scores[indicators.VALUE]}
    summary["reference"] = {"msy": reference.msy, "bmsy": reference.bmsy, "fmsy": reference.fmsy}
    fixed = future.stock.fixed_fishing
    summary["rule"] = f"none, at {fixed} = {getattr(scenario, fixed):g}" if fixed else rule.spelled_out
    if scenario.warnings:
        summary["warning"] = " ".join(scenario.cautions)
    estimate = Line(year, series["estimate"], "the manager's estimate", INK, "dots")
    stock = [Line(year, series["stock"], "true stock"), estimate]
    catch = [Line(year, series["catch"], "catch", ORANGE), Line(year, series["advice"], "advice", GREY, "dashed")]
    panels = [
        Panel("Year", "Stock at the year's start", [*stock, Level(reference.limit * reference.K, "Blim")]),
        Panel("Year", "Catch", [*catch, Level(reference.msy, "MSY")]),
    ]
    if (estimates := estimates_in(paths)) is not None:
        table = series[["year", "stock"]].assign(**estimate_columns(estimates[:, 0, 0]))
        series["estimate"], others["estimates"] = table["estimate"], table
        summary["estimated"] = {name: table[f"estimated_{name}"].iloc[-1] for name in ("K", "msy", "bmsy", "fmsy")}
        summary["failed_fits"] = int(table["has_failed"].sum())
        panels = _with_estimates(panels, estimates[:, 0, 0], criteria.msy[0])
    findings = Findings(summary, {"series": series, **others}, [Plot("series", f"Rule: {summary['rule']}", panels)])
    return findings.with_report(future.stock.history(np.array(course.states)[..., 0]))


def _with_estimates(panels: list[Panel], estimates: Records, msy: float) -> list[Panel]:
    """They take the survey's place."""
    true, _, limit = panels[0].marks
    stock = replace(panels[0], marks=[true, *estimate_marks(estimates, "stock"), limit])
    return [stock, *panels[1:], Panel("Year", "MSY", [*estimate_marks(estimates, "msy"), Level(msy, "truth")])]


def _with_agents(scenario: ManagedStock, seed: int) -> tuple[Paths, dict[str, pd.DataFrame]]:
    # Mesa is slow to import.
    from fishbanks.fishery.model import Fishery
    from fishbanks.fishery.sharers import sharer_table

    model = Fishery(scenario, rng=seed)
    first = model.stock
    model.run_model()
    biomass = np.reshape([first, *model.datacollector.model_vars["stock"]], (-1, 1, 1))
    archive, estimator = model.manager.assessment.archive, model.manager.assessment.estimator
    paths = EstimatedPaths(biomass, biomass, archive.catch, np.empty(0), archive, np.empty(0))
    paths.estimates = estimator.estimates if estimator else None
    return paths, {"fishers": sharer_table(model.fishers)}
