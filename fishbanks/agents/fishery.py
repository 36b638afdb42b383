"""The Mesa model of the game: all fishers decide, and then all act."""

from collections.abc import Sequence

import mesa
import numpy as np

from fishbanks.agents import accounts
from fishbanks.agents.base_model import BaseModel
from fishbanks.agents.decisions import Strategy, legal_decision
from fishbanks.agents.ledger import Ledger
from fishbanks.agents.records import AreaYear, Books, Decision, YearRecord
from fishbanks.core.noise import normal_draws
from fishbanks.core.yearly import fish_then_regrow
from fishbanks.errors import InputError


class Fisher(mesa.Agent):  # type: ignore[misc]
    """A fishing company, run by people or by a bot."""

    def __init__(self, model: "Fishery", team: int, strategy: Strategy) -> None:
        super().__init__(model)
        self.ledger = model.ledger
        self.team = team
        self.strategy = strategy
        self.decision = Decision({})

    def decide(self) -> None:
        view = self.ledger.view(self.team)
        wanted = self.strategy.decide(view)
        try:
            if not isinstance(wanted, Decision) or not isinstance(wanted.sent, dict):
                raise InputError(f"decide() must return a Decision(sent={{...}}, order=...), not {wanted!r}")
            self.decision = legal_decision(wanted.sent, wanted.order, view)
        except InputError as error:
            raise InputError(f"{type(self.strategy).__name__}, in year {view.year}: {error}") from None

    def land(self, areas: dict[str, AreaYear]) -> Books:
        """Take this team's share of each area's catch, pro rata, and close its books."""
        catch = {name: sent * (areas[name].catch_per_ship or 0.0) for name, sent in self.decision.sent.items()}
        ledger = self.ledger
        return accounts.close_books(
            ledger.prices, ledger.cash[self.team], ledger.ships[self.team], self.decision, catch
        )


class Fishery(BaseModel):
    """An ocean and its fishers. It carries on from the last year in `ledger`."""

    def __init__(self, ledger: Ledger, strategies: Sequence[Strategy], seed: int) -> None:
        super().__init__(seed)
        self.ledger = ledger
        scenario = ledger.scenario
        self.fishers = [Fisher(self, team, strategy) for team, strategy in enumerate(strategies)]
        draws = normal_draws(seed, "weather", scenario.years)
        self.weather = np.clip(1 + scenario.weather_sd * draws, scenario.weather_min, scenario.weather_max)

    def step(self) -> None:
        self.ledger.add(self.play_year())
        self.running = self.ledger.year <= self.ledger.scenario.years

    def play_year(self) -> YearRecord:
        """The coming year's outcome. The ledger is left alone, so that a game can store the year first."""
        self.agents.do("decide")
        weather = float(self.weather[self.ledger.year - 1])
        areas = self._fish(weather)
        books = tuple(fisher.land(areas) for fisher in self.fishers)
        past = [record.books for record in self.ledger.records[-self.ledger.scenario.ship_value_years :]]
        value = accounts.ship_value(self.ledger.scenario, [*past, books])
        return YearRecord(self.ledger.year, weather, areas, books, value)

    def _fish(self, weather: float) -> dict[str, AreaYear]:
        scenario = self.ledger.scenario
        names = list(scenario.areas)
        stocks = [self.ledger.stocks[name] for name in names]
        ships = [sum(fisher.decision.sent[name] for fisher in self.fishers) for name in names]
        catches, next_stocks = fish_then_regrow(
            np.array(stocks),
            np.array(list(scenario.capacities.values())),
            np.array(ships, dtype=float),
            np.array([area.best_catch for area in scenario.areas.values()]),
            np.array(scenario.catch_share),
            np.array(scenario.growth_curve),
            weather,
            scenario.max_catch_fraction,
        )
        return dict(zip(names, map(AreaYear, stocks, ships, catches.tolist(), next_stocks.tolist()), strict=True))


def play_through(ledger: Ledger, strategies: Sequence[Strategy], seed: int) -> Ledger:
    """Play all the years that are left."""
    Fishery(ledger, strategies, seed).run_to_the_end()
    return ledger
