"""The game's fleet: fishing companies trade, all decide, and then all act."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import mesa

from fishbanks.errors import InputError
from fishbanks.fishery.economy import accounts, market
from fishbanks.fishery.economy.decisions import Strategy, legal_decision, obeying
from fishbanks.fishery.economy.governance import governed, landings
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.private_views import PrivateViews
from fishbanks.fishery.economy.view import TeamView
from fishbanks.fishery.futures import Course
from fishbanks.fishery.strategies import seeded
from fishbanks.management.records import AreaYear, Bid, Books, Decision, Terms, Trade, YearRecord
from fishbanks.numerics.compiling import Floats

if TYPE_CHECKING:
    from fishbanks.fishery.model import Fishery


class Fisher(mesa.Agent):  # type: ignore[misc]
    """A fishing company, run by people or by a bot."""

    def __init__(self, model: "Fishery", fleet: "Companies", team: int, strategy: Strategy) -> None:
        super().__init__(model)
        self._fleet, self.ledger = fleet, fleet.ledger
        self.team, self.strategy = team, strategy
        self.decision = Decision({})
        self._private = PrivateViews()

    @property
    def assets(self) -> float:
        """Cash and ships, in dollars."""
        return accounts.assets(self.ledger.cash[self.team], self.ledger.ships[self.team], self.ledger.ship_value) / 100

    def bid(self) -> list[Bid]:
        """A strategy without a `bid` method stays out of the auction."""
        view = self.ledger.view(self.team)
        wanted: object = getattr(self._seeded(), "bid", lambda _: [])(self._shown(view))
        try:
            if not isinstance(wanted, list | tuple) or not all(isinstance(bid, Bid) for bid in wanted):
                raise InputError(f"bid() must return a list of Bid, not {wanted!r}")
            return [market.legal_bid(bid.good, bid.side, bid.amount, bid.price, view) for bid in wanted]
        except InputError as error:
            raise self._blamed(error) from None

    def decide(self) -> None:
        view = self.ledger.view(self.team)
        wanted = self._seeded().decide(self._shown(view))
        try:
            if not isinstance(wanted, Decision) or not isinstance(wanted.sent, dict):
                raise InputError(f"decide() must return a Decision(sent={{...}}, order=...), not {wanted!r}")
            self.decision = obeying(legal_decision(wanted.sent, wanted.order, view, wanted.retire, wanted.poach), view)
        except InputError as error:
            raise self._blamed(error) from None

    def land(self, landing: accounts.Landing) -> Books:
        ledger, team = self.ledger, self.team
        opening, trades = ledger.opening_cash[team], ledger.cash[team] - ledger.opening_cash[team]
        return accounts.close_books(ledger.prices, opening, trades, ledger.ships[team], self.decision, landing)

    def _seeded(self) -> Strategy:
        """At each turn, since a strategy can be replaced between years."""
        return seeded(self.strategy, self.model.noise_seed)

    def _shown(self, view: TeamView) -> TeamView:
        self._fleet.acting_team = self.team
        return view if type(self.strategy).__module__.startswith("fishbanks.") else self._private.copy_of(view)

    def _blamed(self, error: InputError) -> InputError:
        return InputError(f"{type(self.strategy).__name__}, in year {self.ledger.year}: {error}")


class Companies:
    """Only `fish` changes the ledger, so that a game can store each outcome first."""

    def __init__(self, model: "Fishery", ledger: Ledger, strategies: Sequence[Strategy]) -> None:
        self.ledger, self._future, self._assessment = ledger, model.future, model.manager.assessment
        fishers = [Fisher(model, self, team, strategy) for team, strategy in enumerate(strategies)]
        self.fishers = mesa.agent.AgentSet(fishers, random=model.random)
        self.acting_team: int | None = None  # While a strategy runs, so that a fault can be laid at its door.
        self._weather = ledger.scenario.weather(model.noise_seed)
        self._course = Course(self._future)
        self._assessment.follow(ledger.records)

    @property
    def years_played(self) -> int:
        return len(self.ledger.records)

    @property
    def stocks(self) -> dict[str, float]:
        return self.ledger.stocks

    def fish(self, terms: Terms) -> float:
        """Play a whole year, and return its catch."""
        self.ledger.open(terms)
        self.ledger.settle(self.hold_auction())
        self.add(record := self.play_year())
        return record.catch

    def add(self, record: YearRecord) -> None:
        self.ledger.add(record)
        self._assessment.follow(self.ledger.records)

    def hold_auction(self) -> list[Trade]:
        if not self.ledger.goods:
            return []
        bids = dict(zip(self.fishers.get("team"), self.fishers.map("bid"), strict=True))
        self.acting_team = None
        return market.auction(self.ledger, bids, self._future.seed)

    def play_year(self, weather: float | None = None) -> YearRecord:
        """The outcome of the year's fishing. A replay gives the `weather` that was recorded."""
        ledger, scenario = self.ledger, self.ledger.scenario
        decisions = self.fishers.do("decide").get("decision")
        self.acting_team = None
        weather = self._weather[ledger.year - 1] if weather is None else weather
        ships = {area: sum(decision.sent[area] for decision in decisions) for area in scenario.areas}
        possible = {area: scenario.possible_catch({area: ships[area]}, ledger.stocks[area], weather) for area in ships}
        possible = self._future.landable(state := self._state(), possible, ledger.year)
        landed, season = landings(ledger, decisions, {area: possible[area] / max(1, ships[area]) for area in ships})
        books = tuple(fisher.land(landing) for fisher, landing in zip(self.fishers, landed, strict=True))
        terms = None if ledger.terms == Terms() else ledger.terms
        books = governed(ledger, books, self._future.seed) if terms else books

        is_limited, caught = ledger.terms.policy.limits_catch, possible
        if is_limited:
            caught = {area: min(possible[area], sum(landing.catch[area] for landing in landed)) for area in ships}
        following = self._future.stocks_of(self._future.advance(state, caught, ledger.year))
        areas = {
            area: AreaYear(stock, ships[area], caught[area], following[area], possible[area] if is_limited else None)
            for area, stock in ledger.stocks.items()
        }
        past = [record.books for record in ledger.records[-scenario.ship_value_years :]]
        value = accounts.ship_value(scenario, [*past, books])
        return YearRecord(ledger.year, weather, areas, books, value, terms, ledger.trades, season)

    def _state(self) -> Floats:
        """A ledger holds only biomass. Anything more, such as ages, follows from the catches so far."""
        states = self._course.states
        if len(states[0]) == len(self.stocks):
            return self._future.state_of(self.stocks)
        for record in self.ledger.records[len(states) - 1 :]:
            self._course.add_year({name: area.catch for name, area in record.areas.items()})
        return states[-1]
