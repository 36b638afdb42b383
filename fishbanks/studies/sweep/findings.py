"""A sweep's points evaluated, and the summary, table and figure of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.errors import unknown_name
from fishbanks.files.plots import Heat, Line, Panel, Plot
from fishbanks.fishery.scenarios.choosing import own_files_named
from fishbanks.numerics.grid import Axis, Progress, evaluate_grid
from fishbanks.numerics.records import Columns
from fishbanks.numerics.workers import Workers
from fishbanks.settings.base import Settings
from fishbanks.settings.own_files import read_own_files
from fishbanks.stocks.pulses.pulse_map import DONE, ENDINGS
from fishbanks.studies.charts import CLASSES, class_map, classified
from fishbanks.studies.results import Findings
from fishbanks.studies.sweep.evaluators import Evaluator

# The first of these that a scenario reports is what its sweep maximises.
MAIN_MEASURES = ("total", "present_value", "total_catch", "mean_catch", "mean_profit")


def sweep_once(
    scenario: Settings,
    axes: Sequence[Axis],
    seed: int,
    measure: str | None = None,
    bounds: tuple[float, float] | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    cluster: Workers | None = None,
) -> Findings:
    evaluate = Evaluator(scenario, axes, seed, {file: read_own_files(file) for file in own_files_named(scenario)})
    first = evaluate({axis.key: np.array(axis.ends[:1]) for axis in axes})
    offered = first.keys() - {"ending"}
    usual = "final_stock" if getattr(scenario, "rule", None) == "none" and "final_stock" in offered else None
    measure = measure or usual or next(name for name in MAIN_MEASURES if name in offered)
    if measure not in offered:
        raise unknown_name("measure", measure, sorted(offered))
    columns = evaluate_grid(axes, evaluate, threads if evaluate.is_compiled else 1, progress, cluster, first)
    return _findings(axes, columns, measure, bounds)


def _findings(axes: Sequence[Axis], columns: Columns, measure: str, bounds: tuple[float, float] | None) -> Findings:
    values, endings = columns[measure], columns.pop("ending", None)
    maximum = np.fmax.reduce(values)
    best = int(np.argmax(values == maximum))
    unfinished = np.isnan(columns.get("final_stock", 0.0)) if endings is None else endings != DONE
    summary: dict[str, Any] = {
        "points": len(values),
        "maximum": maximum,
        "measure": measure,
        "at": None if np.isnan(maximum) else {axis.key: float(columns[axis.key][best]) for axis in axes},
        "unfinished": int(np.sum(unfinished)),
    }
    grid = pd.DataFrame(columns, copy=False)
    if endings is not None:
        grid["ending"] = pd.Categorical.from_codes(endings.astype(np.int8), pd.Index(ENDINGS))
    if bounds:
        codes = np.where(np.isnan(values), -1, classified(values, bounds)).astype(np.int8)
        grid["class"] = pd.Categorical.from_codes(codes, pd.Index(CLASSES))
    return Findings(summary, {"grid": grid}, [_plot(axes, columns, measure, bounds, best)])


def _plot(axes: Sequence[Axis], columns: Columns, measure: str, bounds: tuple[float, float] | None, best: int) -> Plot:
    """A curve or a map over the first two axes that vary, through the best point of any others."""
    shape = [axis.count for axis in axes]
    shown = [axis for axis in axes if axis.count > 1][:2] or [axes[0]]
    places = np.unravel_index(best, shape)
    cut = tuple(slice(None) if axis in shown else at for axis, at in zip(axes, places, strict=True))
    held = "".join(f", at {axis.key} = {columns[axis.key][best]:g}" for axis in axes if axis not in shown)
    values = columns[measure].reshape(shape)[cut]
    if len(shown) == 1:
        # Runs that empty a stock score so low that they would flatten the rest.
        top = np.fmax.reduce(values)
        limits = (0, 1.05 * top) if np.fmin.reduce(values) < -top < 0 else (None, None)
        line = Line(columns[shown[0].key].reshape(shape)[cut], values, style="dots" if len(values) > 60 else "points")
        panel = Panel(shown[0].key, measure, [line], y_limits=limits)
    else:
        y, x = shown[0].values, shown[1].values
        heat = class_map(x, y, values, bounds) if bounds and values.size < 2e7 else Heat(x, y, values, measure)
        panel = Panel(shown[1].key, shown[0].key, [heat])
    return Plot("grid", f"{measure}{held}", [panel])
