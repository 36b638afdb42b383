import numpy as np
import pandas as pd

from fishbanks.files.plots import GREY, INK, ORANGE, Level, Line, Mark, Panel, Plot
from fishbanks.fishery.futures import Course, Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import ManagedKind, ManagedStock
from fishbanks.management import indicators
from fishbanks.management.advice import EARLIER_SURVEYS
from fishbanks.management.closed_loop import Paths
from fishbanks.management.estimation.advising import EstimatedPaths, estimates_in
from fishbanks.management.rules._ready import ready_rule
from fishbanks.studies.charts import drawn_limit, estimate_columns, estimate_marks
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
    stock: list[Mark] = [Line(year, series["stock"], "true stock")]
    catch = [Line(year, series["catch"], "catch", ORANGE)]
    if (estimates := estimates_in(paths)) is not None:
        stock += estimate_marks(estimates[:, 0, 0], "stock")
    elif not fixed:
        stock.append(Line(year, series["estimate"], "the manager's estimate", INK, "dots"))
    if not fixed:
        catch.append(Line(year, series["advice"], "advice", GREY, "dashed"))
    if (limit := drawn_limit(reference)) is not None:
        stock.append(Level(limit, "Blim"))
    panels = [
        Panel("Year", "Stock at the year's start", stock),
        Panel("Year", "Catch", [*catch, Level(reference.msy, "MSY")]),
    ]
    if estimates is not None:
        table = series[["year", "stock"]].assign(**estimate_columns(estimates[:, 0, 0]))
        series["estimate"], others["estimates"] = table["estimate"], table
        summary["estimated"] = {name: table[f"estimated_{name}"].iloc[-1] for name in ("K", "msy", "bmsy", "fmsy")}
        summary["failed_fits"] = int(table["has_failed"].sum())
        msy = [*estimate_marks(estimates[:, 0, 0], "msy"), Level(criteria.msy[0], "truth")]
        panels.append(Panel("Year", "MSY", msy))
    findings = Findings(summary, {"series": series, **others}, [Plot("series", f"Rule: {summary['rule']}", panels)])
    return findings.with_report(future.stock.history(np.array(course.states)[..., 0]))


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
