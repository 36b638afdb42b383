"""Panels that runs, sweeps and papers have in common."""

import numpy as np
import pandas as pd

from fishbanks.files.plots import BLUE, GREEN, GREY, ORANGE, RED, YELLOW, Band, Heat, Level, Line, Mark, Panel
from fishbanks.management.estimation.estimator import likely_range
from fishbanks.management.rules import Reference
from fishbanks.numerics.compiling import Floats, Records

CLASSES = ("unacceptable", "acceptable", "superior")


def drawn_limit(stock: Reference) -> float | None:
    """Blim, unless risk is judged on spawners that are not the stock which a chart shows."""
    life = stock.life_history
    return stock.limit * stock.K if life is None or np.isclose(life.spawning_share, 1) else None


def classified(values: Floats, bounds: tuple[float, float]) -> Floats:
    """The place of each value's class: at or below the lower bound, between, or at or above the upper."""
    return np.where(values >= bounds[1], 2, np.where(values > bounds[0], 1, 0))


def class_map(x: Floats, y: Floats, values: Floats, bounds: tuple[float, float]) -> Heat:
    low, high = (f"{bound:,.6g}" for bound in bounds)
    names = (f"{CLASSES[0]}, ≤ {low}", CLASSES[1], f"{CLASSES[2]}, ≥ {high}")
    return Heat(x, y, classified(values, bounds), classes=list(zip(names, (RED, YELLOW, BLUE), strict=True)))


def kobe_regions(right: float, top: float) -> list[Band]:
    """The four corners of a plot of F/Fmsy against B/Bmsy."""
    corners = [((1, right), 0, 1, GREEN), ((0, 1), 1, top, RED), ((0, 1), 0, 1, YELLOW), ((1, right), 1, top, ORANGE)]
    return [Band(x, (low, low), (high, high), colour=colour) for x, low, high, colour in corners]


def bifurcation_panel(diagram: pd.DataFrame, x_label: str, *extra: Level | Line) -> Panel:
    is_stable = diagram["kind"].str.startswith("stable")
    stable, others = diagram[is_stable], diagram[~is_stable]
    marks = [Line(stable["value"], stable["stock"], "stable", BLUE, "dots")]
    marks.append(Line(others["value"], others["stock"], "unstable", ORANGE, "dots"))
    return Panel(x_label, "Stock at equilibrium", [*marks, *extra], "Bifurcation diagram", y_limits=(None, None))


def policy_panels(series: pd.DataFrame, least: float, greatest: float, *extra: Line) -> list[Panel]:
    """The stock and the effort of an optimal policy, each beside the singular one."""

    def lines(name: str) -> list[Line]:
        singular = Line(series["year"], series[f"singular_{name}"], "singular", GREY, "dashed")
        return [Line(series["year"], series[name], "optimal"), singular]

    efforts: list[Mark] = [*lines("effort"), Level(least, "limits of effort"), Level(greatest), *extra]
    # The singular effort is endless where the path jumps, and the legend needs room above.
    room, singular_effort = greatest - least, series["singular_effort"]
    low = max(least - room / 2, min(least, singular_effort.min())) - 0.05 * room
    top = min(greatest + room / 2, max(greatest, singular_effort.max())) + 0.28 * room
    stock = Panel("Year", "Stock", lines("stock"), y_limits=(None, None))
    return [stock, Panel("Year", "Effort", efforts, y_limits=(low, top), legend_columns=2)]


def estimate_columns(estimates: Records) -> dict[str, Floats]:
    """One future's estimates by year, for a table."""
    low, high = likely_range(estimates, "stock")
    columns = {"estimate": estimates["stock"], "estimate_low": low, "estimate_high": high}
    columns |= {f"estimated_{name}": estimates[name] for name in ("K", "msy", "bmsy")}
    return columns | {"estimated_fmsy": estimates["msy"] / estimates["bmsy"], "has_failed": estimates["has_failed"]}


def estimate_marks(estimates: Records, name: str) -> list[Mark]:
    year, failed = np.arange(1, len(estimates) + 1), estimates["has_failed"]
    marks: list[Mark] = [Line(year, estimates[name], "estimate", RED)]
    marks.append(Band(year, *likely_range(estimates, name), "its 90% interval", RED))
    return marks + [Line(year[failed], estimates[name][failed], "failed fit", GREY, "rings")] * bool(failed.any())
