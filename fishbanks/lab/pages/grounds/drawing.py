"""A student's strokes as a link holds them, which `js/lab/pages/grounds/edits.js` writes.

Each edit is a trip's number, and then the lengths of runs of cells, which in turn stay and flip between open and
closed. Cells are in reading order. A length is in base 26, and its last letter is a capital: `40DC` flips the
fourth and fifth cells from trip 40 on.
"""

import re
from collections.abc import Iterator
from functools import reduce
from string import ascii_lowercase

import numpy as np
from numpy.typing import NDArray

from fishbanks.errors import InputError
from fishbanks.fishery.grounds.reserves import Closed, changes_text
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.settings.base import changed

MOST_EDITS = 50
_LENGTH = r"[a-z]{0,2}[A-Z]"
_EDIT = rf"([0-9]{{1,4}})((?:{_LENGTH}{_LENGTH})+)"


def reading_order(scenario: Grounds) -> NDArray[np.int64]:
    """The model's cell numbers, row by row from the north-west, as a screen has them."""
    return np.arange(scenario.width * scenario.height).reshape(scenario.width, -1).T[::-1].ravel()


def painted(scenario: Grounds, drawing: str) -> Grounds:
    """The scenario whose reserve changes as the drawing says. Edits after its last trip do nothing."""
    end = scenario.years * scenario.trips
    changes = [(trip, closed) for trip, closed in _reserves(scenario, drawing) if trip < end]
    return changed(scenario, {"reserve_changes": changes_text(changes)}) if changes else scenario


def _reserves(scenario: Grounds, drawing: str) -> Iterator[tuple[int, Closed]]:
    if not re.fullmatch(f"(?:{_EDIT})*", drawing):
        raise InputError("The link's drawing cannot be read. Copy the whole link.")
    edits = re.findall(_EDIT, drawing)
    if len(edits) > MOST_EDITS:
        raise InputError(f"A drawing may change the reserve at most {MOST_EDITS} times.")
    closed, order, before = scenario.closed, reading_order(scenario), -1
    for trip, runs in edits:
        lengths = [_number(letters) for letters in re.findall(_LENGTH, runs)]
        if int(trip) <= before or sum(lengths) > closed.size:
            raise InputError("The link's drawing goes back in time, or off the map. Copy the whole link.")
        closed, before = closed.copy(), int(trip)
        closed.flat[order[: sum(lengths)]] ^= np.repeat(np.arange(len(lengths)) % 2 == 1, lengths)
        yield before, closed


def _number(letters: str) -> int:
    return reduce(lambda number, letter: 26 * number + ascii_lowercase.index(letter), letters.lower(), 0)
