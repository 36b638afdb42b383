"""The game's year: the fleets fish, and then the stocks regrow."""

from fishbanks.core.compiling import Floats, lean
from fishbanks.core.growth import read_curve, table_growth


@lean
def possible_catch(
    stock: float, capacity: float, full_sea_catch: float, share_curve: Floats, weather: float, max_fraction: float
) -> float:
    """min(what the ships would catch in a full sea · share(B/K) · weather, max_fraction · B), in fish."""
    return min(full_sea_catch * read_curve(share_curve, stock / capacity) * weather, max_fraction * stock)


@lean
def regrown(escapement: float, capacity: float, growth_curve: Floats) -> float:
    """B′ = min(K, S + growth(S)), where S is what fishing left."""
    return min(capacity, escapement + table_growth(escapement, capacity, growth_curve))
