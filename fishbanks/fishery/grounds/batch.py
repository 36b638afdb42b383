"""`grounds` in the compiled core, with no Mesa: the boats of `boats.py` as arrays. Tests hold both to one result."""

from bisect import bisect_right
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishbanks.errors import InputError
from fishbanks.fishery.grounds.fleet import REACH, Luck, exploring_chance, place_near, trip_profit
from fishbanks.fishery.grounds.logbook import CATCH, PROFIT, STOCK, TOTALS, Logbook, first_counted_trip
from fishbanks.fishery.grounds.reserves import Closed, changes_in, closed_cells
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.grounds.total_catch import TotalCatch
from fishbanks.numerics.compiling import Floats, inlined, kernel
from fishbanks.stocks.grounds import IN_PORT, Cells, Integers, harvest, move_and_grow

# Boats and cells, times trips: in one call of the kernel, which bounds the luck in memory, and in a `History`.
MAX_AT_ONCE, MAX_HISTORY = 1_000_000, 50_000_000


class Chart(NamedTuple):
    """By cell number."""

    distances: Floats
    closed: Closed
    open_cells: Integers  # A list of numbers.
    effort: Floats


class Boats(NamedTuple):
    """Each array has a row for each boat, and the name that `Boat` gives it."""

    learns: bool
    width: int
    price: float
    fuel: float
    best_revenue: float
    least_profit: float
    friends: Integers
    cell: Integers
    catch: Floats
    profit: Floats
    best_cell: Integers
    best_profit: Floats
    losses: Integers
    total_catch: Floats
    total_profit: Floats
    # Room to work in.
    chosen: Integers
    explorers: Integers
    options: Integers  # Just two.


class Frames(NamedTuple):
    """After each trip. They have no rows if they are not wanted."""

    fish: NDArray[np.float32]  # [trip, cell number]
    places: NDArray[np.int32]  # [trip, boat]


@inlined
def _learn(boats: Boats, chart: Chart, height: int, draws: Floats) -> None:
    """`Learn.choose` for every boat. Luck would mislead the processor at each `if`, so most are an index here."""
    closed, options, explorers, count = chart.closed, boats.options, boats.explorers, 0
    for boat in range(len(boats.cell)):
        friends, remembered = boats.friends[boat], boats.best_profit[boat]
        friend = friends[int(boats.profit[friends[1]] > boats.profit[friends[0]])]
        options[0], options[1] = boats.best_cell[boat] if remembered > 0 else IN_PORT, boats.cell[friend]
        copies = (boats.profit[friend] > max(remembered, boats.least_profit)) & ~closed[boats.cell[friend]]
        boats.chosen[boat] = options[int(copies)]
        explorers[count], count = boat, count + (draws[boat, 0] < exploring_chance(boats.losses[boat]))
    for boat in explorers[:count]:
        x, y = divmod(boats.best_cell[boat], height)
        x, y = place_near(x, y, REACH + boats.losses[boat], boats.width, height, draws[boat, 1])
        cell = x * height + y
        if not closed[cell] and boats.fuel * chart.distances[cell] < boats.best_revenue:
            boats.chosen[boat] = cell


@inlined
def _remember(boats: Boats) -> None:
    for boat in range(len(boats.cell)):
        cell, profit = boats.cell[boat], boats.profit[boat]
        best, remembered = boats.best_cell[boat], boats.best_profit[boat]
        pays = profit > boats.least_profit
        is_kept = (cell == best) | (pays & (profit > remembered))
        boats.losses[boat] = (boats.losses[boat] + 1) * ~pays
        boats.best_cell[boat] = cell if is_kept else best
        boats.best_profit[boat] = profit * pays if is_kept else remembered


@kernel
def _fish_trips(
    cells: Cells, chart: Chart, boats: Boats, draws: Floats, left: float, totals: Floats, fish: Any, places: Any
) -> float:
    """Returns what is left of the total catch. `fish` and `places` are those of `Frames`."""
    for trip in range(len(draws)):
        is_open = left > 0 and len(chart.open_cells) > 0
        if not is_open:
            boats.chosen.fill(IN_PORT)
        elif boats.learns:
            _learn(boats, chart, cells.height, draws[trip])
        else:
            for boat in range(len(boats.cell)):
                boats.chosen[boat] = chart.open_cells[int(draws[trip, boat, 1] * len(chart.open_cells))]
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
            _remember(boats)
        for place, total in enumerate((move_and_grow(cells), landed, earned, at_sea, sailed)):
            totals[trip, place] = total
        if len(fish):
            for cell in range(len(cells.fish)):
                fish[trip, cell] = cells.fish[cell]
            for boat in range(len(boats.cell)):
                places[trip, boat] = boats.cell[boat]
    return left


NO_FRAMES = Frames(np.empty((0, 0), np.float32), np.empty((0, 0), np.int32))


class Sea:
    """One future's fish and boats. `totals` gets a row for each trip that they make."""

    def __init__(self, scenario: Grounds, seed: int, future: int = 0, stream: str = "") -> None:
        if scenario.has_own_choice:
            raise InputError("A choice of your own needs the Mesa model. Use it with run or sweep.")
        count, (x, y) = scenario.boats, scenario.port
        self.fish, self.effort = np.zeros((2, scenario.width, scenario.height))
        self.trip, self.totals = 0, np.empty((scenario.years * scenario.trips, len(TOTALS)))
        self._cells, self._luck = scenario.cells(self.fish), Luck(count, seed, future, stream)
        self._distances, self.stock = scenario.distances.ravel(), scenario.start * scenario.capacity
        self._reserves, self._first_counted = changes_in(scenario.reserve_changes), first_counted_trip(scenario)
        self._stops = sorted({*self._reserves, self._first_counted, len(self.totals)})
        self._trips_at_once = max(1, MAX_AT_ONCE // (count + self.fish.size))
        self.boats = Boats(
            learns=scenario.choice == "learn",
            price=float(scenario.price),
            fuel=float(scenario.fuel),
            best_revenue=scenario.best_revenue,
            least_profit=scenario.least_profit,
            friends=self._luck.friends,
            width=scenario.width,
            cell=np.full(count, IN_PORT, np.int64),
            catch=np.zeros(count),
            profit=np.zeros(count),
            best_cell=np.full(count, x * scenario.height + y, np.int64),
            best_profit=np.zeros(count),
            losses=np.zeros(count, np.int64),
            total_catch=np.zeros(count),
            total_profit=np.zeros(count),
            chosen=np.empty(count, np.int64),
            explorers=np.empty(count, np.int64),
            options=np.empty(2, np.int64),
        )
        self._close(scenario.closed)

    def _close(self, closed: Closed) -> None:
        """Close these cells and open all others. A boat whose best cell closes expects nothing more of it."""
        self.closed, flat = closed, closed.flatten()
        self._chart = Chart(self._distances, flat, np.flatnonzero(~flat), self.effort.reshape(-1))
        self.boats.best_profit[flat[self.boats.best_cell]] = 0

    def fish_trips(self, trips: int, left: float, frames: Frames = NO_FRAMES) -> float:
        """Make so many more trips, and return what is left of the total catch."""
        end = self.trip + trips
        while self.trip < end:
            if self.trip in self._reserves:
                self._close(closed_cells(self._reserves[self.trip], *self.fish.shape))
            if self.trip == self._first_counted:
                self.effort[:] = 0
            stop = min(end, self.trip + self._trips_at_once, self._stops[bisect_right(self._stops, self.trip)])
            rows, draws = slice(self.trip, stop), self._luck.draws(stop - self.trip)
            shown = frames.fish[rows], frames.places[rows]
            left = _fish_trips(self._cells, self._chart, self.boats, draws, left, self.totals[rows], *shown)
            self.trip, self.stock = stop, float(self.totals[stop - 1, STOCK])
        return left


def run_compiled(scenario: Grounds, seed: int, frames: Frames = NO_FRAMES, may_run_code: bool = True) -> Logbook:
    sea, quota = Sea(scenario, seed), TotalCatch(scenario, seed, may_run_code)
    while sea.trip < len(sea.totals):
        quota.open_year(sea.stock, sea.totals[: sea.trip, CATCH][-scenario.trips :])
        quota.left = sea.fish_trips(len(sea.totals) if scenario.rule is None else scenario.trips, quota.left, frames)
    books = sea.boats.total_catch, sea.boats.total_profit
    return Logbook(scenario, sea.totals, sea.fish, sea.effort, sea.closed, *books, quota.allowed, quota.estimates)


class History(NamedTuple):
    """Each array has a row for each trip, and stocks are what it left."""

    fish: NDArray[np.float32]  # [trip, x, y]
    places: NDArray[np.int32]  # [trip, boat]: x·height + y, or `IN_PORT`.
    stock: Floats
    catch: Floats
    profit: Floats
    logbook: Logbook


def history(scenario: Grounds, seed: int) -> History:
    """Every trip of a run, for a page to play. It runs no student's code."""
    trips, cells = scenario.years * scenario.trips, scenario.width * scenario.height
    if scenario.work > MAX_HISTORY:
        raise InputError(f"To keep every trip, (boats + cells) × trips × years may be at most {MAX_HISTORY:,}.")
    frames = Frames(np.empty((trips, cells), np.float32), np.empty((trips, scenario.boats), np.int32))
    logbook = run_compiled(scenario, seed, frames, may_run_code=False)
    stock, catch, profit = (logbook.totals[:, total] for total in (STOCK, CATCH, PROFIT))
    return History(frames.fish.reshape(trips, scenario.width, -1), frames.places, stock, catch, profit, logbook)
