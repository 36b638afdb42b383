"""Profile likelihoods: how well the data can be explained with r or K held at other values."""

from dataclasses import dataclass

import numpy as np

from fishbanks.analysis.fitting.search import Optimum, Problem, best_from, first_guesses, search
from fishbanks.core.compiling import Floats
from fishbanks.core.production import CAPACITY, RATE

_STEPS = 0.02 * 1.25 ** np.arange(31)


@dataclass(frozen=True)
class Profile:
    """At each of the rising `values`, the least NLL less the best fit's. The data allow it up to `tolerated`."""

    values: Floats
    rises: Floats
    tolerated: float

    @property
    def allowed(self) -> tuple[float, float]:
        """The least and the greatest value that the data allow, within the bounds of the search."""
        inside = np.flatnonzero(self.rises <= self.tolerated)
        return self._crossing(inside[0], inside[0] - 1), self._crossing(inside[-1], inside[-1] + 1)

    @property
    def is_open_below(self) -> bool:
        return bool(self.rises[0] <= self.tolerated)

    @property
    def is_open_above(self) -> bool:
        return bool(self.rises[-1] <= self.tolerated)

    def _crossing(self, inside: int, outside: int) -> float:
        if not 0 <= outside < len(self.values):
            return float(self.values[inside])
        pair = [inside, outside]
        return float(np.exp(np.interp(self.tolerated, self.rises[pair], np.log(self.values[pair]))))


@dataclass(frozen=True)
class Landscape:
    """The best fit to a problem, and the profiles through it. K is in largest catches."""

    problem: Problem
    best: Optimum
    r: Profile
    K: Profile


def explore(problem: Problem) -> Landscape:
    best = search(problem)
    walks = {axis: _walk(problem, best, axis) for axis in (RATE, CAPACITY)}
    lowest = min(walks[RATE] + walks[CAPACITY], key=lambda optimum: optimum.cost)
    if lowest.cost < best.cost - 1e-4:  # A walk has found a valley that the first guesses missed.
        best = search(problem, [lowest.point])
        walks = {axis: _walk(problem, best, axis) for axis in walks}
    r, K = (
        Profile(
            np.exp([optimum.point[axis] for optimum in walk]),
            np.array([max(0.0, optimum.cost - best.cost) for optimum in walk]),
            problem.tolerated_cost,
        )
        for axis, walk in walks.items()
    )
    return Landscape(problem, best, r, K)


def _walk(problem: Problem, best: Optimum, axis: int) -> list[Optimum]:
    """The best fit with `axis` held at each of some values, in rising order from bound to bound."""
    found = [best]
    for sign in (-1, 1):
        last = best
        values = np.clip(best.point[axis] + sign * _STEPS, problem.low[axis], problem.high[axis])
        for place, value in enumerate(dict.fromkeys(values)):
            held = problem.bounded(axis, value, value)
            # Following the valley is quick, and fresh guesses now and then find any other valley.
            fresh = first_guesses(held) if place % 4 == 3 else ()
            last = best_from(held, [last.point, _at_same_yield(last.point, axis, value), *fresh])
            found.append(last)
    found.sort(key=lambda optimum: optimum.point[axis])
    # A valley that was found late is followed back.
    for place in [*range(len(found) - 2, 0, -1), *range(1, len(found) - 1)]:
        value = found[place].point[axis]
        again = best_from(problem.bounded(axis, value, value), [found[place - 1].point, found[place + 1].point])
        found[place] = min(found[place], again, key=lambda optimum: optimum.cost)
    return found


def _at_same_yield(point: Floats, axis: int, value: float) -> Floats:
    moved = point.copy()
    moved[[RATE, CAPACITY]] -= value - point[axis]
    moved[axis] = value
    return moved
