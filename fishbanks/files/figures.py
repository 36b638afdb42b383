"""Draws a `Plot` with Matplotlib. It uses no pyplot, and so no window and no global state."""

import io
import math
import textwrap
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from fishbanks.errors import printable
from fishbanks.files import plots
from fishbanks.files.plots import GREY, INK, Arrows, Band, Diagram, Heat, Labels, Level, Line, Panel, Plot, Ranges

MOST_POINTS = 20_000
MOST_PIXELS = 1500
TITLE_LINE = 46  # Characters.
# In inches.
PANEL_WIDTH, PANEL_HEIGHT, ROW_HEIGHT, LETTER_WIDTH = 4.3, 3.3, 0.17, 0.085
_MARKER: dict[str, object] = {"linestyle": "", "marker": "o", "zorder": 3, "clip_on": False}
_STYLES: dict[str, dict[str, object]] = {
    "solid": {"linewidth": 1.8},
    "dashed": {"linewidth": 1.6, "linestyle": "--"},
    "faint": {"linewidth": 0.7, "alpha": 0.6},
    "cloud": {"linestyle": "", "marker": ".", "markersize": 4, "alpha": 0.35, "markeredgewidth": 0, "rasterized": True},
    "dots": {"linestyle": "", "marker": ".", "markersize": 3.5},
    "area": {"linewidth": 1.8},
    "path": {**_MARKER, "linestyle": "-", "linewidth": 0.9, "markersize": 4},
    "points": _MARKER,
    "rings": {**_MARKER, "markerfacecolor": "white"},
    "circles": {**_MARKER, "markerfacecolor": "none", "markersize": 14, "markeredgewidth": 2},
    "diamonds": {**_MARKER, "marker": "D"},
    "squares": {**_MARKER, "marker": "s"},
}
# With a fixed salt and no date, the same run gives the same file. A dollar sign is no formula.
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "fishbanks", "text.parse_math": False, "font.size": 9.5}


def save_plot(plot: Plot, folder: Path, name: str | None = None) -> None:
    """Write it as PNG and SVG, under its own name or `name`."""
    with mpl.rc_context(_SETTINGS):
        figure = _figure(plot)
        figure.savefig(folder / f"{name or plot.name}.png", dpi=130)
        figure.set_layout_engine("none")
        figure.savefig(folder / f"{name or plot.name}.svg", metadata={"Date": None})


def inline_svg(panel: Panel, height: float, number: Callable[[str, float], str], salt: str) -> str:
    """For a page that gives the title and the key. `number` writes a tick, and `salt` keeps the page's ids apart."""
    with mpl.rc_context(_SETTINGS | {"svg.hashsalt": salt, "svg.fonttype": "none"}), io.StringIO() as text:
        # Fixed margins take a third of the time that a layout would.
        figure = Figure(figsize=(5.6, height))
        axes = figure.add_axes((0.17, 0.5 / height, 0.79, 1 - 0.75 / height))
        _draw_panel(axes, panel)
        for axis, kind, last in (axes.xaxis, panel.x_format, panel.last_x_tick), (axes.yaxis, panel.y_format, None):
            low, high = axis.get_view_interval()
            ticks = MaxNLocator(5, steps=[1, 2, 5, 10], integer=kind != "share").tick_values(low, last or high)
            ticks = [tick for tick in ticks if low <= tick <= (last or high)]
            axis.set_ticks(ticks, [number(kind, tick) for tick in ticks])
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # The browser draws the text, with its own fonts.
            figure.savefig(text, format="svg", metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))
        return "<svg" + text.getvalue().partition("<svg")[2]


def _figure(plot: Plot) -> Figure:
    columns = plot.columns or len(plot.panels)
    rows = math.ceil(len(plot.panels) / columns)
    names = [_names_beside(panel) for panel in plot.panels]
    letters = sum(max(map(len, beside), default=0) for beside in names[:columns])
    width = max(6.4, PANEL_WIDTH * columns + LETTER_WIDTH * letters)
    height = max(PANEL_HEIGHT, 0.6 + ROW_HEIGHT * max(map(len, names)))
    figure = Figure(figsize=(width, 0.7 + height * rows), layout="constrained")
    figure.suptitle(_wrapped(plot.title, int(9.5 * width)), x=0.01, ha="left", fontweight="bold", color=INK)
    for place, panel in enumerate(plot.panels, 1):
        _draw_panel(figure.add_subplot(rows, columns, place), panel)
    if plot.is_legend_below and (legend := figure.axes[0].get_legend()):
        legend.remove()
        keys, words = figure.axes[0].get_legend_handles_labels()
        figure.legend(keys, words, loc="outside lower center", ncols=min(len(words), 3 * columns), frameon=False)
    return figure


def _names_beside(panel: Panel) -> list[str]:
    return [name for mark in panel.marks if isinstance(mark, Labels | Ranges) for name in _short_names(mark)]


def _short_names(mark: Labels | Ranges) -> list[str]:
    return [printable(name, plots.LONGEST_NAME) for name in mark.names]


def _wrapped(title: str, width: int) -> str:
    """On three lines at most, since each takes its height from the panels."""
    return textwrap.fill(printable(title, int(2.4 * width)), width, max_lines=3, placeholder="…")


def _draw_panel(axes: Axes, panel: Panel) -> None:
    axes.set_prop_cycle(color=plots.COLOURS)
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_title(_wrapped(str(panel.title), TITLE_LINE), loc="left", fontsize=10)
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    first = next(iter(panel.marks), None)
    if isinstance(first, Diagram):
        return _draw_diagram(axes, first)
    if isinstance(first, Heat):
        _draw_heat(axes, first)
        axes.set_autoscale_on(False)
    else:
        axes.grid(color="#E6EAEE", linewidth=0.8)
        axes.set_axisbelow(True)
        axes.ticklabel_format(useOffset=False)
    for mark in panel.marks:
        if isinstance(mark, Level):
            across = axes.axhline if mark.axis == "y" else axes.axvline
            across(mark.value, color=GREY, linewidth=1.1, linestyle=":", label=mark.label)
        elif isinstance(mark, Band):
            x, low, high = map(np.asarray, (mark.x, mark.low, mark.high))
            axes.fill_between(x, low, high, color=mark.colour, alpha=0.2, linewidth=0, label=mark.label)
        elif isinstance(mark, Ranges):
            _draw_ranges(axes, mark)
        elif isinstance(mark, Line):
            _draw_line(axes, mark)
        elif isinstance(mark, Arrows):
            _draw_arrows(axes, mark)
    if isinstance(first, Heat):
        _outline_marks(axes)
    else:
        _set_scales(axes, panel)
    if isinstance(first, Ranges):
        axes.set_ylim(len(first.names) - 0.5, -0.5)
    for mark in panel.marks:
        if isinstance(mark, Labels):
            _draw_labels(axes, mark)
    for line in axes.lines:
        line.set_in_layout(False)  # An unclipped line with no points would claim room out to the figure's corner.
    if panel.has_legend and axes.get_legend_handles_labels()[0]:
        axes.legend(framealpha=0.85, edgecolor="none", fontsize=8.5, ncols=panel.legend_columns)
    return None


def _set_scales(axes: Axes, panel: Panel) -> None:
    if panel.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter(lambda x, _: _between_decades(x, *axes.get_xlim()))
    if panel.root_x:
        axes.set_xscale("function", functions=(lambda x: np.sqrt(np.maximum(x, 0)), np.square))
        ticks = _root_ticks(panel.x_limits[1] or 100)
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    bottom, top = panel.y_limits
    if bottom is not None:
        axes.update_datalim([(axes.dataLim.x0, bottom)])
        axes.autoscale_view()
    axes.set_xlim(*panel.x_limits)
    axes.set_ylim(bottom, top)


def _between_decades(x: float, left: float, right: float) -> str:
    """A short log axis names its 2s and 5s. Matplotlib would write formulas, which are switched off."""
    return f"{x:g}" if right < 100 * left and f"{x:e}"[0] in "25" else ""


def _root_ticks(right: float) -> list[float]:
    """Round values from the right end down, as far as there is room for them."""
    steps = [step * 10.0**power for power in range(2, -12, -1) for step in (5, 2, 1)]
    ticks = [next((step for step in steps if step <= right), right)]
    for step in steps:
        if min(math.sqrt(ticks[-1]) - math.sqrt(step), math.sqrt(step)) > 0.09 * math.sqrt(right):
            ticks.append(step)
    return [0, *reversed(ticks)]


def _outline_marks(axes: Axes) -> None:
    """A white edge shows a mark on any colour of a map."""
    for line in axes.lines:
        line.set_path_effects([withStroke(linewidth=line.get_linewidth() + 2, foreground="white")])


def _draw_line(axes: Axes, line: Line) -> None:
    x, y = np.atleast_1d(line.x), np.atleast_1d(line.y)
    if line.style == "area":
        axes.fill_between(x, y, color=line.colour, alpha=0.15, linewidth=0)
    for name, *point in zip(line.names, x, y, strict=False):
        offset = (0, -19 if line.style == "circles" else 9 if line.style == "diamonds" else 6)
        axes.annotate(str(name), point, offset, textcoords="offset points", ha="center", color=line.colour, weight=700)  # type: ignore[arg-type]
    if line.style == "bars":  # One collection is far quicker to draw than a patch for each bar.
        edges = np.add.outer(x, [-0.375, 0.375, np.nan]).ravel()
        axes.fill_between(edges, y.repeat(3), color=line.colour, linewidth=0, label=line.label)
        return
    every = math.ceil(max(1, len(x)) / MOST_POINTS)
    style = {**_STYLES[line.style], "label": line.label, "color": line.colour}
    if line.style == "solid" and len(x) > 900:
        style["linewidth"] = 1.3
    if line.error is None:
        axes.plot(x[::every], y[::every], **style)  # type: ignore[arg-type]
    else:
        axes.errorbar(x, y, yerr=line.error, capsize=3, **style)  # type: ignore[arg-type]


def _draw_arrows(axes: Axes, arrows: Arrows) -> None:
    x, y, dx, dy = map(np.ravel, np.broadcast_arrays(arrows.x, arrows.y, arrows.dx, arrows.dy))
    shape = {"units": "inches", "width": 0.014, "headwidth": 5, "headlength": 6, "headaxislength": 5, "minlength": 0}
    if x.size:
        drawn = axes.quiver(x, y, dx, dy, angles="xy", scale_units="xy", scale=1, color=arrows.colour, **shape)  # type: ignore[arg-type]
        drawn.set(clip_on=bool(dy.any()), in_layout=False)  # A phase line may lie on the axis.
        axes.update_datalim(np.column_stack([x + dx, y + dy]))
    axes.plot([], [], marker=">", markersize=4, linewidth=1, color=arrows.colour, label=arrows.label)  # Its key.


def _draw_ranges(axes: Axes, ranges: Ranges) -> None:
    rows = np.arange(len(ranges.names))
    axes.hlines(rows, np.asarray(ranges.low), np.asarray(ranges.high), color=plots.COLOURS[0], linewidth=5, alpha=0.3)
    axes.plot(np.asarray(ranges.values), rows, "o", color=plots.COLOURS[0], clip_on=False)
    axes.set_yticks(rows, _short_names(ranges))


def _draw_labels(axes: Axes, labels: Labels) -> None:
    points = np.column_stack([np.asarray(labels.x), np.asarray(labels.y)])
    order, line_height = np.argsort(-points[:, 1], kind="stable"), min(0.06, 1 / len(points))
    levels = (axes.transScale + axes.transLimits).transform(points)[:, 1]
    leader = {"arrowstyle": "-", "color": "#B8C2C9", "linewidth": 0.7, "relpos": (0, 0.5), "shrinkB": 4}
    y, names = math.inf, _short_names(labels)
    for row, at in enumerate(order):
        y = max(min(levels[at], y - line_height, 0.98), (len(order) - row - 0.5) * line_height)
        style = {"va": "center", "arrowprops": leader, "zorder": 2}
        axes.annotate(names[at], points[at], (1.03, y), textcoords="axes fraction", **style)  # type: ignore[arg-type]


def _draw_heat(axes: Axes, heat: Heat) -> None:
    x, y, values = np.asarray(heat.x), np.asarray(heat.y), np.asarray(heat.values)
    values = values[:: math.ceil(len(y) / MOST_PIXELS), :: math.ceil(len(x) / MOST_PIXELS)]
    half_x, half_y = ((along[1] - along[0]) / 2 if len(along) > 1 else 0.5 for along in (x, y))
    extent = (x[0] - half_x, x[-1] + half_x, y[0] - half_y, y[-1] + half_y)
    aspect: Literal["equal", "auto"] = "equal" if heat.is_to_scale else "auto"
    image = axes.imshow(values, origin="lower", extent=extent, aspect=aspect, interpolation="nearest")
    if heat.classes:
        image.set(cmap=ListedColormap([colour for _, colour in heat.classes]), clim=(-0.5, len(heat.classes) - 0.5))
        keys = [Patch(facecolor=colour, edgecolor=GREY, label=name) for name, colour in reversed(heat.classes)]
        if not axes.figure.legends:  # A plot's maps share their classes.
            axes.figure.legend(handles=keys, title=heat.label, loc="outside lower center", ncols=3, frameon=False)
        return
    low, high, is_clipped = heat.colour_range()
    image.set_clim(low, high)
    beside = axes.inset_axes((1.04, 0, 0.04, 1)) if heat.is_to_scale else None  # As high as the map.
    axes.figure.colorbar(image, beside, axes, label=heat.label, extend="min" if is_clipped else "neither")


def _draw_diagram(axes: Axes, diagram: Diagram) -> None:
    axes.set_axis_off()
    frame = {"boxstyle": "round,pad=0.5", "facecolor": "#E3F1F6", "edgecolor": INK}
    boxes = {
        name: axes.text(*place, name, ha="center", va="center", bbox=frame) for name, place in diagram.boxes.items()
    }
    for source, target, sign, bend in diagram.arrows:
        start, end = np.array(diagram.boxes[source]), np.array(diagram.boxes[target])
        ends = {"patchA": boxes[source].get_bbox_patch(), "patchB": boxes[target].get_bbox_patch()}
        arrow = {"arrowstyle": "-|>", "color": INK, "connectionstyle": f"arc3,rad={bend}", **ends}
        axes.annotate("", diagram.boxes[target], diagram.boxes[source], arrowprops=arrow, zorder=4)
        x, y = (start + end) / 2 + bend / 2 * np.array([end[1] - start[1], start[0] - end[0]])
        disc = {"boxstyle": "circle,pad=0.15", "facecolor": "white", "edgecolor": GREY}
        axes.text(x, y, sign, ha="center", va="center", bbox=disc, fontweight="bold", zorder=5)
    for note, place in diagram.notes.items():
        axes.text(*place, note, ha="center", va="center", color=plots.COLOURS[0], fontweight="bold")
    axes.set(xlim=(0, 1), ylim=(0, 1), aspect="equal")
