"""The second tab: one good year's recruits grow, are caught and die, in a stock that was at rest."""

from typing import Any

import numpy as np

from fishbanks.files.plots import BLUE, GREY, ORANGE, Line, Panel, Plot
from fishbanks.lab.pages.ages.pyramid import pyramid_of
from fishbanks.lab.parts import Fact, Section
from fishbanks.numerics.grid import Progress
from fishbanks.settings.base import Settings, changed
from fishbanks.stocks.ages.equilibrium import steady
from fishbanks.studies.run import run_once

SPAWNED = 1  # So they are of age 1 when that year ends, and of age n when year n does.


def with_strong_year(scenario: Any, factor: float) -> Settings:
    """It starts where its effort holds it, or unfished if that effort would end it."""
    start = float(f"{steady(scenario.life, scenario.F).exploitable:.6g}") or None
    strong = {"strong_year": SPAWNED, "strong_year_factor": factor} if factor != 1 else {}
    run: Settings = changed(scenario, {"start": start, **strong})
    return run


def passing(progress: Progress, scenario: Any) -> Section:
    tables = run_once(scenario, 0).tables
    series, without = tables["series"], run_once(scenario.model_copy(update={"strong_year": None}), 0).tables["series"]
    numbers = tables["numbers_at_age"]["numbers"].to_numpy().reshape(-1, scenario.max_age)
    is_strong = scenario.strong_year is not None
    marked = [age if is_strong and 0 < age < scenario.max_age else None for age in range(len(numbers))]
    panels = []
    # The series has the spawners at each year's start, which is the end of the one before.
    for name, label, colour, before in (("catch", "Catch (t)", ORANGE, 0), ("ssb", "Spawners (t)", BLUE, 1)):
        years = series["year"] - before
        lines = [Line(years, without[name], "without it", GREY, "dashed"), Line(years, series[name], "with it", colour)]
        panels.append(Panel("Year", label, lines, x_limits=(0, scenario.years)))
    facts = []
    verdict = "Every year class is alike, so no bulge climbs the pyramid."
    if is_strong:
        verdict = "They climb the pyramid, a step each year."
    if is_strong and scenario.F:
        gains = (series["catch"] / without["catch"] - 1).to_numpy()
        peak = int(np.argmax(gains))
        verdict += f" The catch gains most in year {peak + 1}, with no change in the fishing."
        facts = [Fact("Best year", str(peak + 1)), Fact("Extra catch then", f"{gains[peak]:.0%}")]
    notes = ["This effort would end the stock, so the run starts from an unfished one."] * (scenario.start is None)
    plot = Plot("years", "Catch and spawners", panels, columns=1)
    extra = {"pyramid": pyramid_of(scenario.stock, numbers, marked)}
    return Section([plot], verdict, "plain", facts, tables, notes=notes, extra=extra)
