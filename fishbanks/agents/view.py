"""What a team may know. People and bots get the same view, built field by field."""

from dataclasses import dataclass

from fishbanks.agents.accounts import Prices
from fishbanks.agents.records import Books


@dataclass(frozen=True)
class Standing:
    """A line of the ranking. Teams with equal assets share a rank."""

    team: int
    rank: int
    assets: int
    ships: int


@dataclass(frozen=True)
class Report:
    """The public news of a past year: all teams' ships by area, and the catch per ship."""

    year: int
    ships: dict[str, int]
    harbour: int
    catch_per_ship: dict[str, float | None]
    ship_value: int


@dataclass(frozen=True)
class TeamView:
    """All that a team knows when it decides. Money is in cents, and histories run oldest first."""

    team: int
    year: int
    last_year: int | None
    cash: int
    ships: int
    order_limit: int
    ship_value: int
    prices: Prices
    books: tuple[Books, ...]
    reports: tuple[Report, ...]
    ranking: tuple[Standing, ...]

    @property
    def areas(self) -> tuple[str, ...]:
        return tuple(self.prices.ship_costs)

    @property
    def rivals(self) -> list[Standing]:
        return [standing for standing in self.ranking if standing.team != self.team]
