"""What the libraries do too slowly for a batch: aligned arrays, an exponential, a logarithm and quantiles."""

import math

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from fishbanks.numerics.compiling import Floats, compiled, inlined, kernel

BINS = 512
_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10
_ROUNDER = 1.5 * 2.0**52  # Adding it leaves a number's nearest integer in the low bits.
_TAYLOR = tuple(1 / math.factorial(power) for power in range(6, -1, -1) for power in (2 * power + 1, 2 * power))
_ARTANH = tuple(2 / power for power in range(19, 0, -2))
_ROOT_HALF_BITS, _ROUNDER_BITS = np.array([math.sqrt(0.5), _ROUNDER]).view(np.int64).tolist()


def aligned(*shape: int) -> Floats:
    """As `np.empty`, but starting on a cache line, so that no vector of a loop straddles two."""
    room = np.empty(math.prod(shape) + 7)
    return room[-room.ctypes.data // 8 % 8 :][: math.prod(shape)].reshape(shape)


@register_jitable(fastmath={"contract"}, forceinline=True)
def _multiply_add(factor: float, other: float, term: float) -> float:
    return factor * other + term  # One instruction, on a processor that has it.


@inlined
def decay(amount: float) -> float:
    """e^−amount for |amount| ≤ 700, to the last digits. A call to the C library's exp would not vectorise."""
    shifted = _multiply_add(amount, -1 / math.log(2), _ROUNDER)
    halvings = shifted - _ROUNDER
    rest = _multiply_add(halvings, -_LN2_LOW, _multiply_add(halvings, -_LN2_HIGH, -amount))
    square, odd, even = rest * rest, _TAYLOR[0], _TAYLOR[1]
    for term in range(2, len(_TAYLOR), 2):
        odd, even = _multiply_add(odd, square, _TAYLOR[term]), _multiply_add(even, square, _TAYLOR[term + 1])
    power_of_two = np.int64((np.float64(shifted).view(np.int64) + 1023) << 52).view(np.float64)
    return float(_multiply_add(rest, odd, even) * power_of_two)


@inlined
def logarithm(value: float) -> float:
    """ln of a positive, finite number, to the last digits. Like `decay`, it vectorises."""
    bits = np.float64(value).view(np.int64)
    doublings = (bits - _ROOT_HALF_BITS) >> 52
    rest = np.int64(bits - (doublings << 52)).view(np.float64)  # From √½ to √2.
    ratio = (rest - 1) / (rest + 1)
    square, series = ratio * ratio, _ARTANH[0]
    for term in range(1, len(_ARTANH)):
        series = _multiply_add(series, square, _ARTANH[term])
    return float((np.int64(doublings + _ROUNDER_BITS).view(np.float64) - _ROUNDER) * math.log(2) + ratio * series)


@kernel
def _select(values: Floats, rank: int, room: Floats) -> float:
    """The value that a sort would put at `rank`: quickselect with no branch to mispredict."""
    while True:
        pivot, less, equal, kept = values[len(values) // 2], 0, 0, np.uint64(0)
        for at in range(len(values)):
            less, equal = less + (values[at] < pivot), equal + (values[at] == pivot)
        if less <= rank < less + equal or not equal:
            return float(pivot)
        side, rank = (-1.0, rank) if rank < less else (1.0, rank - less - equal)
        for value in values:
            room[kept], kept = value, kept + np.uint64(side * value > side * pivot)
        values = room[:kept]


@kernel
def _bin(row: Floats, bins: NDArray[np.uint16], below: NDArray[np.uint32]) -> None:
    """Deal the values into bins whose order is theirs. A sample sets the span, and the end bins take the rest."""
    low = high = row[0]
    for at in range(0, len(row), 1 + len(row) // 32):
        low, high = min(low, row[at]), max(high, row[at])
    scale = (BINS - 2) / max(high - low, 1e-300)
    for at in range(len(row)):
        position = (row[at] - low) * scale + 1
        bins[at] = np.int32(min(position, BINS - 1.0) if position > 0 else 0.0)  # NaN gets a bin too.
    counts, total = below[1:], 0
    counts.fill(0)
    for at in range(len(row)):
        counts[bins[at]] += 1
    for place in range(BINS):
        counts[place] = total = total + counts[place]


@compiled
def ranked(rows: Floats, ranks: NDArray[np.int64]) -> Floats:
    """`np.sort(rows)[:, ranks].T` for finite values. Only the bins that hold one of them are searched."""
    found, members, room = np.empty((len(ranks), len(rows))), np.empty(rows.shape[1]), np.empty(rows.shape[1])
    bins, below = np.empty(rows.shape[1], np.uint16), np.zeros(BINS + 1, np.uint32)
    places, homes, ends = np.empty(rows.shape[1], np.uint32), np.empty_like(ranks), np.empty(BINS, np.uint32)
    is_wanted = np.zeros(BINS, np.uint64)
    for number in range(len(rows)):
        row, kept = rows[number], np.uint64(0)
        _bin(row, bins, below)
        for level in range(len(ranks)):
            homes[level] = home = np.searchsorted(below, ranks[level], side="right") - 1
            is_wanted[home], ends[home] = 1, below[home]
        for at in range(len(row)):
            places[kept], kept = at, kept + is_wanted[bins[at]]
        for at in places[:kept]:
            members[ends[bins[at]]] = row[at]
            ends[bins[at]] += 1
        for level, home in enumerate(homes):
            found[level, number] = _select(members[below[home] : ends[home]], ranks[level] - below[home], room)
            is_wanted[home] = 0
    return found
