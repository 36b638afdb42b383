"""What a yearly stock does in the long run: its reference points, and where a rule takes it when luck is left out."""

from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.files.plots import INK, Level, Line, Mark, Panel, Plot
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of, reference_points
from fishbanks.fishery.scenarios.builtin import Yearly
from fishbanks.fishery.scenarios.managed import MAX_YEARS, ManagedStock, Uncertainty
from fishbanks.management.rules._ready import advice_curve, ready_rule
from fishbanks.studies.results import Findings

LAST_YEARS = 120  # A whole number of most cycles of good and bad years.
_TWO_SPECIES = (
    "Each MSY and curve holds the other species at its own MSY. The other points move both, and may yield more."
)
_LUCK = ("process_sd", "noise_sd", "survey_sd", "observation_sd", "implementation_sd", "survey_gaps")


def yearly_findings(scenario: Yearly) -> Findings:
    """The summary is over all species."""
    points, names = reference_points(scenario), ("msy", "mey", "open_access") if scenario.price else ("msy",)
    found = [(species, name, getattr(own, name)) for species, own in points.items() for name in names]
    table = pd.DataFrame({"species": species, "point": name, **asdict(point)} for species, name, point in found)
    sums = table.drop(columns="species").groupby("point").sum()
    summary = {f"{name}_{part}": sums[part][name] for name in names for part in ("stock", "catch", "effort")}
    curves, panels = [], []
    for place, (species, own) in enumerate(points.items()):
        stocks = own.escapements + own.regrowths
        curves.append(pd.DataFrame({"species": species, "stock": stocks, "catch": own.regrowths}))
        marks: list[Mark] = [Line(stocks, own.regrowths, "lasting catch"), Level(own.msy.stock, "Bmsy", "x")]
        if scenario.price:
            marks.append(Line([own.mey.stock], [own.mey.catch], "most profit", INK, "points"))
            marks.append(Line([own.open_access.stock], [own.open_access.catch], "open access", INK, "rings"))
        if scenario.rule and not scenario.stock.fixed_fishing:
            advice = advice_curve(ready_rule(scenario.rule, reference_of(scenario).parts[place]), stocks)
            marks += [] if advice is None else [Line(stocks, advice, "the rule's advice")]
        title, top = f"The {species} species" * (len(points) > 1), 1.6 * own.msy.catch or None
        panels.append(Panel("Stock before fishing", "Catch a year", marks, title, y_limits=(0, top)))
    tables = {"reference_points": table, "yield_curve": pd.concat(curves, ignore_index=True)}
    summary |= _long_run(scenario) | ({"note": _TWO_SPECIES} if len(points) > 1 else {})
    title = "Equilibria" + ". A curve holds the other species at its MSY, and the points do not" * (len(points) > 1)
    findings = Findings(summary, tables, [Plot("equilibria", title, panels)])
    return findings.with_report(scenario.stock.analysis()) if isinstance(scenario, ManagedStock) else findings


def _long_run(scenario: Yearly) -> dict[str, Any]:
    """A lag or a memory can make a rule swing for ever about its equilibrium, so the rule is run."""
    if not scenario.rule:
        return {}
    changes = dict.fromkeys(_LUCK, 0) | {"years": MAX_YEARS, "uncertainty": Uncertainty()}
    calm = scenario.model_copy(update={key: changes[key] for key in changes.keys() & type(scenario).model_fields})
    paths = Futures(calm, seed=0).run(ready_rule(scenario.rule, reference_of(calm)))
    stock, catch = (path[-LAST_YEARS:].sum(axis=(1, 2)) for path in (paths.biomass, paths.archive.catch))
    ends = {"mean_stock": stock.mean(), "minimum_stock": stock.min(), "maximum_stock": stock.max()}
    return ends | {"mean_catch": catch.mean(), "settles": np.ptp(stock) <= 1e-6 * sum(scenario.capacities.values())}
