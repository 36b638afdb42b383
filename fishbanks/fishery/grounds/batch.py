"""`grounds` in the compiled core, with no Mesa: the boats of `boats.py` as arrays. Tests hold both to one result."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishbanks.errors import InputError, whole_number
from fishbanks.fishery.grounds.fleet import EXPLORING, REACH, Luck, place_near, trip_profit
from fishbanks.fishery.grounds.logbook import CATCH, PROFIT, STOCK, TOTALS, Logbook, first_counted_trip
from fishbanks.fishery.grounds.reserves import Closed, as_map
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.grounds.total_catch import TotalCatch
from fishbanks.numerics.compiling import Floats, inlined, kernel
from fishbanks.stocks.grounds import IN_PORT, Cells, Integers, harvest, move_and_grow

# Boats and cells, times trips: in one call of the kernel, which bounds the luck in memory, and in a `History`.
MAX_AT_ONCE, MAX_HISTORY = 1_000_000, 50_000_000
# Changes of the reserve: from a trip on, counted from 0, these cells are closed, as text or as a map.
Changes = Iterable[tuple[int, str | ArrayLike]]


class Chart(NamedTuple):
    """By cell number."""

    distances: Floats
    closed: Closed
    open_cells: Integers  # A list of numbers.
    effort: Floats


class Boats(NamedTuple):
    """Each array has a row for each boat, and the name that `Boat` gives it."""

    learns: bool
    price: float
    fuel: float
    best_revenue: float
    friends: Integers
    chosen: Integers
    cell: Integers
    catch: Floats
    profit: Floats
    best_cell: Integers
    best_profit: Floats
    losses: Integers
    total_catch: Floats
    total_profit: Floats


class Frames(NamedTuple):
    """After each trip. They have no rows if they are not wanted."""

    fish: NDArray[np.float32]  # [trip, cell number]
    places: NDArray[np.int32]  # [trip, boat]


@inlined
def _learn(boats: Boats, boat: int, chart: Chart, height: int, whim: float, where: float) -> int:
    best, closed = boats.best_cell[boat], chart.closed
    if whim < EXPLORING:
        reach = REACH + boats.losses[boat]
        x, y = place_near(best // height, best % height, reach, len(closed) // height, height, where)
        cell = x * height + y
        if not closed[cell] and boats.fuel * chart.distances[cell] < boats.best_revenue:
            return cell
    first, second = boats.friends[boat, 0], boats.friends[boat, 1]
    friend = second if boats.profit[second] > boats.profit[first] else first
    if boats.profit[friend] > max(boats.best_profit[boat], 0.0) and not closed[boats.cell[friend]]:
        return int(boats.cell[friend])
    return int(best) if boats.best_profit[boat] > 0 else IN_PORT


@inlined
def _remember(boats: Boats, boat: int) -> None:
    cell, profit = boats.cell[boat], boats.profit[boat]
    if profit <= 0:
        boats.losses[boat] += 1
    if cell == boats.best_cell[boat]:
        boats.best_profit[boat] = profit
    elif profit > max(boats.best_profit[boat], 0.0):
        boats.best_cell[boat], boats.best_profit[boat], boats.losses[boat] = cell, profit, 0


@kernel
def _fish_trips(
    cells: Cells, chart: Chart, boats: Boats, draws: Floats, left: float, totals: Floats, frames: Frames
) -> float:
    """Returns what is left of the total catch."""
    for trip in range(len(draws)):
        is_open = left > 0 and len(chart.open_cells) > 0
        for boat in range(len(boats.cell)):
            whim, where = draws[trip, boat, 0], draws[trip, boat, 1]
            if not is_open:
                boats.chosen[boat] = IN_PORT
            elif boats.learns:
                boats.chosen[boat] = _learn(boats, boat, chart, cells.height, whim, where)
            else:
                boats.chosen[boat] = chart.open_cells[int(where * len(chart.open_cells))]
        landed = harvest(cells, boats.chosen, left, boats.catch)
        left -= landed
        earned, at_sea, sailed = 0.0, 0.0, 0.0
        for boat, cell in enumerate(boats.chosen):
            distance = 0.0 if cell == IN_PORT else chart.distances[cell]
            profit = trip_profit(boats.price, boats.catch[boat], boats.fuel, distance)
            boats.cell[boat], boats.profit[boat] = cell, profit
            boats.total_catch[boat] += boats.catch[boat]
            boats.total_profit[boat] += profit
            if cell != IN_PORT:
                chart.effort[cell] += 1
                earned, at_sea, sailed = earned + profit, at_sea + 1, sailed + distance
            if is_open and left > 0:
                _remember(boats, boat)
        for place, total in enumerate((move_and_grow(cells), landed, earned, at_sea, sailed)):
            totals[trip, place] = total
        if len(frames.fish):
            for cell in range(len(cells.fish)):
                frames.fish[trip, cell] = cells.fish[cell]
            for boat in range(len(boats.cell)):
                frames.places[trip, boat] = boats.cell[boat]
    return left


NO_FRAMES = Frames(np.empty((0, 0), np.float32), np.empty((0, 0), np.int32))


class Sea:
    """One future's fish and boats."""

    def __init__(self, scenario: Grounds, seed: int, future: int = 0, stream: str = "") -> None:
        if scenario.has_own_choice:
            raise InputError("A choice of your own needs the Mesa model. Use it with run or sweep.")
        count, (x, y) = scenario.boats, scenario.port
        self.fish, self.effort = np.zeros((2, scenario.width, scenario.height))
        self._cells, self._luck = scenario.cells(self.fish), Luck(count, seed, future, stream)
        self._distances, self.stock = scenario.distances.ravel(), scenario.start * scenario.capacity
        self._trips_at_once = max(1, MAX_AT_ONCE // (count + self.fish.size))
        self.boats = Boats(
            learns=scenario.choice == "learn",
            price=float(scenario.price),
            fuel=float(scenario.fuel),
            best_revenue=scenario.best_revenue,
            friends=self._luck.friends,
            chosen=np.full(count, IN_PORT, np.int64),
            cell=np.full(count, IN_PORT, np.int64),
            catch=np.zeros(count),
            profit=np.zeros(count),
            best_cell=np.full(count, x * scenario.height + y, np.int64),
            best_profit=np.zeros(count),
            losses=np.zeros(count, np.int64),
            total_catch=np.zeros(count),
            total_profit=np.zeros(count),
        )
        self.close(scenario.closed)

    def close(self, closed: Closed) -> None:
        """Close these cells and open all others. A boat whose best cell closes expects nothing more of it."""
        self.closed, flat = closed, closed.flatten()
        self._chart = Chart(self._distances, flat, np.flatnonzero(~flat), self.effort.reshape(-1))
        self.boats.best_profit[flat[self.boats.best_cell]] = 0

    def fish_trips(self, totals: Floats, left: float, frames: Frames = NO_FRAMES) -> float:
        """Make a trip for each row of `totals`, and return what is left of the total catch."""
        for first in range(0, len(totals), self._trips_at_once):
            rows = slice(first, first + self._trips_at_once)
            draws, shown = self._luck.draws(len(totals[rows])), Frames(frames.fish[rows], frames.places[rows])
            left = _fish_trips(self._cells, self._chart, self.boats, draws, left, totals[rows], shown)
        self.stock = float(totals[-1, STOCK])
        return left


def run_compiled(
    scenario: Grounds, seed: int, changes: Changes = (), frames: Frames = NO_FRAMES, may_run_code: bool = True
) -> Logbook:
    sea, quota = Sea(scenario, seed), TotalCatch(scenario, seed, may_run_code)
    end, counted = scenario.years * scenario.trips, first_counted_trip(scenario)
    reserves = {whole_number("trip", trip, 0, end): as_map(cells, *sea.fish.shape) for trip, cells in changes}
    openings = range(0, end, scenario.trips) if scenario.rule is not None else range(0)
    totals, stops = np.empty((end, len(TOTALS))), sorted({0, counted, end, *openings, *reserves})
    for trip, stop in pairwise(stops):
        if trip in openings:
            quota.open_year(sea.stock)
        if trip in reserves:
            sea.close(reserves[trip])
        if trip == counted:
            sea.effort[:] = 0
        shown = Frames(frames.fish[trip:stop], frames.places[trip:stop])
        quota.left = sea.fish_trips(totals[trip:stop], quota.left, shown)
    books = sea.boats.total_catch, sea.boats.total_profit
    return Logbook(scenario, totals, sea.fish, sea.effort, sea.closed, *books, quota.allowed, quota.estimates)


class History(NamedTuple):
    """Each array has a row for each trip, and stocks are what it left."""

    fish: NDArray[np.float32]  # [trip, x, y]
    places: NDArray[np.int32]  # [trip, boat]: x·height + y, or `IN_PORT`.
    stock: Floats
    catch: Floats
    profit: Floats
    logbook: Logbook


def history(scenario: Grounds, seed: int, changes: Changes = ()) -> History:
    """Every trip of a run, for a page to play. It runs no student's code."""
    trips, cells = scenario.years * scenario.trips, scenario.width * scenario.height
    if scenario.work > MAX_HISTORY:
        raise InputError(f"To keep every trip, (boats + cells) × trips × years may be at most {MAX_HISTORY:,}.")
    frames = Frames(np.empty((trips, cells), np.float32), np.empty((trips, scenario.boats), np.int32))
    logbook = run_compiled(scenario, seed, changes, frames, may_run_code=False)
    stock, catch, profit = (logbook.totals[:, total] for total in (STOCK, CATCH, PROFIT))
    return History(frames.fish.reshape(trips, scenario.width, -1), frames.places, stock, catch, profit, logbook)
