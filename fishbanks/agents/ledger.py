"""An ocean's recorded years, and the present state and views that follow from them."""

from bisect import bisect_right

from fishbanks.agents import accounts
from fishbanks.agents.records import Books, YearRecord
from fishbanks.agents.view import Report, Standing, TeamView
from fishbanks.settings.classic import Classic


class Ledger:
    def __init__(self, scenario: Classic) -> None:
        self.scenario = scenario
        self.prices = accounts.Prices.of(scenario)
        self.records: list[YearRecord] = []
        self.reports: tuple[Report, ...] = ()
        self.start_stocks = {
            name: area.start_density * scenario.capacities[name] for name, area in scenario.areas.items()
        }
        self.stocks = self.start_stocks
        self.ship_value = self.prices.new_ship
        self.cash = [accounts.cents(scenario.start_cash)] * scenario.teams
        self.ships = [scenario.start_ships] * scenario.teams
        self._books: list[tuple[Books, ...]] = [()] * scenario.teams
        self.ranking = self._rank()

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
        self.records.append(record)
        self.reports += (_report(record),)
        self.stocks = {name: area.next_stock for name, area in record.areas.items()}
        self.ship_value = record.ship_value
        self.cash = [books.cash for books in record.books]
        self.ships = [books.ships for books in record.books]
        self._books = [(*past, books) for past, books in zip(self._books, record.books, strict=True)]
        self.ranking = self._rank()

    def view(self, team: int) -> TeamView:
        return TeamView(
            team=team,
            year=self.year,
            last_year=self.announced_last_year,
            cash=self.cash[team],
            ships=self.ships[team],
            order_limit=accounts.order_limit(self.scenario, self.ships[team]),
            ship_value=self.ship_value,
            prices=self.prices,
            books=self._books[team],
            reports=self.reports,
            ranking=self.ranking,
        )

    def _rank(self) -> tuple[Standing, ...]:
        worth = [
            accounts.assets(cash, ships, self.ship_value) for cash, ships in zip(self.cash, self.ships, strict=True)
        ]
        ascending = sorted(worth)
        standings = [
            Standing(team, 1 + len(worth) - bisect_right(ascending, assets), assets, self.ships[team])
            for team, assets in enumerate(worth)
        ]
        return tuple(sorted(standings, key=lambda standing: standing.rank))


def _report(record: YearRecord) -> Report:
    return Report(
        year=record.year,
        ships={name: area.ships for name, area in record.areas.items()},
        harbour=sum(books.harbour for books in record.books),
        catch_per_ship={name: area.catch_per_ship for name, area in record.areas.items()},
        ship_value=record.ship_value,
    )
