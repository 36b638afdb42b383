"""The two runs, and what the page says of them: year by year beside the map, and of the end above the charts."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishbanks.files.plots import BLUE, ORANGE, Line, Panel, Plot
from fishbanks.fishery.grounds.batch import History, history
from fishbanks.fishery.grounds.logbook import CATCH, LAST_YEARS, PROFIT
from fishbanks.fishery.grounds.reserves import Closed, beside
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.lab.form import MAX_TEXT
from fishbanks.lab.pages.grounds.drawing import MOST_EDITS, reading_order
from fishbanks.lab.pages.grounds.frames import packed_frames
from fishbanks.lab.parts import Fact, Section, Tone
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.grid import Progress
from fishbanks.settings.base import changed
from fishbanks.stocks.grounds import IN_PORT
from fishbanks.studies.run.grounds import findings_of

AXES = ("Stock (% of a full sea)", "Catch in the year", "Profit in the year ($)")
SAME = 0.03  # Luck alone moves a catch by about this share.
CROWDED = 1.5  # Boats in a cell at the edge, over those in any other.


def with_reserve(progress: Progress, sea: Grounds, seed: int, first: int, drawing: str) -> Section:
    run = history(sea, seed)
    own, twin = _yearly(run), _yearly(history(changed(sea, {"reserve": "", "reserve_changes": ""}), seed))
    years, ends = np.arange(1, sea.years + 1), (_ending(own), _ending(twin))
    panels = [
        Panel(
            "Year",
            label,
            [Line(years, mine, "your reserve", BLUE), Line(years, other, "no reserve", ORANGE, "dashed")],
            y_limits=(min(0, mine.min(), other.min()), None),
        )
        for label, mine, other in zip(AXES, own.T, twin.T, strict=True)
    ]
    change = Fact("Change in catch", _change(ends[0][1], ends[1][1]))
    ratio = run.logbook.summary()["edge_effort_ratio"]
    return Section(
        [Plot("reserve", "The whole run, with your reserve", panels)],
        *_verdict(own[:, 1], twin[:, 1]),
        [*_facts(run), change, Fact("Crowding at the edge", "–" if ratio is None else f"{ratio:.1f}")],
        findings_of(run.logbook).tables,
        notes=[
            f"The numbers are means of the last {min(LAST_YEARS, sea.years)} years. Crowding at the edge compares the"
            " boats in an open cell beside the reserve with those in any other: 1 is no crowding."
        ],
        extra={
            "frames": packed_frames(run, first),
            "reserve": np.flatnonzero(sea.closed.flat[reading_order(sea)]).tolist(),
            "drawing": drawing,
            "limits": {"letters": MAX_TEXT, "edits": MOST_EDITS},
            "years": [_start(sea), *(_year(run, year, own[year - 1], twin[year - 1]) for year in years.tolist())],
        },
    )


def without_reserve(progress: Progress, sea: Grounds, seed: int, first: int) -> Section:
    run = history(sea, seed)
    extra = {"frames": packed_frames(run, first)}
    return Section(facts=_facts(run), tables=findings_of(run.logbook).tables, extra=extra)


def _yearly(run: History) -> Floats:
    """A row for each year, with a column for each of the `AXES`. The stock is that of the year's end."""
    sea = run.logbook.scenario
    stock = 100 * run.stock[sea.trips - 1 :: sea.trips] / sea.capacity
    return np.column_stack([stock, run.logbook.yearly(CATCH), run.logbook.yearly(PROFIT)])


def _ending(yearly: Floats) -> Floats:
    means: Floats = yearly[-LAST_YEARS:].mean(axis=0)
    return means


def _texts(numbers: Floats) -> list[str]:
    stock, catch, profit = map(round, numbers.tolist())
    return [f"{stock}%", f"{catch:,}", f"{'−' * (profit < 0)}${abs(profit):,}"]


def _change(own: float, twin: float) -> str:
    """A share of nothing, or of a loss, would mislead."""
    if twin <= 0 or own < 0:
        return "–"
    percent = round(100 * (own / twin - 1))
    return f"{percent:+,}%".replace("-", "−") if percent else "0%"


def _facts(run: History) -> list[Fact]:
    distance = run.logbook.summary()["mean_distance"]
    facts = map(Fact, ("Stock", "Yearly catch", "Yearly profit"), _texts(_ending(_yearly(run))))
    return [*facts, Fact("Distance from port", "–" if distance is None else f"{distance:.1f}")]


def _compared(own: float, twin: float) -> str:
    if abs(own - twin) <= SAME * twin:
        return "about as much as"
    size = f"{abs(own / twin - 1):.0%} " if twin else ""
    return f"{size}{'more' if own > twin else 'less'} than"


def _verdict(own: Floats, twin: Floats) -> tuple[str, Tone]:
    """From each year's catches."""
    if np.array_equal(own, twin):
        return "The two seas give the same catch in every year.", "plain"
    late, other = own[-LAST_YEARS:].mean(), twin[-LAST_YEARS:].mean()
    verdict = (
        f"In the last years the fleet lands {_compared(late, other)} with no reserve."
        f" Over the whole run it lands {_compared(own.sum(), twin.sum())} with no reserve."
    )
    return verdict, "plain" if abs(late - other) <= SAME * other else "good" if late > other else "warning"


def _start(sea: Grounds) -> dict[str, Any]:
    stock = f"{sea.start:.0%}"
    return {
        "sentence": "The boats set out from the port, in the west. Both seas have the same fish, fleet and luck.",
        "rows": [("Stock", stock, stock, "0%"), ("Catch", "–", "–", "–"), ("Profit", "–", "–", "–")],
    }


def _year(run: History, year: int, own: Floats, twin: Floats) -> dict[str, Any]:
    """What is shown once this year has ended."""
    rows = zip(("Stock", "Catch", "Profit"), _texts(own), _texts(twin), map(_change, own, twin), strict=True)
    sea = run.logbook.scenario
    trips = slice((year - 1) * sea.trips, year * sea.trips)
    closed, places = sea.closed_on(trips.stop - 1), run.places[trips]
    full = run.fish[trips.stop - 1] / sea.cell_capacity
    landed = f"The fleet landed {_compared(own[1], twin[1])} with no reserve."
    if closed.all():
        sentence = f"the whole sea closed, and {full.mean():.0%} full. Every boat stayed in port."
    elif closed.any():
        fish = f"the reserve {full[closed].mean():.0%} full, and the open sea {full[~closed].mean():.0%}."
        sentence = f"{fish} {_crowding(closed, places[places != IN_PORT])} {landed}"
    else:
        sentence = f"no cell closed, and the sea {full.mean():.0%} full. What would a reserve change?"
    return {"sentence": f"Year {year} ended with {sentence}", "rows": list(rows)}


def _crowding(closed: Closed, visits: NDArray[np.int32]) -> str:
    if not len(visits):
        return "The boats stayed in port."
    effort, edge = np.bincount(visits, minlength=closed.size).reshape(closed.shape), beside(closed)
    elsewhere = effort[~edge & ~closed]
    if elsewhere.size and effort[edge].mean() > CROWDED * elsewhere.mean():
        return "Boats chose to crowd its edge."
    return "Boats did not crowd its edge."
