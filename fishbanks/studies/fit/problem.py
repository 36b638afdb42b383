"""From catches, indices and the choice of model to a checked problem."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import special

from fishbanks.errors import InputError, unknown_name
from fishbanks.numerics.compiling import Floats
from fishbanks.stocks.growth import LAWS
from fishbanks.studies.fit.production import edge_of_collapse

LEVEL = 0.95
# Past r = 2 an unfished stock cycles and then turns chaotic, and its wiggles can match any noise.
RATES = (0.005, 2.0)
CAPACITIES = (0.5, 1e5)  # In largest catches.
STARTS = (0.01, 3.0)  # In K.
SHAPES = (1e-5, 10.0)  # The least is Fox's model, to five digits.
# Assessments name the laws after those who first fitted them, and scenarios by the curve.
GROWTHS = {"schaefer": "logistic", "fox": "gompertz", "pella": "pella"}
START_BOUNDS = {"capacity": (1.0, 1.0), "free": STARTS}
LEAST_FREEDOM = 3
MAX_YEARS, MAX_INDICES = 500, 30


@dataclass(frozen=True)
class Problem:
    """Catches in units of the largest, and bounds on a point of the production model. Equal bounds fix an axis."""

    law: int
    catch: Floats
    log_indices: Floats
    low: Floats
    high: Floats

    @cached_property
    def observations(self) -> int:
        return int(np.isfinite(self.log_indices).sum())

    @property
    def data(self) -> tuple[int, Floats, Floats, int]:
        """The last arguments of `misfit`."""
        return self.law, self.catch, self.log_indices, self.observations

    @property
    def freedom(self) -> int:
        """Observations, less the free axes and a q for each index."""
        return self.observations - int((self.low < self.high).sum()) - len(self.log_indices)

    @property
    def tolerated_cost(self) -> float:
        """How far above the least an NLL may lie at `LEVEL`. This is the F test, which suits short series."""
        return self.observations / 2 * math.log1p(special.fdtri(1, self.freedom, LEVEL) / self.freedom)

    def is_free(self, axis: int) -> bool:
        return bool(self.low[axis] < self.high[axis])

    def is_on_bound(self, point: Floats, axis: int) -> bool:
        return self.is_free(axis) and bool(min(point[axis] - self.low[axis], self.high[axis] - point[axis]) < 0.02)

    def edge(self, point: Floats, axis: int) -> float:
        """The value on the axis of r or K below which the stock could not give its catches."""
        return edge_of_collapse(self.law, point, axis, self.low[axis], self.high[axis], self.catch)

    def bounded(self, axis: int, low: float, high: float) -> Self:
        lows, highs = self.low.copy(), self.high.copy()
        lows[axis], highs[axis] = low, high
        return replace(self, low=lows, high=highs)


def usable_indices(indices: Mapping[str, Floats]) -> dict[str, Floats]:
    """A lone value says nothing of the stock, since its own q explains it."""
    return {name: np.asarray(index, float) for name, index in indices.items() if (~np.isnan(index)).sum() > 1}


def lone_value_notes(indices: Mapping[str, Floats]) -> list[str]:
    used = usable_indices(indices)
    return [f"The index {name!r} was left out: it has fewer than 2 values." for name in indices if name not in used]


def checked_problem(catch: Floats, indices: Mapping[str, Floats], growth: str, start: str) -> Problem:
    if growth not in GROWTHS:
        raise unknown_name("growth", str(growth), GROWTHS)
    if start not in START_BOUNDS:
        raise unknown_name("start", str(start), START_BOUNDS)
    _check_series(catch, indices)
    least, greatest = SHAPES if growth == "pella" else (1, 1)
    low, high = np.log([RATES, CAPACITIES, START_BOUNDS[start], (1 + least, 1 + greatest)]).T.copy()
    problem = Problem(LAWS.index(GROWTHS[growth]), catch / catch.max(), np.log(list(indices.values())), low, high)
    if problem.freedom < LEAST_FREEDOM:
        needed = problem.observations + LEAST_FREEDOM - problem.freedom
        raise InputError(
            f"{problem.observations} index values are too few: this model needs at least {needed}, and 15 years or"
            " more for a useful answer. Add years."
        )
    return problem


def _check_series(catch: Floats, indices: Mapping[str, Floats]) -> None:
    if not indices:
        raise InputError("No index has more than one value, which is too few. Add years of an index, or of effort.")
    if len(catch) > MAX_YEARS:
        raise InputError(f"A fit takes at most {MAX_YEARS} years, not {len(catch):,}. Choose some with --years.")
    if len(indices) > MAX_INDICES:
        raise InputError(f"A fit takes at most {MAX_INDICES} indices, not {len(indices):,}. Choose some with --index.")
    if not np.isfinite(catch).all() or (catch < 0).any():
        raise InputError("Every year needs a catch of 0 or more.")
    if not catch.any():
        raise InputError("Every catch is 0, and only catches can tell the size of a stock. Add years with fishing.")
    for name, index in indices.items():
        if len(index) - len(catch) not in (0, 1) or (index <= 0).any() or np.isinf(index).any():
            raise InputError(f"The index {name!r} needs a value above 0, or a gap, for each year of catch.")
