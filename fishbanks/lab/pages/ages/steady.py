"""The first tab: the equilibrium at one effort. Its catch is the yield per recruit times the recruits."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.files.numbers import rounded
from fishbanks.files.plots import BLUE, GREEN, INK, Level, Line, Mark, Panel, Plot
from fishbanks.lab.pages.ages.fishes import FISHES
from fishbanks.lab.pages.ages.pyramid import pyramid_of
from fishbanks.lab.parts import Fact, Section, Tone
from fishbanks.numerics.grid import Progress
from fishbanks.stocks.ages import Ages
from fishbanks.stocks.ages.equilibrium import per_recruit, steady
from fishbanks.stocks.ages.reference_points import Points

FEW_RECRUITS = 0.5  # Of the unfished ones. Below it the page speaks of recruitment overfishing.
NEAR_MSY = 0.95
KG, GRAMS = 1e3, 1e6  # In a tonne.


def held(progress: Progress, scenario: Any, effort: float) -> Section:
    stock: Ages = scenario.stock
    life, points = stock.life, stock.curves.points
    now, each = steady(life, effort), per_recruit(life, effort)
    recruits, caught = float(now.recruits / life.r0), float(each.caught.sum())
    facts = [
        Fact("Lasting catch (t)", rounded(float(now.catch))),
        Fact("Yield per recruit (g)", rounded(GRAMS * float(each.catch))),
        Fact("Recruits", f"{recruits:.0%}", "bad" if recruits < FEW_RECRUITS else "plain"),
        Fact("Spawners", f"{now.spawners / life.ssb0:.0%}"),
        Fact("A caught fish (kg)", rounded(KG * float(each.catch) / caught) if caught else "none"),
        Fact("Fmsy", _effort(points.fmsy)),
        Fact("Fmax", _effort(points.fmax)),
    ]
    note = (
        "A recruit is a fish of age 1. Recruits and spawners are shares of those with no fishing. Fmsy gives the most"
        " lasting catch, and Fmax the most from each recruit."
    )
    verdict, tone = _verdict(effort, float(now.catch), recruits, points)
    tables = {name: pd.DataFrame(columns) for name, columns in stock.analysis().tables.items()}
    extra = {"pyramid": pyramid_of(stock, now.numbers[None])}
    return Section([_curves(stock, effort)], verdict, tone, facts, tables, notes=[note], extra=extra)


def _effort(point: float | None) -> str:
    return "none" if point is None else f"{point:.2f}"


def _verdict(effort: float, catch: float, recruits: float, points: Points) -> tuple[str, Tone]:
    is_past_fmax, is_past_fmsy = (peak is not None and effort > peak for peak in (points.fmax, points.fmsy))
    too_small = "fish are caught before they have grown, so each recruit yields less than it could"
    too_few = f"so few spawners are left that recruits fall to {recruits:.0%}"
    if recruits == 0:
        return "Recruitment overfishing: the spawners cannot replace themselves, and the stock dies out.", "bad"
    if recruits < FEW_RECRUITS and is_past_fmax:
        return f"Both kinds of overfishing: {too_small}, and {too_few}.", "bad"
    if recruits < FEW_RECRUITS:
        return f"Recruitment overfishing: {too_few}, though each of them yields well.", "bad"
    if is_past_fmax:
        return f"Growth overfishing: {too_small}. Recruits are at {recruits:.0%}.", "warning"
    if points.msy and catch >= NEAR_MSY * points.msy:
        return "This is about the most that can be caught for ever, at this age of first capture.", "good"
    if is_past_fmsy:
        return "Past the peak: more effort gets more from each recruit, but there are fewer recruits.", "warning"
    return "More effort would give more catch, year after year.", "plain"


def _curves(stock: Ages, effort: float) -> Plot:
    life, points = stock.life, stock.curves.points
    efforts = np.linspace(0, most := max(FISHES[stock.preset].widest_effort, effort), 201)

    def panel(label: str, at_effort: Callable[[Any], Any], name: str, peak: float | None, colour: str) -> Panel:
        marks: list[Mark] = [Line(efforts, at_effort(efforts), colour=colour)]
        marks.append(Line([effort], [at_effort(effort)], "your effort", INK, "points"))
        if peak is not None and peak <= most:
            marks.append(Level(peak, name, "x"))
        return Panel("Effort, F", label, marks, x_limits=(0, most))

    panels = [
        panel("Yield per recruit (g)", lambda F: GRAMS * per_recruit(life, F).catch, "Fmax", points.fmax, GREEN),
        panel("Lasting catch (t)", lambda F: steady(life, F).catch, "Fmsy", points.fmsy, BLUE),
    ]
    return Plot("yield", "Yield per recruit, and the yield curve", panels, columns=1)
