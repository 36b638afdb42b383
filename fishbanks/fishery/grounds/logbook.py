"""What a run of `grounds` records, on either path."""

import math
from dataclasses import dataclass, field

import numpy as np

from fishbanks.fishery.grounds.reserves import Closed, beside
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.numerics.compiling import Floats

# For each trip. `stock` is what it left, and `distance` is summed over the boats at sea.
TOTALS = ("stock", "catch", "profit", "at_sea", "distance")
STOCK, CATCH, PROFIT, AT_SEA, DISTANCE = range(len(TOTALS))
LAST_YEARS = 5


def first_counted_trip(scenario: Grounds) -> int:
    """Effort is counted over the last five years."""
    return max(0, scenario.years - LAST_YEARS) * scenario.trips


@dataclass(frozen=True)
class Logbook:
    """Maps are of [x, y], and as the run left them."""

    scenario: Grounds
    totals: Floats  # [trip, `TOTALS`]
    fish: Floats
    effort: Floats  # Boats' trips to each cell in the last five years.
    closed: Closed
    boat_catches: Floats  # Over the whole run, as are the profits.
    boat_profits: Floats
    # For each year, if there is a rule.
    allowed: list[float] = field(default_factory=list)
    estimates: list[float] = field(default_factory=list)

    def yearly(self, total: int) -> Floats:
        sums: Floats = self.totals[:, total].reshape(-1, self.scenario.trips).sum(axis=1)
        # Adding the trips up again can pass the total catch in its last digit.
        return np.minimum(sums, self.allowed) if total == CATCH and self.allowed else sums

    def summary(self) -> dict[str, float | None]:
        trips, edge = self.effort.sum(), beside(self.closed)
        elsewhere = self.effort[~edge & ~self.closed]
        has_ratio = edge.any() and elsewhere.any()
        return {
            "final_stock_fraction": float(self.totals[-1, STOCK] / self.scenario.capacity),
            "total_catch": math.fsum(self.yearly(CATCH)),
            "mean_distance": float((self.effort * self.scenario.distances).sum() / trips) if trips else None,
            "edge_effort_ratio": float(self.effort[edge].mean() / elsewhere.mean()) if has_ratio else None,
        }
