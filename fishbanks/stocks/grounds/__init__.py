"""A stock with cells, stepped by trips: boats fish it, and then it moves and grows.

Maps are arrays of [x, y]. A cell's number is its place in the flattened map, x·height + y.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishbanks.numerics.compiling import Floats, inlined, kernel
from fishbanks.stocks.growth import LOGISTIC, growth

Integers = NDArray[np.int64]
IN_PORT = -1  # In place of a cell's number.


class Cells(NamedTuple):
    """The stock, and the numbers that step it."""

    fish: Floats  # By cell number, as are the next two, which are room to work in.
    moved: Floats
    crowds: Integers
    shares: Floats  # For each n, the share of a cell's fish that each of n boats catches there.
    height: int
    movement: float
    rate: float  # For a trip.
    capacity: float


def new_cells(fish: Floats, boats: int, catchability: float, movement: float, rate: float, capacity: float) -> Cells:
    """The kernels will change the map `fish` in place. n boats share B·(1 − exp(−catchability·n)) equally."""
    crowd = np.arange(boats + 1)
    shares = -np.expm1(-catchability * crowd) / np.maximum(crowd, 1)
    room = np.empty(fish.size), np.zeros(fish.size, np.int64)
    return Cells(fish.reshape(-1), *room, shares, fish.shape[1], float(movement), float(rate), float(capacity))


@kernel
def harvest(cells: Cells, places: Integers, allowed: float, catches: Floats) -> float:
    """Write the catch of the boat at each place, and return the total. All are cut alike to stay within `allowed`."""
    fish, crowds, wanted = cells.fish, cells.crowds, 0.0
    for cell in places:
        if cell != IN_PORT:
            crowds[cell] += 1
    for boat, cell in enumerate(places):
        catches[boat] = 0.0 if cell == IN_PORT else fish[cell] * cells.shares[crowds[cell]]
        wanted += catches[boat]
    kept = allowed / wanted if wanted > allowed else 1.0
    for boat, cell in enumerate(places):
        if cell != IN_PORT:
            catches[boat] *= kept
            fish[cell], crowds[cell] = max(0.0, fish[cell] - catches[boat]), 0
    return min(wanted, allowed)


@inlined
def _after_moving(cells: Cells, here: float, west: float, east: float, south: float, north: float) -> float:
    """Each cell sends movement/4 of its fish to each neighbour. At an edge it stands for the one that it lacks."""
    return (1 - cells.movement) * here + cells.movement / 4 * ((west + east) + (south + north))


@kernel
def move_and_grow(cells: Cells) -> float:
    """The rest of a trip. Returns the total stock."""
    fish, moved, height = cells.fish, cells.moved, cells.height
    for first in range(0, len(fish), height):
        west, east = fish[max(first - height, 0) :], fish[min(first + height, len(fish) - height) :]
        column, written, top = fish[first:], moved[first:], height - 1
        for y in range(top - 1):
            written[y + 1] = _after_moving(cells, column[y + 1], west[y + 1], east[y + 1], column[y], column[y + 2])
        for y in (0, top):
            south, north = column[max(y - 1, 0)], column[min(y + 1, top)]
            written[y] = _after_moving(cells, column[y], west[y], east[y], south, north)
    for cell in range(len(fish)):
        fish[cell] = moved[cell] + growth(LOGISTIC, moved[cell], cells.rate, cells.capacity, 1.0, moved)
    return _total(fish)


@inlined
def _total(fish: Floats) -> float:
    """Four at a time, since each addition to the total must wait for the last."""
    total, rest = 0.0, len(fish) % 4
    for cell in range(rest):
        total += fish[cell]
    for cell in range(rest, len(fish), 4):
        total += (fish[cell] + fish[cell + 1]) + (fish[cell + 2] + fish[cell + 3])
    return total
