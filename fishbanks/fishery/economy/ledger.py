"""An ocean's recorded years, and the present state and views that follow from them."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from copy import copy

from fishbanks.fishery.economy import accounts
from fishbanks.fishery.economy.view import Fined, Report, Standing, TeamView
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.books import cents
from fishbanks.management.records import SHIPS, Books, Terms, Trade, YearRecord


class Ledger:
    """Its lists are replaced and never changed, so that a shallow copy is a ledger of its own."""

    def __init__(self, scenario: Classic) -> None:
        self.scenario, self.species = scenario, scenario.species
        self.prices = accounts.Prices.of(scenario)
        self.records: list[YearRecord] = []
        self.reports: tuple[Report, ...] = ()
        self.start_stocks = scenario.start_stocks
        self.stocks = self.start_stocks
        self.ship_value = self.prices.new_ship
        self.cash = [cents(scenario.start_cash)] * scenario.teams
        self.ships = [scenario.start_ships] * scenario.teams
        self.last_ranking: tuple[Standing, ...] = ()  # As the last year that was played began.
        self._books: list[tuple[Books, ...]] = [()] * scenario.teams
        self._begin_year()

    @property
    def year(self) -> int:
        """The year that is being decided, from 1."""
        return len(self.records) + 1

    @property
    def announced_last_year(self) -> int | None:
        return None if self.scenario.hide_last_year else self.scenario.years

    def stock_fraction(self, stocks: dict[str, float]) -> float:
        return sum(stocks.values()) / sum(self.scenario.capacities.values())

    def add(self, record: YearRecord) -> None:
        self.records = [*self.records, record]
        self.reports += (_report(record),)
        self.last_ranking = self.ranking
        self.stocks = self.stocks_before(self.year)
        self.ship_value = record.ship_value
        self.cash = [books.cash for books in record.books]
        self.ships = [books.ships for books in record.books]
        self._books = [(*past, books) for past, books in zip(self._books, record.books, strict=True)]
        self._begin_year()

    def after(self, record: YearRecord) -> "Ledger":
        later = copy(self)
        later.add(record)
        return later

    def stocks_before(self, year: int) -> dict[str, float]:
        if year == 1:
            return self.start_stocks
        return {name: area.next_stock for name, area in self.records[year - 2].areas.items()}

    def open(self, terms: Terms) -> None:
        """Put terms in force for this year, and deal out any quota in whole fish."""
        allowed = terms.allowed if terms.allowed and terms.policy.has_quotas else {}
        self.terms = terms
        self.goods = (SHIPS,) * self.scenario.markets + tuple(self.species) * terms.policy.has_quota_market
        self.quotas = [{name: math.floor(fish / len(self.ships)) for name, fish in allowed.items()}] * len(self.ships)

    def settle(self, trades: Iterable[Trade]) -> None:
        self.cash, self.ships, self.quotas = list(self.cash), list(self.ships), [dict(own) for own in self.quotas]
        for trade in trades:
            self.trades += (trade,)
            for team, gained in ((trade.buyer, trade.amount), (trade.seller, -trade.amount)):
                if team is None:
                    continue
                self.cash[team] -= gained * trade.price
                if trade.good == SHIPS:
                    self.ships[team] += gained
                else:
                    self.quotas[team][trade.good] += gained

    def _begin_year(self) -> None:
        self.opening_cash, self.ranking = self.cash, self._rank()
        self.trades: tuple[Trade, ...] = ()
        self.open(Terms())

    def view(self, team: int) -> TeamView:
        room = max(0, self.terms.policy.regulations.ships_allowed(self.scenario.max_ships) - self.ships[team])
        return TeamView(
            team=team,
            year=self.year,
            last_year=self.announced_last_year,
            cash=self.cash[team],
            ships=self.ships[team],
            order_limit=min(room, accounts.order_limit(self.scenario, self.ships[team])),
            ship_value=self.ship_value,
            prices=self.prices,
            books=self._books[team],
            reports=self.reports,
            ranking=self.ranking,
            policy=self.terms.policy,
            species=self.species,
            allowed=self.terms.allowed,
            quota=dict(self.quotas[team]),
            goods=self.goods,
            ship_room=room,
        )

    def _rank(self) -> tuple[Standing, ...]:
        worth = [accounts.assets(*own, self.ship_value) for own in zip(self.cash, self.ships, strict=True)]
        ascending = sorted(worth)
        standings = [
            Standing(team, 1 + len(worth) - bisect_right(ascending, assets), assets, self.ships[team])
            for team, assets in enumerate(worth)
        ]
        return tuple(sorted(standings, key=lambda standing: standing.rank))


def _report(record: YearRecord) -> Report:
    """Ships in a closed area are hidden among those in harbour, so that only an inspection shows who cheated."""
    closed = record.policy.regulations.closed
    ships = {name: 0 if name in closed else area.ships for name, area in record.areas.items()}
    return Report(
        year=record.year,
        ships=ships,
        harbour=record.fleet - sum(ships.values()),
        catch_per_ship={name: None if name in closed else area.catch_per_ship for name, area in record.areas.items()},
        ship_value=record.ship_value,
        season=record.season,
        fined=tuple(
            Fined(team, own.illegal_catch, own.fine) for team, own in enumerate(record.books) if own.was_caught
        ),
    )
