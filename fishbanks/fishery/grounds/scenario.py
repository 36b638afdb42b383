"""The settings of `grounds`, and the map and the manager's beliefs that follow from them."""

import math
from typing import ClassVar, Self

import numpy as np
from pydantic import field_validator, model_validator

from fishbanks.errors import unknown_name
from fishbanks.fishery.grounds.reserves import Closed, changes_in, closed_cells, reserve_text, square_reserve
from fishbanks.fishery.scenarios.managed import HISTORY_KEYS, AssessmentKind, Managed, check_history
from fishbanks.numerics.compiling import Floats
from fishbanks.settings.base import Settings, new_default, setting
from fishbanks.stocks.grounds import Cells, new_cells

CHOICES = ("learn", "random")
MAX_SIDE, MAX_BOATS = 500, 100_000
MAX_WORK = 20_000_000_000  # (boats + cells) × trips × years
LONGEST_RESERVE = 50_000  # Enough for any drawing on the largest map.
# What only a rule uses, under the names of `managed`.
MANAGER_KEYS = (
    "observation_sd",
    "observation_bias",
    "survey_gaps",
    "lag",
    "assessment_interval",
    "assessment",
    *HISTORY_KEYS,
    "limit",
    "collapse",
    "discount",
)


class Grounds(Settings):
    """Boats on a map, which explore, repeat and imitate, with a port, fuel and a reserve."""

    cautions: ClassVar[tuple[str, ...]] = ()  # A fitted stock has some, which a comparison repeats.

    width: int = setting(30, "Size of the map from west to east", "cells", ge=1, le=MAX_SIDE)
    height: int = setting(20, "Size of the map from south to north", "cells", ge=1, le=MAX_SIDE)
    cell_capacity: float = setting(1000, "Stock of a cell that is never fished", "biomass", ge=1e-6, le=1e9)
    start: float = setting(1, "Stock of each cell at the start", "share of capacity", ge=0, le=1)
    r: float = setting(0.6, "Growth rate", "a year", ge=0, le=20)
    movement: float = setting(0.1, "Fish that leave a cell for its four neighbours", "share a trip", ge=0, le=1)

    boats: int = setting(150, "Size of the fleet", "boats", ge=0, le=MAX_BOATS)
    catchability: float = setting(0.1, "n boats catch 1 − exp(−catchability × n) of a cell's fish", ge=0, le=100)
    price: float = setting(1, "Price of the catch", "$ a unit of biomass", ge=0, le=1e9)
    fuel: float = setting(1, "Cost of a trip, for each cell of its distance from port", "$", ge=0, le=1e9)
    choice: str = setting("learn", "How a boat chooses its cell: learn, random, or your own file.py:Class")
    trips: int = setting(20, "Steps in a year", "trips", ge=1, le=365)
    years: int = new_default(Managed, "years", 20)

    reserve: str = setting("", "Cells closed to fishing, as X0,Y0,X1,Y1: ends included, counted from 0")
    reserve_share: float = setting(0, "Or a square reserve of this size, to sweep", "share of the cells", ge=0, lt=1)
    reserve_x: float | None = setting(None, "That square's centre; if left out, the map's", "cells", ge=0, lt=MAX_SIDE)
    reserve_changes: str = setting("", "Other reserves from later trips on, counted from 0, as 100:10,5,19,14/300:")

    rule: str | None = setting(None, "Harvest control rule that sets a total catch; if left out, open access")
    observation_sd: float = new_default(Managed, "observation_sd", 0.2)
    observation_bias: float = new_default(Managed, "observation_bias", 1)
    survey_gaps: float = new_default(Managed, "survey_gaps", 0)
    lag: int = new_default(Managed, "lag", 1)
    assessment_interval: int = new_default(Managed, "assessment_interval", 1)
    assessment: AssessmentKind = new_default(Managed, "assessment", "known")
    history_years: int = new_default(Managed, "history_years", 20)
    history_effort: float = new_default(Managed, "history_effort", 2)
    limit: float = new_default(Managed, "limit", 0.2)
    collapse: float = new_default(Managed, "collapse", 0.05)
    discount: float = new_default(Managed, "discount", 0.05)

    @field_validator("reserve", mode="before")
    @classmethod
    def _reserve_as_text(cls, value: object) -> object:
        """Python and TOML may give the corners as a list, and Python a map."""
        if isinstance(value, np.ndarray) and value.ndim == 2 and value.dtype == bool:
            return reserve_text(value)
        if isinstance(value, list | tuple | np.ndarray):
            return ",".join(map(str, value))
        return "" if value is None or value == "none" else value

    @model_validator(mode="after")
    def _can_be_run(self) -> Self:
        if self.choice not in CHOICES and not self.has_own_choice:
            raise ValueError(str(unknown_name("choice", self.choice, (*CHOICES, "file.py:Class"))).rstrip("."))
        if self.r > self.trips:
            raise ValueError(f"With r ({self.r:g}) above trips ({self.trips}), growth overshoots capacity. Raise trips")
        check_history(self)
        if (work := self.work) > MAX_WORK:
            raise ValueError(f"(boats + cells) × trips × years is {work:,}, and may be at most {MAX_WORK:,}")
        return self

    @model_validator(mode="after")
    def _reserve_fits(self) -> Self:
        if max(len(self.reserve), len(self.reserve_changes)) > LONGEST_RESERVE:
            raise ValueError(f"reserve and reserve_changes may each have at most {LONGEST_RESERVE:,} characters")
        for trip, reserve in changes_in(self.reserve_changes).items():
            closed_cells(reserve, self.width, self.height)
            if trip > (end := self.years * self.trips):
                raise ValueError(f"reserve_changes names trip {trip}, and the run has only {end}")
        if self.reserve:
            self.refuse_unused("while reserve names the cells. Give one or the other", "reserve_share", "reserve_x")
        if (self.reserve_x or 0) > self.width - 1:
            raise ValueError(f"reserve_x is off the map, where x runs from 0 to {self.width - 1}")
        if self.closed.all():
            raise ValueError("The reserve closes every cell. Leave one open, or set boats=0 for a sea with no fishing")
        return self

    @property
    def has_own_choice(self) -> bool:
        return ":" in self.choice or self.choice.lower().endswith(".py")

    @property
    def work(self) -> int:
        return (self.boats + self.width * self.height) * self.trips * self.years

    @property
    def capacity(self) -> float:
        return self.width * self.height * self.cell_capacity

    @property
    def best_revenue(self) -> float:
        """What a boat gets for a trip alone to a full cell."""
        return self.price * self.cell_capacity * -math.expm1(-self.catchability)

    @property
    def least_profit(self) -> float:
        """A trip pays only above this, or with free fuel boats would stay on an empty cell for the last crumb."""
        return self.best_revenue / 1000

    @property
    def port(self) -> tuple[int, int]:
        """The cell at the middle of the west edge."""
        return 0, self.height // 2

    @property
    def distances(self) -> Floats:
        """From the port to each cell, as [x, y]. Its own cell counts as half a cell away, so that no trip is free."""
        east, north = np.arange(self.width)[:, None] - self.port[0], np.arange(self.height) - self.port[1]
        return np.maximum(np.hypot(east, north), 0.5)

    @property
    def closed(self) -> Closed:
        """At the start."""
        if not self.reserve_share:
            return closed_cells(self.reserve, self.width, self.height)
        centre = (self.width - 1) / 2 if self.reserve_x is None else self.reserve_x, (self.height - 1) / 2
        return square_reserve(self.reserve_share, centre, self.width, self.height)

    def closed_on(self, trip: int) -> Closed:
        """Trips count from 0."""
        made = [reserve for first, reserve in changes_in(self.reserve_changes).items() if first <= trip]
        return closed_cells(made[-1], self.width, self.height) if made else self.closed

    def cells(self, fish: Floats) -> Cells:
        """Fill the map `fish` as at the start, and give the stock that steps it."""
        fish[:] = self.start * self.cell_capacity
        return new_cells(fish, self.boats, self.catchability, self.movement, self.r / self.trips, self.cell_capacity)

    @property
    def well_mixed(self) -> Managed:
        """The sea as its manager takes it to be: one logistic stock, with an MSY of rK/4, at the mean distance."""
        cost = self.fuel * float(self.distances.mean())
        break_even = cost / self.best_revenue if cost < self.best_revenue else 1.0
        sea = {"r": self.r, "K": self.capacity, "start": self.start * self.capacity, "price": self.price}
        shared = {key: getattr(self, key) for key in (*MANAGER_KEYS, "years", "rule")}
        exact = {"process_sd": 0, "implementation_sd": 0, "break_even": break_even}
        return Managed().model_copy(update=sea | shared | exact)
