"""What a team decides, and what a year records. Money is in whole cents, and catches are in fish.

Stored games hold these records, so a change here is a change of the game's format.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Decision:
    """Ships sent to each area, by its name, and new ships ordered. The rest stay in harbour."""

    sent: dict[str, int]
    order: int = 0


@dataclass(frozen=True)
class Books:
    """One team's year. cash = opening_cash − costs + interest + sales − purchases."""

    sent: dict[str, int]
    harbour: int
    order: int
    catch: dict[str, float]
    opening_cash: int
    costs: int
    interest: int
    sales: int
    purchases: int
    cash: int

    @property
    def ships_used(self) -> int:
        """The fleet during the year, in harbour or not."""
        return sum(self.sent.values()) + self.harbour

    @property
    def ships(self) -> int:
        """The fleet once the order is delivered."""
        return self.ships_used + self.order

    @property
    def profit(self) -> int:
        """Sales less operating costs."""
        return self.sales - self.costs


@dataclass(frozen=True)
class AreaYear:
    stock: float
    ships: int
    catch: float
    next_stock: float

    @property
    def catch_per_ship(self) -> float | None:
        """None where nobody fished, since then nobody knows."""
        return self.catch / self.ships if self.ships else None


@dataclass(frozen=True)
class YearRecord:
    """The whole truth about one year."""

    year: int
    weather: float
    areas: dict[str, AreaYear]
    books: tuple[Books, ...]
    ship_value: int

    @property
    def fleet(self) -> int:
        return sum(books.ships_used for books in self.books)

    @property
    def catch(self) -> float:
        return sum(area.catch for area in self.areas.values())
