"""A reserve as a map of [x, y] that is true where fishing is closed, and as text.

`X0,Y0,X1,Y1` is a rectangle with its ends. `X0,Y0,X1,Y1~BITS` is any set of cells within one: a bit for each,
column by column, in the base 64 of links. `;` joins several.
Changes in the course of a run are `TRIP:RESERVE`, joined by `/`.
"""

import base64
import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishbanks.errors import InputError, printable

Closed = NDArray[np.bool_]
_PART = re.compile(r"(\d{1,9}),(\d{1,9}),(\d{1,9}),(\d{1,9})(?:~([\w-]+))?", re.ASCII)


def closed_cells(text: str, width: int, height: int) -> Closed:
    closed = np.zeros((width, height), bool)
    for part in filter(None, "".join(text.split()).strip("[]").split(";")):
        if not (found := _PART.fullmatch(part)):
            given = printable(part, 60)
            raise InputError(f"Write a reserve as X0,Y0,X1,Y1 in whole numbers from 0, like 10,5,19,14, not {given!r}")
        x0, y0, x1, y1 = map(int, found.groups()[:4])
        name = f"The reserve {x0},{y0},{x1},{y1}"
        if x0 > x1 or y0 > y1:
            raise InputError(f"{name} ends before it begins. In X0,Y0,X1,Y1 the lower corner comes first")
        if x1 >= width or y1 >= height:
            raise InputError(f"{name} is off the map, where x runs from 0 to {width - 1} and y from 0 to {height - 1}")
        box = closed[x0 : x1 + 1, y0 : y1 + 1]
        if found[5] and len(found[5]) != (needed := len(_letters(box))):
            raise InputError(f"{name} needs {needed} letters after its ~, and has {len(found[5])}. Copy all of it")
        box |= _bits(found[5], box.size).reshape(box.shape) if found[5] else True
    return closed


def as_map(reserve: str | ArrayLike, width: int, height: int) -> Closed:
    closed = closed_cells(reserve, width, height) if isinstance(reserve, str) else np.array(reserve, bool)
    if closed.shape != (width, height):
        raise InputError(f"A reserve's map must be of [x, y], with the shape {width, height}, and not {closed.shape}.")
    return closed


def reserve_text(closed: ArrayLike) -> str:
    """The text that `closed_cells` turns back into this map."""
    closed = np.asarray(closed, bool)
    if not closed.any():
        return ""
    (x0, y0), (x1, y1) = (cells := np.argwhere(closed)).min(axis=0), cells.max(axis=0)
    box = closed[x0 : x1 + 1, y0 : y1 + 1]
    return f"{x0},{y0},{x1},{y1}" + ("" if box.all() else f"~{_letters(box)}")


def changes_in(text: str) -> dict[int, str]:
    """By trip, the reserve's text from then on."""
    changes, last = dict[int, str](), -1
    for change in filter(None, "".join(text.split()).split("/")):
        if not (found := re.fullmatch(r"([0-9]{1,9}):(.*)", change)) or int(found[1]) <= last:
            given = printable(change, 60)
            raise InputError(f"Write reserve_changes in order of trips, like 100:10,5,19,14/300:, not {given!r}")
        changes[last := int(found[1])] = found[2]
    return changes


def changes_text(changes: Iterable[tuple[int, ArrayLike]]) -> str:
    """Of two changes at one trip, the later stands."""
    return "/".join(f"{trip}:{reserve_text(closed)}" for trip, closed in sorted(dict(changes).items()))


def _letters(box: Closed) -> str:
    return base64.urlsafe_b64encode(np.packbits(box).tobytes()).decode().rstrip("=")


def _bits(letters: str, count: int) -> Closed:
    return np.unpackbits(np.frombuffer(base64.urlsafe_b64decode(letters + "=="), np.uint8), count=count).astype(bool)


def square_reserve(share: float, centre: tuple[float, float], width: int, height: int) -> Closed:
    """That share of the cells, to the nearest one, in square rings round `centre`. A larger holds every smaller."""
    closed = np.zeros(width * height, bool)
    east, north = np.abs(np.indices((width, height)).reshape(2, -1) - np.reshape(centre, (2, 1)))
    closed[np.lexsort((np.minimum(east, north), np.maximum(east, north)))[: round(share * closed.size)]] = True
    return closed.reshape(width, height)


def beside(closed: Closed) -> Closed:
    """The open cells that share a side with a closed one."""
    padded = np.pad(closed, 1)
    return (padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]) & ~closed
