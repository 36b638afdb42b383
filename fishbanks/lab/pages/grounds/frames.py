"""Some of a run's frames as text that gzip shrinks well, for `js/lab/pages/grounds/frames.js`.

Frame n is the sea after n trips. `stock` has, cell by cell, a letter for each frame's change of level. `boats` has,
boat by boat, `.` if it stays, `-` if it goes to port, and otherwise a letter each for its row and column.
"""

import numpy as np
from numpy.typing import NDArray

from fishbanks.fishery.grounds.batch import History
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.lab.pages.grounds.drawing import reading_order
from fishbanks.stocks.grounds import IN_PORT

# A stroke changes all later frames, so a page gets only the next few, and asks for more as it plays.
FRAMES_AT_ONCE, RENEWED_AFTER = 80, 40
LEVELS = 20  # Of a full cell.
NO_CHANGE, FIRST_PLACE, STAYS, TO_PORT = b"A0.-"


def first_frame(sea: Grounds, trip: int) -> int:
    """Of those that a page needs at this trip."""
    return min(trip, sea.years * sea.trips) // RENEWED_AFTER * RENEWED_AFTER


def packed_frames(run: History, first: int) -> dict[str, int | str]:
    sea = run.logbook.scenario
    order, wanted = reading_order(sea), slice(first, first + FRAMES_AT_ONCE + 1)
    shares = np.vstack([np.full(len(order), sea.start), run.fish.reshape(len(run.fish), -1) / sea.cell_capacity])
    levels = np.rint(LEVELS * shares[wanted].T[order].clip(0, 1)).astype(np.int8)
    places = np.vstack([np.full(sea.boats, IN_PORT), run.places])[wanted].T
    has_moved, is_out = np.diff(places, prepend=IN_PORT) != 0, places != IN_PORT
    row, column = np.divmod(np.argsort(order)[places], sea.width)
    lead = np.where(has_moved, np.where(is_out, FIRST_PLACE + row, TO_PORT), STAYS)
    letters = np.stack([lead, np.where(has_moved & is_out, FIRST_PLACE + column, 0)], axis=-1)
    return {
        "width": sea.width,
        "height": sea.height,
        "first": first,
        "last": min(first + FRAMES_AT_ONCE, len(run.fish)),
        "end": len(run.fish),
        "renewed_after": RENEWED_AFTER,
        "trips": sea.trips,
        "levels": LEVELS,
        "fleet": sea.boats,
        "stock": _text(NO_CHANGE + np.diff(levels, prepend=np.int8(0))),
        "boats": _text(letters[letters > 0]),
    }


def _text(codes: NDArray[np.integer]) -> str:
    return codes.astype(np.uint8).tobytes().decode("ascii")
