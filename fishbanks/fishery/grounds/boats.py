"""A boat, and the ways in which it can choose where to fish. A choice is any class with `choose(boat)`.

To explore, repeat and imitate is the idea of POSEIDON (Bailey et al. 2019, Sustainability Science 14).
"""

from typing import TYPE_CHECKING, Any

from mesa.discrete_space import Cell, CellAgent

from fishbanks.errors import InputError
from fishbanks.fishery.grounds.fleet import REACH, exploring_chance, place_near, trip_profit

if TYPE_CHECKING:
    from fishbanks.fishery.grounds.model import FishingGrounds


class Boat(CellAgent):  # type: ignore[misc]
    """`cell`, `catch` and `profit` are those of its last trip. In port its cell is None."""

    model: "FishingGrounds"
    cell: Any

    def __init__(self, model: "FishingGrounds", choice: Any) -> None:
        super().__init__(model)
        self.choice, self.friends = choice, list[Boat]()
        self.luck = 0.0, 0.0  # Two draws from 0 to below 1, new for each trip.
        self.catch = self.profit = self.total_catch = self.total_profit = 0.0
        # What it remembers. `losses` counts its latest trips in a row that did not pay, or that it spent in port.
        self.best_cell, self.best_profit, self.losses = model.port, 0.0, 0

    def choose(self) -> Cell | None:
        cell = self.choice.choose(self)
        if cell is None or (isinstance(cell, Cell) and not cell.closed):
            return cell
        what = f"the closed cell {cell.coordinate}" if isinstance(cell, Cell) else repr(cell)
        name = type(self.choice).__name__
        raise InputError(f"{name}.choose() must return one of boat.model.open_cells, or None for port, not {what}.")

    def land(self, cell: Cell | None, catch: float, distance: float) -> None:
        if cell is not self.cell:
            self.cell = cell
        settings = self.model.settings
        self.catch, self.profit = catch, trip_profit(settings.price, catch, settings.fuel, distance)
        self.total_catch += catch
        self.total_profit += self.profit

    def remember(self) -> None:
        """It keeps a cell that paid more than it remembers."""
        pays = self.profit > self.model.least_profit
        self.losses = 0 if pays else self.losses + 1
        if self.cell is self.best_cell or (pays and self.profit > self.best_profit):
            self.best_cell, self.best_profit = self.cell, self.profit * pays


class Learn:
    """Now and then explore. Otherwise imitate a friend who did better, or go back to the best cell while it pays."""

    def choose(self, boat: Boat) -> Cell | None:
        model, (whim, where) = boat.model, boat.luck
        if whim < exploring_chance(boat.losses):
            x, y = boat.best_cell.coordinate
            cell = model.grid[place_near(x, y, REACH + boat.losses, model.grid.width, model.grid.height, where)]
            if not cell.closed and model.settings.fuel * cell.distance < model.settings.best_revenue:
                return cell
        first, second = boat.friends
        friend = second if second.profit > first.profit else first
        if friend.profit > max(boat.best_profit, model.least_profit) and not friend.cell.closed:
            return friend.cell
        return boat.best_cell if boat.best_profit > 0 else None


class Random:
    """Any open cell: the control."""

    def choose(self, boat: Boat) -> Cell:
        cells = boat.model.open_cells
        return cells[int(boat.luck[1] * len(cells))]
