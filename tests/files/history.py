"""A simulated history of 24 years, and the means to lay it out as a file."""

import random

from fishbanks.files.reading import Hints, parse_series
from tests.files.examples import indices
from tests.support.simulated import TWO_WAY_TRIP, fishery, survey

YEARS = list(range(1995, 2019))
CATCH, _STOCKS = fishery(TWO_WAY_TRIP[:24])
INDEX, OTHER = ([round(value, 2) for value in survey(_STOCKS, 0.1, seed)] for seed in (1, 2))


def noise(low, high, digits=None, seed=4):
    draws = random.Random(seed)
    return [round(draws.uniform(low, high), digits) for _ in YEARS]


def times(factor, values=INDEX):
    return [round(factor * value, 2) for value in values]


def lines(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def down(columns, separator=","):
    """A lone value fills its column, and a short column ends in NA."""
    filled = [cells if isinstance(cells, list) else [cells] * len(YEARS) for cells in columns.values()]
    length = max(map(len, filled))
    return lines([columns, *zip(*(cells + ["NA"] * (length - len(cells)) for cells in filled), strict=True)], separator)


def read_named(files, **hints):
    """From one file's text, or from each file's name and content."""
    files = {"stock.csv": files} if isinstance(files, str | bytes) else files
    return parse_series([(name, c.encode() if isinstance(c, str) else c) for name, c in files.items()], Hints(**hints))


def assert_is_history(series, *expected):
    assert (series.years.tolist(), series.catch.tolist()) == (YEARS, CATCH)
    assert list(indices(series).values()) == list(expected or [INDEX])
