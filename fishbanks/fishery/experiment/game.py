"""The game of van Klingeren (2020), "Playing nice in the sandbox", PLoS ONE 15(8): e0237870.

Each round, four players get an endowment of points, and each spends some of them on fishing one stock.
The equations take numbers or arrays.
"""

from dataclasses import dataclass
from random import Random
from typing import Any, Protocol

import numpy as np

SEATS = 4
ROUNDS = 40
CAPACITY = 600  # Also the first stock.
GROWTH = 1.25
FULL_RETURN = 4  # Points that a point of effort brings from a full stock.
ENDOWMENT = 50
EQUAL, UNEQUAL = (ENDOWMENT,) * SEATS, (40, 60, 40, 60)
# If everybody spends this, any stock stays as it is.
FAIR_EFFORT = round(CAPACITY * (1 - 1 / GROWTH) / SEATS)
# Below this stock, fishing pays less than keeping the points.
BREAK_EVEN_STOCK = CAPACITY // FULL_RETURN


def next_stock(stock: Any, group_effort: Any) -> Any:
    """S′ = min(600, 1.25·S·(1 − E/600))."""
    return np.minimum(CAPACITY, GROWTH * stock * (1 - group_effort / CAPACITY))


def profit(endowment: Any, effort: Any, stock: Any) -> Any:
    """The points kept, and 4·e·S/600 from fishing, rounded up. A rounding error must not add a point."""
    return np.ceil(endowment - effort + FULL_RETURN * effort * stock / CAPACITY - 1e-9)


@dataclass(frozen=True)
class SeatView:
    """All that a player knows when choosing. In round 1, `last_effort` is None and `others` is empty."""

    round: int
    stock: float
    endowment: int
    last_effort: int | None
    others: tuple[int, ...]  # What the other three spent in the last round.
    trait: float  # From 0 to 1, the same all game: a strategy may use it to make its players differ.
    random: Random  # The seat's own, which follows from the seed.


class Strategy(Protocol):
    """One instance plays one seat for a whole game, so it may remember what it likes."""

    def decide(self, view: SeatView) -> int:
        """The effort: a whole number from 0 to the endowment."""


@dataclass(frozen=True)
class Round:
    """The stock before the round, and each seat's effort and profit in it."""

    stock: float
    efforts: tuple[int, ...]
    profits: tuple[int, ...]
    next_stock: float
