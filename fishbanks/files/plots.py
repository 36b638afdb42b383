"""Figures as plain data, so that describing one costs nothing until it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

# Okabe and Ito's palette, which the colour-blind can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"
YELLOW, GREY, INK = "#F0E442", "#6B7780", "#0B2A3C"
COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY)
# In characters. A name may be that of a student's file or class.
LONGEST_NAME = 32

Limits = tuple[float | None, float | None]
Words = str | dict[str, Any]  # A game's words are keys of its catalogue until the reader's language is known.
Format = Literal["", "money", "share", "whole"]  # A game's numbers are written in the reader's locale.
Joined = Literal["solid", "dashed", "faint", "area", "path"]
Style = Literal[Joined, "bars", "cloud", "dots", "points", "rings", "circles", "diamonds", "squares"]


@dataclass(frozen=True)
class Line:
    """`dots` is for a curve with jumps, a `path` marks its points, and `names` stand beside the points."""

    x: ArrayLike
    y: ArrayLike
    label: Words = ""
    colour: str | None = None
    style: Style = "solid"
    error: ArrayLike | None = None
    names: Sequence[Words] = ()


@dataclass(frozen=True)
class Band:
    """A pale ribbon between two curves."""

    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    label: str = ""
    colour: str = BLUE


@dataclass(frozen=True)
class Level:
    """A reference line across the panel, at a value of `axis`."""

    value: float
    label: str = ""
    axis: Literal["x", "y"] = "y"


@dataclass(frozen=True)
class Arrows:
    """An arrow from each (x, y) to (x + dx, y + dy), in the axes' units."""

    x: ArrayLike
    y: ArrayLike
    dx: ArrayLike
    dy: ArrayLike
    label: str = ""
    colour: str = GREY


@dataclass(frozen=True)
class Labels:
    """A column of names beside the panel, each with a line to its point."""

    x: ArrayLike
    y: ArrayLike
    names: Sequence[str]


@dataclass(frozen=True)
class Ranges:
    """A row for each name, with a dot at its value and a bar from `low` to `high`."""

    names: Sequence[str]
    values: ArrayLike
    low: ArrayLike
    high: ArrayLike


@dataclass(frozen=True)
class Heat:
    """`values[row, column]` at `y[row]` and `x[column]`. With `classes`, a value is the place of its class.

    It comes first in its panel and sets the limits. Other marks are drawn over it.
    """

    x: ArrayLike
    y: ArrayLike
    values: ArrayLike
    label: str = ""
    classes: Sequence[tuple[str, str]] = ()  # A name and a colour.
    is_to_scale: bool = False  # In a file, a unit of x is as long as one of y.

    def colour_range(self) -> tuple[float, float, bool]:
        """The values at the ends of the colour bar, and whether some lie below it."""
        values = np.asarray(self.values, dtype=float)
        is_finite = np.isfinite(values)
        if not is_finite.any():
            return 0.0, 1.0, False
        low, high = values.min(where=is_finite, initial=np.inf), values.max(where=is_finite, initial=-np.inf)
        # A few runs that empty a stock score so low that they would flatten the rest.
        is_clipped = bool(high > 0 and low < -high)
        return 0.0 if is_clipped else float(low), float(high), is_clipped


@dataclass(frozen=True)
class Diagram:
    """Named boxes at places in a unit square, and arrows between them, each with a sign and a bend."""

    boxes: dict[str, tuple[float, float]]
    arrows: Sequence[tuple[str, str, str, float]]
    notes: dict[str, tuple[float, float]]


Mark = Line | Band | Level | Arrows | Labels | Ranges | Heat | Diagram


@dataclass(frozen=True)
class Panel:
    x_label: Words
    y_label: str
    marks: Sequence[Mark]
    title: Words = ""
    x_limits: Limits = (None, None)
    y_limits: Limits = (0, None)
    log_x: bool = False
    legend_columns: int = 1
    has_legend: bool = True
    root_x: bool = False  # For percentages: a square-root scale, which parts the small ones.
    x_format: Format = ""
    y_format: Format = ""
    last_x_tick: float | None = None


@dataclass(frozen=True)
class Plot:
    """`name` is its file's name."""

    name: str
    title: str
    panels: Sequence[Panel]
    columns: int | None = None
    caption: str = ""
    is_legend_below: bool = False
