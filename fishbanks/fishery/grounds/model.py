"""`FishingGrounds`: the Mesa model of `grounds`."""

from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

import mesa
import numpy as np
from mesa.discrete_space import Cell, OrthogonalMooreGrid
from numpy.typing import ArrayLike

from fishbanks.errors import InputError
from fishbanks.fishery.base_model import PublicModel
from fishbanks.fishery.grounds.boats import Boat, Learn, Random
from fishbanks.fishery.grounds.fleet import Luck
from fishbanks.fishery.grounds.logbook import TOTALS, Logbook, first_counted_trip
from fishbanks.fishery.grounds.reserves import as_map, changes_in
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.grounds.total_catch import TotalCatch
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.fishery.scenarios.choosing import chosen_scenario
from fishbanks.settings.base import Settings
from fishbanks.settings.own_code import OwnClass
from fishbanks.settings.own_random import SeededDraws
from fishbanks.stocks.grounds import IN_PORT, harvest, move_and_grow


class FishingGrounds(PublicModel):
    """Boats on a map, as a `mesa.Model`. `step()` is a trip.

    `rule` and other settings are as for `run grounds`, and `rng=N` gives its numbers with `seed=N`. `choice` may also
    be a class, whose `choose(boat)` returns a cell, or None to stay in port. Each boat gets its own instance.

    Attributes:
        grid: A Mesa grid, with the property layers `fish`, `distance` (from `port`), `closed` and `effort`.
        open_cells: A list of the cells that may be fished.
        boats: A list of the agents.
        trip: Trips made. `running` turns false after the last.
        settings: The scenario, with every value.
        datacollector: A row for each trip, with its `year`, the `stock` that it left, and the fleet's `catch`,
            `profit`, boats `at_sea` and summed `distance`.
    """

    def __init__(
        self,
        scenario: str | Path | Settings = "grounds",
        rule: str | None = None,
        rng: Any = None,
        *,
        seed: int | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(rng, seed)
        choice = kwargs.pop("choice") if isinstance(kwargs.get("choice"), type) else None
        if not isinstance(settings := chosen_scenario(scenario, kwargs, rule), Grounds):
            raise InputError(f"FishingGrounds takes grounds, or a file made from it, and not {name_of(settings)}.")
        self.settings, self.trip, self.year = settings, 0, 0
        self.stock, self.catch = settings.start * settings.capacity, 0.0
        self.profit = self.at_sea = self.distance = 0.0
        self.least_profit = settings.least_profit

        self.grid = OrthogonalMooreGrid((settings.width, settings.height), torus=False, random=self.random)
        self.port = self.grid[settings.port]
        self.fish = self.grid.create_property_layer("fish", 0.0)
        self.effort = self.grid.create_property_layer("effort", 0.0)  # Boats' trips in the last five years.
        self.closed = self.grid.create_property_layer("closed", False, bool)
        self.grid.create_property_layer("distance", 0.0).data[:] = settings.distances
        self._cells, self._distances = settings.cells(self.fish.data), settings.distances.ravel()

        self._luck, self._quota = Luck(settings.boats, self.noise_seed), TotalCatch(settings, self.noise_seed, True)
        self._own_draws: AbstractContextManager[None] = (
            SeededDraws(self.noise_seed, "choice") if settings.has_own_choice else nullcontext()
        )
        with self._own_draws:
            kind = _checked(choice) if choice else _choice_named(settings)
            self.boats = [Boat(self, kind()) for _ in range(settings.boats)]
        for boat, friends in zip(self.boats, self._luck.friends, strict=True):
            boat.friends = [self.boats[friend] for friend in friends]
        self.set_reserve(settings.closed)
        self._reserve_changes = changes_in(settings.reserve_changes)
        self.datacollector = mesa.DataCollector({name: name for name in ("year", *TOTALS)})

    def set_reserve(self, reserve: str | ArrayLike) -> None:
        """From the next trip on, close just these cells: a text such as "10,5,19,14", or a true/false map of [x, y]."""
        self.closed.data[:] = as_map(reserve, self.grid.width, self.grid.height)
        self.open_cells = [self.grid[x, y] for x, y in np.argwhere(~self.closed.data).tolist()]
        for boat in self.boats:
            if boat.best_cell.closed:
                boat.best_profit = 0.0

    def step(self) -> None:
        """All boats choose, all fish, and the fish move and grow. After the end it waits."""
        if self.trip == self.settings.years * self.settings.trips:
            return
        if self.trip % self.settings.trips == 0:
            self.year += 1
            self._quota.open_year(self.stock, self.datacollector.model_vars["catch"][-self.settings.trips :])
        if self.trip in self._reserve_changes:
            self.set_reserve(self._reserve_changes[self.trip])
        if self.trip == first_counted_trip(self.settings):
            self.effort.data[:] = 0
        for boat, whim, where in zip(self.boats, *self._luck.draws(1)[0].T.tolist(), strict=True):
            boat.luck = whim, where
        is_open = self._quota.left > 0 and bool(self.open_cells)
        with self._own_draws:
            chosen = [boat.choose() if is_open else None for boat in self.boats]
        self._fish(chosen)
        if is_open and self._quota.left > 0:  # A trip that the total catch cut short says nothing of a cell.
            for boat in self.boats:
                boat.remember()
        self.stock = move_and_grow(self._cells)
        self.trip += 1
        self.running &= self.trip < self.settings.years * self.settings.trips
        self.datacollector.collect(self)

    def _fish(self, chosen: list[Cell | None]) -> None:
        height, catches = self.grid.height, np.empty(len(chosen))
        numbers = [IN_PORT if cell is None else cell.coordinate[0] * height + cell.coordinate[1] for cell in chosen]
        places = np.array(numbers, np.int64)
        self.catch = harvest(self._cells, places, self._quota.left, catches)
        self._quota.left -= self.catch
        distances = np.where(places == IN_PORT, 0.0, self._distances[places]).tolist()
        self.profit = self.distance = 0.0
        for boat, cell, catch, distance in zip(self.boats, chosen, catches.tolist(), distances, strict=True):
            boat.land(cell, catch, distance)
            self.profit += boat.profit
            self.distance += distance
        self.at_sea = len(fished := places[places != IN_PORT])
        np.add.at(self.effort.data.reshape(-1), fished, 1)

    def deregister_agent(self, agent: mesa.Agent) -> None:
        if isinstance(agent, Boat):
            raise InputError("A boat cannot leave FishingGrounds. Give it a choice that returns None, to stay in port.")
        super().deregister_agent(agent)

    def logbook(self) -> Logbook:
        """Of the whole run, once that has ended. Its `summary()` is that of `run grounds`."""
        if self.trip < self.settings.years * self.settings.trips:
            raise InputError("The logbook is of a whole run, so call run_model() first.")
        totals = np.column_stack([self.datacollector.model_vars[name] for name in TOTALS])
        maps = self.fish.data, self.effort.data, self.closed.data
        catches, profits = np.array([(boat.total_catch, boat.total_profit) for boat in self.boats]).reshape(-1, 2).T
        return Logbook(self.settings, totals, *maps, catches, profits, self._quota.allowed, self._quota.estimates)


def _choice_named(settings: Grounds) -> type[Any]:
    if settings.has_own_choice:
        return OwnClass(settings.choice, "choose").load()
    return Learn if settings.choice == "learn" else Random


def _checked(choice: type[Any]) -> type[Any]:
    if not callable(getattr(choice, "choose", None)):
        raise InputError(f"{choice.__name__} needs a method choose(self, boat), which returns a cell or None.")
    return choice
