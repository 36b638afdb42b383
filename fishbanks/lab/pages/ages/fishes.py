"""The page's three fishes, and its third tab: all three under one effort."""

from typing import Any, NamedTuple, cast

import numpy as np
import pandas as pd

from fishbanks.files.plots import BLUE, GREEN, RED, Level, Line, Mark, Panel, Plot
from fishbanks.lab.form import Span
from fishbanks.lab.parts import Section
from fishbanks.numerics.grid import Progress
from fishbanks.stocks.ages import Ages
from fishbanks.stocks.ages.equilibrium import spaced_efforts, steady
from fishbanks.stocks.ages.year import projected
from fishbanks.studies.run import run_once

DEPLETED, REBUILT = 0.05, 0.5  # Of the unfished spawners.
LONGEST_WAIT = 200


class Fish(NamedTuple):
    name: str
    colour: str
    ages: Span  # Of first capture.
    widest_effort: float  # Of its charts.
    years: int  # In which a year class passes.


FISHES = {
    "cod": Fish("Cod", BLUE, Span(1, 12, 0.5), 0.6, 25),
    "sardine": Fish("Sardine", GREEN, Span(1, 7, 0.5), 2, 15),
    "roughy": Fish("Orange roughy", RED, Span(10, 70, 1.0), 0.5, 80),
}


def three_fishes(progress: Progress, *scenarios: Any) -> Section:
    effort, runs = scenarios[0].F, [run_once(scenario, 0).tables for scenario in scenarios]
    efforts = np.linspace(0, max(1, effort), 201)
    curves: list[Mark] = [Level(effort, "your effort", "x")]
    paths: list[Mark] = []
    for scenario, tables in zip(scenarios, runs, strict=True):
        fish, life, series = FISHES[scenario.preset], scenario.life, tables["series"]
        shares = steady(life, efforts).catch / scenario.stock.curves.points.msy
        curves.append(Line(efforts, 100 * shares, fish.name, fish.colour))
        paths.append(Line(series["year"], 100 * series["ssb"] / life.ssb0, fish.name, fish.colour))
    panels = [
        Panel("Effort, F", "Lasting catch (% of MSY)", curves),
        Panel("Years of this effort", "Spawners (% of unfished)", paths),
    ]
    table = pd.DataFrame({FISHES[scenario.preset].name: _column(scenario.stock, effort) for scenario in scenarios})
    table = table.rename_axis(" ").reset_index()
    left = {scenario.preset: steady(scenario.life, effort).spawners / scenario.life.ssb0 for scenario in scenarios}
    verdict = (
        f"In the end this effort leaves {left['sardine']:.0%} of the sardine's spawners, and {left['roughy']:.0%}"
        " of the roughy's. A roughy first spawns decades after it hatched, so the harm shows late and lasts long."
    )
    return Section(
        [Plot("fishes", "The three fishes under one effort", panels)],
        verdict,
        tables={"series": runs[-1]["series"], "fishes": table},
        shown={"Why they differ": table},
        notes=[
            f"Rebuilding is from {DEPLETED:.0%} of the unfished spawners to {REBUILT:.0%}, with no fishing."
            " The command and the series are the roughy's."
        ],
    )


def _column(stock: Ages, effort: float) -> dict[str, str]:
    life, points = stock.life, stock.curves.points
    return {
        "Age when half spawn": f"{stock.maturity_50:.0f}",
        "Natural deaths in a year": f"{-np.expm1(-stock.M):.0%}",
        "Fmsy": f"{points.fmsy:.2f}",
        "MSY, of the unfished spawners": f"{cast(float, points.msy) / life.ssb0:.1%}",
        "Spawners left by your effort": f"{steady(life, effort).spawners / life.ssb0:.0%}",
        "Years to rebuild": str(_years_to_rebuild(stock)),
    }


def _years_to_rebuild(stock: Ages) -> int:
    life = stock.life
    held = steady(life, spaced_efforts(life, np.linspace(0, 1, 2001)))
    depleted = held.numbers[np.argmax(held.spawners <= DEPLETED * life.ssb0)]
    numbers, _ = projected(life, depleted, 0.0, np.ones(LONGEST_WAIT))
    return int(np.argmax(numbers @ (life.maturity * life.weight) >= REBUILT * life.ssb0))
