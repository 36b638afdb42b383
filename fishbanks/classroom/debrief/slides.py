"""A step of the debrief as plain data, which the pages and the file both draw."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from fishbanks.classroom.debrief.text import Format, Text, say
from fishbanks.classroom.views import View
from fishbanks.files import plots
from fishbanks.files.plot_json import plot_json
from fishbanks.files.plots import Line, Panel, Plot, Style, Words

# Dark enough for a washed-out projector, and for text on white.
FISH, MONEY, SHIPS, WARNING, MUTED, GUESS = "#007a5a", "#0072b2", "#0b2a3c", "#c2410c", "#5b7180", "#a3477e"
LINES = (WARNING, FISH, MONEY, GUESS)

Column = tuple[Text, Format, str]  # Its name, format and colour.


def slide(
    heading: Text,
    says: Iterable[Text],
    question: Text | None,
    pictures: Sequence[Plot | View] = (),
    notes: Sequence[Text] = (),
    choices: Sequence[tuple[int, Text | str]] = (),
    fine_print: Sequence[Text] = (),
) -> View:
    """`choices` are the details that can be picked out, with their names. A projector has no room for `fine_print`."""
    words = {"heading": heading, "says": list(says), "question": question, "notes": notes, "fine_print": fine_print}
    return {**words, "pictures": pictures, "choices": choices, "button": None}


def with_button(shown: View, detail: int, name: Text) -> View:
    """The button leads to another detail of the same step."""
    return {**shown, "button": {"detail": detail, "name": name}}


def for_page(shown: View) -> View:
    return {**shown, "pictures": [plot_json(one) if isinstance(one, Plot) else one for one in shown["pictures"]]}


def by_year(name: Words, colour: str, style: Style, values: Sequence[float]) -> Line:
    """A line begins at the start of the game, and bars with year 1."""
    return Line(np.arange(len(values)) + (style == "bars"), values, name, colour, style)


def graph(title: Text, kind: plots.Format, lines: Sequence[Line], years: int, room: float = 0) -> Plot:
    """Over the years, with `room` after the last. It shows at least a full sea, one ship or one dollar."""
    heights, least = np.concatenate([[0], *(line.y for line in lines)]), 100 if kind == "money" else 1
    limits = (None if heights.min() < 0 else 0, None if heights.max() > least else least)
    over_years = Panel(say("year.label"), "", lines, title, (0, years + room), x_format="whole", last_x_tick=years)
    return Plot(title["key"], "", [replace(over_years, y_format=kind, y_limits=limits)])


def row(name: Text | str, values: Sequence[float], note: Text | None = None, is_marked: bool = False) -> View:
    return {"name": name, "values": values, "note": note, "is_marked": is_marked}


def ending_columns(money: Text, year_ahead: int | None) -> list[Column]:
    """Money and fish at a game's end and, with a projection, in a later year."""
    columns: list[Column] = [(money, "money", MONEY), (say("debrief.stock_left"), "share", FISH)]
    if year_ahead is not None:
        columns += [(say("debrief.in_year", what=name, year=year_ahead), kind, ink) for name, kind, ink in columns]
    return columns


def bars(title: Text, columns: Sequence[Column], rows: Sequence[View]) -> View:
    """A table with a bar beside each number. Its `spans` are where each starts and how long it is, from 0 to 1."""
    scaled = []
    for place, (_, kind, _) in enumerate(columns):
        values = [one["values"][place] for one in rows]
        low, high = min(0, *values), max(kind == "share", *values)
        width = high - low or 1
        scaled.append([(round((min(0, value) - low) / width, 4), round(abs(value) / width, 4)) for value in values])
    return {
        "title": title,
        "columns": [{"name": name, "format": kind, "colour": colour} for name, kind, colour in columns],
        "rows": [{**one, "spans": spans} for one, *spans in zip(rows, *scaled, strict=True)],
    }
