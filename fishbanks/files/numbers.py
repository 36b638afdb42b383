"""Numbers for people to read."""

import math


def rounded(value: float) -> str:
    """Three digits or all the whole ones, without an exponent unless it is very large or small."""
    if value == 0 or not math.isfinite(value) or not 1e-4 <= abs(value) < 1e10:
        return f"{value:.3g}"
    return f"{value:,.0f}" if abs(value) >= 99.95 else f"{value:.3g}"


def percent(share: float) -> str:
    """A small chance is never shown as none, nor a large one as certain."""
    if 0 < share < 0.0005:
        return "<0.1%"
    if 0.995 <= share < 1:
        return ">99%"
    return f"{100 * share:.{1 if share < 0.0995 else 0}f}".removesuffix(".0") + "%"
