"""Growth laws: what a stock adds in a unit of time."""

from fishbanks.core.compiling import Floats, compiled


@compiled
def read_curve(curve: Floats, density: float) -> float:
    """Interpolate linearly in `curve`, whose points are evenly spaced over densities 0 to 1."""
    position = min(max(density, 0.0), 1.0) * (len(curve) - 1)
    below = min(int(position), len(curve) - 2)
    return float(curve[below] + (position - below) * (curve[below + 1] - curve[below]))


@compiled
def table_growth(stock: float, capacity: float, curve: Floats) -> float:
    """K·g(B/K), where `curve` holds g, the growth per unit of capacity."""
    return capacity * read_curve(curve, stock / capacity)
