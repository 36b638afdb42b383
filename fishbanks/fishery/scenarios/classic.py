"""The `classic` ocean of the classroom game.

The prices are those of MIT Sloan's public Fishbanks briefing. The curves of catch and regrowth are those of
Morecroft's fishery model, as Simlin's example gives them, rounded.
"""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from fishbanks.fishery.scenarios.managed import AssessmentKind, Managed, Uncertainty, check_history
from fishbanks.fishery.scenarios.nature import Nature
from fishbanks.management.policy import FREE_FOR_ALL, Policy
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.noise import normal_draws
from fishbanks.settings.base import Items, Settings, new_default, setting
from fishbanks.stocks.growth import read_curve

MAX_DOLLARS = 1_000_000
SURVEY_KEYS = ("observation_bias", "survey_gaps", "lag", "assessment_interval", "assessment")
Share = Annotated[float, Field(ge=0, le=1)]


class Area(Settings):
    capacity: float = setting(..., "Most fish that the area holds, for each team", "fish", ge=1, le=1e9)
    start_density: float = setting(..., "Stock at the start", "share of capacity", ge=0, le=1)
    best_catch: float = setting(..., "A ship's catch in a full sea", "fish a year", ge=0, le=1e6)
    ship_cost: float = setting(..., "Cost of a ship that fishes here", "$ a year", ge=0, le=MAX_DOLLARS)


class Classic(Nature):
    """Fishing companies share a deep sea and a coast: the classroom game, played by bots."""

    SHORTHANDS: ClassVar[dict[str, tuple[str, ...]]] = {"rule": ("policy.rule",)}
    # A game has no settings for these of `managed`, and is surveyed and judged by their defaults.
    limit: ClassVar[float] = Managed().limit
    collapse: ClassVar[float] = Managed().collapse
    discount: ClassVar[float] = Managed().discount
    catchability: ClassVar[float] = Managed().catchability
    uncertainty: ClassVar[Uncertainty] = Uncertainty()
    last_catch: ClassVar[None] = None
    implementation_sd: ClassVar[float] = 0.0  # Its companies decide that for themselves.
    cautions: ClassVar[tuple[str, ...]] = ()

    teams: int = setting(6, "Fishing companies", ge=1, le=200)
    years: int = setting(10, "Length of the game", "years", ge=1, le=1000)
    hide_last_year: bool = setting(False, "Keep the length of the game from the teams")
    bots: Items[str] = setting(
        ("expander", "steward", "expander", "imitator", "reciprocator", "imitator"),
        "Strategies, dealt to the teams in turn",
        min_length=1,
        max_length=200,
    )

    weather_sd: float = setting(0.1, "Standard deviation of the weather, which scales catches", ge=0, le=1)
    weather_min: float = setting(0.7, "Worst weather", ge=0, le=1)
    weather_max: float = setting(1.3, "Best weather", ge=1, le=10)

    start_ships: int = setting(3, "A team's fleet at the start", "ships", ge=0, le=1000)
    start_cash: float = setting(600, "A team's cash at the start", "$", ge=0, le=MAX_DOLLARS)
    fish_price: float = setting(20, "Price of a fish", "$", ge=0, le=MAX_DOLLARS)
    ship_price: float = setting(300, "Price of a new ship", "$", ge=0, le=MAX_DOLLARS)
    harbour_cost: float = setting(50, "Cost of a ship left in harbour", "$ a year", ge=0, le=MAX_DOLLARS)
    savings_interest: float = setting(0.02, "Interest earned on cash", "share a year", ge=0, le=0.5)
    debt_interest: float = setting(0.05, "Interest paid on debt", "share a year", ge=0, le=0.5)

    order_fraction: float = setting(0.5, "Largest yearly order, rounded up", "share of fleet", ge=0, le=10)
    first_order: int = setting(1, "Largest order of a team with no ships", "ships", ge=0, le=1000)
    max_ships: int = setting(10_000, "Largest fleet of one team", "ships", ge=1, le=1_000_000)
    ship_value_multiple: float = setting(2, "A ship's value", "years of profit per ship", ge=0, le=100)
    ship_value_years: int = setting(2, "Span over which that profit is averaged", "years", ge=1, le=100)

    max_catch_fraction: float = setting(0.9, "Most that a year's fishing takes", "share of stock", ge=0, le=1)
    catch_share: Items[Share] = setting(
        (0, 0.30, 0.56, 0.69, 0.79, 0.88, 0.93, 0.98, 1, 1, 1),
        "A ship's catch at evenly spaced densities from 0 to 1",
        "share of the best catch",
        min_length=2,
        max_length=1001,
    )

    markets: bool = setting(False, "Begin each year with a market for ships")
    bank_ships: float = setting(
        0.5, "Ships that the bank auctions each year, rounded up", "for each team", ge=0, le=100
    )
    survey_sd: float = setting(0.15, "Standard deviation of one survey's log error", ge=0, le=3)
    observation_bias: float = new_default(Managed, "observation_bias", 1)
    survey_gaps: float = new_default(Managed, "survey_gaps", 0)
    lag: int = new_default(Managed, "lag", 0)
    assessment_interval: int = new_default(Managed, "assessment_interval", 1)
    assessment: AssessmentKind = new_default(Managed, "assessment", "known")
    history_years: int = new_default(Managed, "history_years", 20)
    history_effort: float = new_default(Managed, "history_effort", 1)  # Little more would empty this sea.
    survey_cost: float = setting(5, "Cost of an extra survey", "$ for each team", ge=0, le=MAX_DOLLARS)
    inspection_cost: float = setting(40, "Cost of inspecting a team", "$", ge=0, le=MAX_DOLLARS)
    policy_year: int = setting(1, "First year of the policy", ge=1, le=1000)

    policy: Policy = Policy()
    deep: Area = Area(capacity=500, start_density=5 / 6, best_catch=25, ship_cost=250)
    coast: Area = Area(capacity=250, start_density=0.8, best_catch=15, ship_cost=150)

    @model_validator(mode="after")
    def _fleet_fits(self) -> Self:
        if self.start_ships > self.max_ships:
            raise ValueError(f"start_ships ({self.start_ships}) cannot exceed max_ships ({self.max_ships})")
        if not self.markets:
            self.refuse_unused("unless markets is true", "bank_ships")
        if self.policy == FREE_FOR_ALL:
            self.refuse_unused("without a policy", "policy_year")
        check_history(self)
        self.shift.check(self.years)
        return self

    @property
    def areas(self) -> dict[str, Area]:
        return {"deep": self.deep, "coast": self.coast}

    @property
    def capacities(self) -> dict[str, float]:
        """Each area's capacity for all teams together, in fish."""
        return {name: area.capacity * self.teams for name, area in self.areas.items()}

    @property
    def start_stocks(self) -> dict[str, float]:
        return {name: self.areas[name].start_density * capacity for name, capacity in self.capacities.items()}

    @property
    def observation_sd(self) -> float:
        return self.survey_sd

    @property
    def price(self) -> float:
        return self.fish_price

    @property
    def species(self) -> dict[str, tuple[str, ...]]:
        """The areas of each stock that a rule sees, and that has its own quota."""
        return {area: (area,) for area in self.areas} if self.has_two_species else {"fish": tuple(self.areas)}

    @property
    def rule(self) -> str | None:
        return self.policy.rule

    def policy_in(self, year: int) -> Policy:
        return self.policy if year >= self.policy_year else FREE_FOR_ALL

    def bot_of(self, team: int) -> str:
        return self.bots[team % len(self.bots)]

    def seasons(self) -> tuple[Floats, Floats]:
        """The factors on growth and on capacity in each year."""
        if not self.is_seasonal:
            return np.full(self.years, self.average_season[0]), np.full(self.years, self.average_season[1])
        return self.r_season.by_year(self.r, self.years, self.period), self.K_season.by_year(1, self.years, self.period)

    def weather(self, seed: int) -> list[float]:
        """Each year's factor on what ships catch."""
        draws = normal_draws(seed, "weather", self.years)
        return list(np.clip(1 + self.weather_sd * draws, self.weather_min, self.weather_max).tolist())

    def possible_catch(self, ships: Mapping[str, float], stock: float, weather: float = 1.0) -> float:
        """min(what the ships would catch in a full sea · share(B/K) · weather, max_catch_fraction · B), in a season.

        `stock` is that of all the areas in `ships`, as if it were well mixed.
        """
        full_sea_catch = sum(count * self.areas[area].best_catch for area, count in ships.items())
        capacity = sum(self.capacities[area] for area in ships)
        share = read_curve(np.array(self.catch_share, dtype=float), stock / capacity)
        return min(full_sea_catch * share * weather, self.max_catch_fraction * stock)

    def effort_and_profit(self, biomass: Floats, catch: Floats) -> tuple[Floats, Floats]:
        """The ships that land each catch in average weather, and their profit. The last axes are area and future."""
        by_area = np.array([[own.best_catch, own.ship_cost, own.capacity] for own in self.areas.values()])
        best, cost, K = by_area.T[..., None]
        densities = np.linspace(0, 1, len(self.catch_share))
        per_ship = best * np.interp(biomass / (K * self.teams), densities, self.catch_share)
        ships = np.divide(catch, per_ship, out=np.zeros_like(catch), where=per_ship > 0)
        return ships, np.where(per_ship > 0, catch * self.fish_price, 0) - ships * cost
