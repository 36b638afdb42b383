"""What a ship would earn at the latest catch that is public. A phone adds these up for the plan on its screen."""

from typing import TypedDict

from fishbanks.classroom.log.state import Ocean
from fishbanks.fishery.economy.accounts import Landing, close_books
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.view import TeamView
from fishbanks.management.books import Books, Decision
from fishbanks.management.policies import Rates


def _books_of_one_ship(ledger: Ledger, area: str, fish: float) -> Books:
    policy, rates = ledger.terms.policy, Rates(ledger.prices.fish, 0, 0, lambda purpose: 1.0)
    books = close_books(ledger.prices, 0, 0, 1, Decision({area: 1}), Landing({area: fish}, {}))
    for measure in policy.in_force:
        books = measure.settle(policy, books, rates)
    return books


class ShipOutlook:
    """`catch` is that of `year`, the last in which the area was fished. With no such year it is a full sea's.

    A ship pays `cost` and `fee` whatever it catches. `sales` and `tax` are for all of `catch`.
    """

    def __init__(self, ledger: Ledger, area: str) -> None:
        known = [(one.year, fish) for one in ledger.reports if (fish := one.catch_per_ship[area]) is not None]
        year, catch = known[-1] if known else (None, ledger.prices.best_catches[area])
        empty, full = (_books_of_one_ship(ledger, area, fish) for fish in (0.0, catch))
        self.year: int | None = year
        self.catch: float = catch
        self.cost: int = empty.costs
        self.fee: int = empty.tax
        self.sales: int = full.sales
        self.tax: int = full.tax - empty.tax


class CatchLimit(TypedDict):
    """The team shares `fish` with `rivals`, which is what the other teams' ships could catch in a race."""

    fish: float
    rivals: float


class Outlook:
    def __init__(self, ocean: Ocean, view: TeamView) -> None:
        self.areas: dict[str, ShipOutlook] = {area: ocean.memo(ShipOutlook, ocean.ledger, area) for area in view.areas}
        self.limits: dict[str, CatchLimit] = {
            species: {"fish": fish, "rivals": 0 if view.quota else _rivals_catch(view, species, self.areas)}
            for species, fish in (view.quota or view.allowed or {}).items()
        }


def _rivals_catch(view: TeamView, species: str, areas: dict[str, ShipOutlook]) -> float:
    """If they sail as they did last year."""
    if not view.reports:
        return 0
    everyone, own = view.reports[-1].ships, view.books[-1].sent
    open_areas = filter(view.is_open, view.species[species])
    return sum(max(0, everyone[area] - own[area]) * areas[area].catch for area in open_areas)
