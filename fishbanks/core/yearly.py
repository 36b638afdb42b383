"""The game's year: the fleets fish, and then the stocks regrow."""

import numpy as np

from fishbanks.core.compiling import Floats, compiled
from fishbanks.core.growth import read_curve, table_growth


@compiled
def fish_then_regrow(
    stocks: Floats,
    capacities: Floats,
    ships: Floats,
    best_catches: Floats,
    share_curve: Floats,
    growth_curve: Floats,
    weather: float,
    max_catch_fraction: float,
) -> tuple[Floats, Floats]:
    """The catch and next year's stock of each area, in fish.

    C = min(ships · best catch · share(B/K) · weather, max_catch_fraction · B)
    B' = min(K, B − C + growth(B − C))
    """
    catches = np.empty_like(stocks)
    next_stocks = np.empty_like(stocks)
    for area in range(len(stocks)):
        stock, capacity = stocks[area], capacities[area]
        wanted = ships[area] * best_catches[area] * read_curve(share_curve, stock / capacity) * weather
        catches[area] = min(wanted, max_catch_fraction * stock)
        escapement = stock - catches[area]
        next_stocks[area] = min(capacity, escapement + table_growth(escapement, capacity, growth_curve))
    return catches, next_stocks
