"""What the boats of the Mesa model and of the compiled path share: their habits, their luck and their books."""

import zlib

import numpy as np

from fishbanks.numerics.compiling import Floats, plain_or_compiled
from fishbanks.stocks.grounds import Integers

EXPLORING = 0.2  # The chance that a boat tries a new cell.
REACH = 3  # How far from its best it then looks, in cells. Each trip in a row that does not pay adds one.
PATIENCE, DISCOURAGED = 20, 0.02  # After so many such trips, the chance that it still tries.


class Luck:
    """Every boat gets its draws on every trip, whatever it does. So no reserve, rule or choice moves another's."""

    def __init__(self, boats: int, seed: int, future: int = 0, stream: str = "") -> None:
        purpose = zlib.crc32(f"{stream}boats".encode())
        self._generator = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(purpose, future)))
        # Two others for each boat, which differ if the fleet is large enough.
        first, second = (self._generator.integers(max(1, boats - taken), size=boats) for taken in (1, 2))
        ahead = 1 + np.column_stack([first, (first + 1 + second) % max(1, boats - 1)])
        self.friends: Integers = (np.arange(boats)[:, None] + ahead) % max(1, boats)

    def draws(self, trips: int) -> Floats:
        """Of [trip, boat, 2], from 0 to below 1: whether to explore, and where."""
        return self._generator.random((trips, len(self.friends), 2))


@plain_or_compiled
def exploring_chance(losses: int) -> float:
    return EXPLORING if losses < PATIENCE else DISCOURAGED


@plain_or_compiled
def place_near(x: int, y: int, reach: int, width: int, height: int, draw: float) -> tuple[int, int]:
    """The cell that `draw` picks from the square within `reach` of (x, y), as far as that is on the map."""
    west, south = max(x - reach, 0), max(y - reach, 0)
    columns, rows = min(x + reach + 1, width) - west, min(y + reach + 1, height) - south
    column = int(draw * columns)
    return west + column, south + int((draw * columns - column) * rows)


@plain_or_compiled
def trip_profit(price: float, catch: float, fuel: float, distance: float) -> float:
    return price * catch - fuel * distance
