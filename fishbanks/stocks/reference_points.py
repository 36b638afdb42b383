"""Where any yearly stock can be held for ever, in average years: MSY, MEY and open access."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from fishbanks.numerics.compiling import Floats

LEVELS = np.linspace(0, 1, 401)
MAX_ROUNDS = 20
BIOMASS, CATCH, EFFORT, PROFIT, IS_REACHABLE = range(5)
# From levels of [area, point] to the steady states there, as [quantity, area, point].
SteadyStates = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Steady:
    """A catch that growth makes up for. `stock` is before fishing, and `effort` is in ships where there are any."""

    stock: float
    catch: float
    effort: float
    profit: float

    @property
    def escapement(self) -> float:
        return self.stock - self.catch


@dataclass(frozen=True)
class ReferencePoints:
    """Of one species. `regrowths` go with `escapements`, which are spread over its areas as their capacities are.

    Another species is at its own MSY for that curve and for `msy`, and at its own `mey` and `open_access` for those.
    """

    capacity: float
    escapements: Floats
    regrowths: Floats
    msy: Steady
    mey: Steady
    open_access: Steady
    msy_levels: Floats  # For each of its areas.


def search(
    steady_states: SteadyStates,
    levels: Floats,
    capacities: Floats,
    species: Mapping[str, list[int]],
    msy_level: float | None = None,
) -> dict[str, ReferencePoints]:
    """MSY and open access are each area's own, and MEY is that of one owner of all areas.

    If a kind says at which of the levels its MSY is, that is taken wherever a fleet can reach it.
    """
    areas = range(len(capacities))

    @cache
    def line(area: int, others: tuple[int, ...]) -> Floats:
        """The states as one area runs from empty to full."""
        held = [np.full_like(levels, levels[place]) for place in others]
        return steady_states(np.array([*held[:area], levels, *held[area:]]))

    def settled(choose: Callable[[Floats, int], int]) -> tuple[Floats, NDArray[np.int64]]:
        """Let each area answer the others in turn, until none moves."""
        places, own = [len(levels) // 2 for _ in areas], np.empty((len(areas), IS_REACHABLE, len(levels)))
        for _ in range(MAX_ROUNDS):
            before = list(places)
            for area in areas:
                states = line(area, (*places[:area], *places[area + 1 :]))
                places[area], own[area] = choose(states, area), states[:IS_REACHABLE, area]
            if places == before:
                break
        return own, np.array(places)

    most_catch = partial(_most_catch, None if msy_level is None else int(np.searchsorted(levels, msy_level)))
    found, points = [settled(choose) for choose in (most_catch, _most_profit, _no_profit)], {}
    for name, own_areas in species.items():
        curve = found[0][0][own_areas].sum(axis=0)
        msy, mey, open_access = (Steady(*own[own_areas, :, at[own_areas]].sum(axis=0).tolist()) for own, at in found)
        capacity, best = float(capacities[own_areas].sum()), levels[found[0][1][own_areas]]
        escapements = curve[BIOMASS] - curve[CATCH]
        points[name] = ReferencePoints(capacity, escapements, curve[CATCH], msy, mey, open_access, best)
    return points


def _within_reach(states: Floats, area: int, values: Floats) -> Floats:
    return np.where(states[IS_REACHABLE, area], values, -np.inf)


def _most_catch(known: int | None, states: Floats, area: int) -> int:
    if known is not None and states[IS_REACHABLE, area, known]:
        return known
    return int(np.argmax(_within_reach(states, area, states[CATCH, area])))


def _most_profit(states: Floats, area: int) -> int:
    """Of equal profits the fullest stock is taken, so an area that never pays is left alone."""
    profit = _within_reach(states, area, states[PROFIT].sum(axis=0))
    return len(profit) - 1 - int(np.argmax(profit[::-1]))


def _no_profit(states: Floats, area: int) -> int:
    """The first stock below the most profitable one that pays nothing, or beyond which no fleet can fish."""
    profit = _within_reach(states, area, states[PROFIT, area])
    richest = int(np.argmax(profit)) if profit.max() > 0 else len(profit) - 1
    return int(np.flatnonzero(profit[: richest + 1] <= 0).max(initial=0))
