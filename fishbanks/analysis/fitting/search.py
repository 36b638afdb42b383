"""The search for the likeliest stock."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple, Self

import numpy as np
from scipy import optimize, special

from fishbanks.core.compiling import Floats
from fishbanks.core.production import misfit, point_at

LEVEL = 0.95
# Past r = 2 an unfished stock cycles and then turns chaotic, and its wiggles can match any noise.
RATES = (0.005, 2.0)
CAPACITIES = (0.5, 1e5)  # In largest catches.
STARTS = (0.01, 3.0)  # In K.
SHAPES = (0.02, 10.0)
_FIRST_GUESSES = ((0.05, 0.2, 0.5, 1.2), (3, 8, 20, 60, 1000), (0.2, 0.5, 1.1), (0.3, 2))


class Optimum(NamedTuple):
    cost: float  # The NLL, and a penalty if the stock cannot give the catch.
    point: Floats
    is_settled: bool


@dataclass(frozen=True)
class Problem:
    """Catches in units of the largest, and bounds on a point of `core.production`. Equal bounds fix an axis."""

    law: int
    catch: Floats
    log_indices: Floats
    low: Floats
    high: Floats

    @cached_property
    def observations(self) -> int:
        return int(np.isfinite(self.log_indices).sum())

    @property
    def freedom(self) -> int:
        """Observations, less the free axes and a q for each index."""
        return self.observations - int((self.low < self.high).sum()) - len(self.log_indices)

    @property
    def tolerated_cost(self) -> float:
        """How far above the least an NLL may lie at `LEVEL`. This is the F test, which suits short series."""
        return self.observations / 2 * math.log1p(special.fdtri(1, self.freedom, LEVEL) / self.freedom)

    def is_on_bound(self, point: Floats, axis: int) -> bool:
        low, high = self.low[axis], self.high[axis]
        return bool(low < high and min(point[axis] - low, high - point[axis]) < 0.02)

    def bounded(self, axis: int, low: float, high: float) -> Self:
        lows, highs = self.low.copy(), self.high.copy()
        lows[axis], highs[axis] = low, high
        return replace(self, low=lows, high=highs)


def descend(problem: Problem, guess: Floats, tolerance: float = 1e-7) -> Optimum:
    """The optimum that Levenberg–Marquardt reaches from `guess`."""
    low, high, n = problem.low, problem.high, problem.observations
    # On a bound the cosine is flat and would hold the search, and near an angle of 0 MINPACK's differences vanish.
    shares = np.clip((guess - low) / np.maximum(high - low, 1e-12), 1e-3, 1 - 1e-3)
    angles, _, report, _, status = optimize.leastsq(
        misfit,
        2 * np.pi - np.arccos(2 * shares - 1),
        args=(low, high, problem.law, problem.catch, problem.log_indices, n),
        full_output=True,
        ftol=tolerance,
        xtol=tolerance,
        maxfev=round(-60 * math.log(tolerance)),
        factor=0.1,
        diag=np.ones(len(guess)),
    )
    return Optimum(n / 2 * math.log(report["fvec"] @ report["fvec"]), point_at(angles, low, high), status != 5)


def best_from(problem: Problem, guesses: Iterable[Floats]) -> Optimum:
    return min((descend(problem, guess) for guess in guesses), key=lambda optimum: optimum.cost)


def first_guesses(problem: Problem) -> Floats:
    """A fixed grid, so that the best fit does not depend on the seed."""
    return np.unique(np.clip(np.log(list(product(*_FIRST_GUESSES))), problem.low, problem.high), axis=0)


def search(problem: Problem, more_guesses: Iterable[Floats] = ()) -> Optimum:
    """The best of the optima near the first guesses, to the last digits."""
    return descend(problem, best_from(problem, [*first_guesses(problem), *more_guesses]).point, 1e-13)
