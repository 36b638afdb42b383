"""Where an ocean of the game can be held for ever, in average years. It regrows after fishing."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from fishbanks.agents.sea import Sea
from fishbanks.core.compiling import Floats
from fishbanks.settings.classic import Classic

POINTS = 401


@dataclass(frozen=True)
class Steady:
    """A catch that regrowth makes up for. `escapement` is the stock after fishing, and `profit` is in dollars."""

    escapement: float
    catch: float
    ships: float
    profit: float

    @property
    def stock(self) -> float:
        return self.escapement + self.catch


@dataclass(frozen=True)
class SeaPoints:
    """Of one species. `regrowths` go with `escapements`, which are spread over its areas as their capacities are."""

    capacity: float
    escapements: Floats
    regrowths: Floats
    msy: Steady
    mey: Steady
    open_access: Steady


@lru_cache(maxsize=32)
def sea_points(scenario: Classic) -> dict[str, SeaPoints]:
    """By species. Each area is taken at its own best, with any other species as full as this one."""
    sea, capacities, densities = Sea(scenario, seed=0), scenario.capacities, np.linspace(0, 1, POINTS)
    following = [sea.regrown({area: density * K for area, K in capacities.items()}, None) for density in densities]
    states = {
        area: np.array(
            [_steady(sea, area, d * K, stocks[area]) for d, stocks in zip(densities, following, strict=True)]
        )
        for area, K in capacities.items()
    }
    points = {}
    for species, areas in scenario.species.items():
        picked = sum(states[area][_places(states[area])] for area in areas)
        escapements, regrowths = sum(states[area][:, :2].T for area in areas)  # type: ignore[misc]
        steady = (Steady(*row) for row in np.asarray(picked).tolist())
        points[species] = SeaPoints(sum(capacities[area] for area in areas), escapements, regrowths, *steady)
    return points


def _steady(sea: Sea, area: str, escapement: float, stock: float) -> tuple[float, float, float, float]:
    catch, few = max(0.0, stock - escapement), 1e-9  # So few ships never meet the limit on a year's catch.
    per_ship = sea.possible_catch(area, stock, few, sea.weather(None)) / few
    ships = catch / per_ship if per_ship else 0.0
    sales = catch * sea.scenario.fish_price if per_ship else 0.0
    return escapement, catch, ships, sales - ships * sea.scenario.areas[area].ship_cost


def _places(states: Floats) -> list[int]:
    """Of the most catch, of the most profit, and of the first smaller stock that pays nothing."""
    catch, profit = states[:, 1], states[:, 3]
    richest = int(np.argmax(profit)) if profit.max() > 0 else len(states) - 1
    return [int(np.argmax(catch)), richest, int(np.flatnonzero(profit[: richest + 1] <= 0).max(initial=0))]
