"""One look for every Matplotlib figure."""

from pathlib import Path

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's palette, which the colour-blind can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"
GREY = "#5B6770"
COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY)


def panels(title: str, columns: int = 1, rows: int = 1) -> tuple[Figure, list[Axes]]:
    """A titled figure and its axes, row by row. It uses no pyplot, and so no window and no global state."""
    figure = Figure(figsize=(max(6.4, 4.0 * columns), 0.7 + 3.2 * rows), layout="constrained")
    figure.suptitle(title, x=0.01, ha="left", fontweight="bold")
    axes = [figure.add_subplot(rows, columns, place + 1) for place in range(rows * columns)]
    for panel in axes:
        panel.set_prop_cycle(color=COLOURS)
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(color="#E6EAEE", linewidth=0.8)
        panel.set_axisbelow(True)
    return figure, axes


def save_figure(figure: Figure, folder: Path, name: str) -> None:
    figure.savefig(folder / f"{name}.png", dpi=130)
    # With a fixed salt and no date, the same run gives the same file.
    with mpl.rc_context({"svg.hashsalt": "fishbanks"}):
        figure.savefig(folder / f"{name}.svg", metadata={"Date": None})
