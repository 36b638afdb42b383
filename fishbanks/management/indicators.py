"""How each future went, over the short, the medium and the long term, and over all years."""

import math
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from fishbanks.numerics.compiling import Floats, Record, compiled, inlined, kernel, plain_or_compiled
from fishbanks.numerics.noise import CHUNK

TERMS = ("short", "medium", "long", "all")
AMOUNTS = ("catch", "stock_over_bmsy", "profit", "present_value", "aav")
CHANCES = ("closure", "kobe_green", "collapse", "risk2")
CATCH, STOCK, PROFIT, VALUE, AAV, CLOSURE, GREEN, COLLAPSE, RISK2 = range(len(AMOUNTS + CHANCES))
# While a term is summed up, this row holds the lowest stock.
_LOWEST = COLLAPSE
ALL = len(TERMS) - 1
# A stock that is held at Bmsy by Fmsy misses both by a rounding error.
SLACK = 1e-9
# In a record, the compiler knows that the rows do not overlap.
TERM = np.dtype([("scores", "f8", (len(AMOUNTS + CHANCES), CHUNK))])


class Criteria(NamedTuple):
    """What futures are measured against. The arrays are for each future, and the shares are of its K."""

    capacities: Floats
    bmsy: Floats
    msy: Floats
    limit: float
    collapse: float
    price: float
    break_even: float
    discount: float


class Totals(NamedTuple):
    """Over all species, as [year, future]. Stocks have a row for the start, and the rest one for the year before."""

    stocks: Floats
    weakest: Floats  # The total stock if it were as depleted as its most depleted species, or as its spawners.
    advice: Floats
    catch: Floats
    profits: Floats  # Empty if they follow from the criteria's price and break-even stock.


@plain_or_compiled
def first_year_of(term: int, years: int) -> int:
    """The terms are thirds of the run, counted from 0. The long one always has a year."""
    return term * years // 3


@plain_or_compiled
def effort_and_profit(stock: Any, catch: Any, price: float, break_even_stock: Any) -> tuple[Any, Any]:
    """C/B and (p − c/B)·C, where c = p × the stock at which fishing just pays. For numbers or arrays."""
    effort = catch / np.maximum(stock, 1e-300)
    return effort, price * (catch - break_even_stock * effort)


@inlined
def _add_years(criteria: Criteria, paths: Totals, term: Record, opening: int, first: int, count: int) -> None:
    """With a constant `count`, each future's sums stay in registers through those years."""
    sums, worth, discounting = term.scores, (1 + criteria.discount) ** -float(first), 1 / (1 + criteria.discount)
    for at in range(len(criteria.msy)):
        bmsy, msy, break_even = criteria.bmsy[at], criteria.msy[at], criteria.break_even * criteria.capacities[at]
        landed, left, earned, value = sums[CATCH, at], sums[STOCK, at], sums[PROFIT, at], sums[VALUE, at]
        change, closed, green, lowest = sums[AAV, at], sums[CLOSURE, at], sums[GREEN, at], sums[_LOWEST, at]
        weight = worth
        for later in range(count):
            year, after = np.uint64(first + later), np.uint64(first + later + 1)  # Unsigned, so never from the end.
            stock, catch = paths.stocks[year, at], paths.catch[after, at]
            _, profit = effort_and_profit(stock, catch, criteria.price, break_even)
            profit = paths.profits[year, at] if len(paths.profits) else profit
            earned, value, weight = earned + profit, value + weight * profit, weight * discounting
            landed, left, lowest = landed + catch, left + paths.stocks[after, at], min(lowest, paths.weakest[after, at])
            change += abs(catch - paths.catch[year, at]) * (1.0 if later or first > opening else 0.0)
            closed += 1.0 if paths.advice[after, at] == 0 else 0.0
            green += 1.0 if (catch * bmsy <= msy * (1 + SLACK) * stock) & (stock >= bmsy * (1 - SLACK)) else 0.0
        sums[CATCH, at], sums[STOCK, at], sums[PROFIT, at], sums[VALUE, at] = landed, left, earned, value
        sums[AAV, at], sums[CLOSURE, at], sums[GREEN, at], sums[_LOWEST, at] = change, closed, green, lowest


@kernel
def _finish(criteria: Criteria, years: int, term: Record) -> None:
    sums, each = term.scores, 1 / max(1, years)
    for at in range(len(criteria.msy)):
        sums[AAV, at] = sums[AAV, at] / sums[CATCH, at] if sums[CATCH, at] > 0 else 0.0
        sums[CATCH, at] *= each
        sums[STOCK, at] *= each / criteria.bmsy[at]
        sums[PROFIT, at] *= each
        sums[CLOSURE, at] /= max(1, years)
        sums[GREEN, at] /= max(1, years)
        lowest = sums[_LOWEST, at]
        sums[COLLAPSE, at] = 1.0 if lowest < criteria.collapse * criteria.capacities[at] else 0.0
        sums[RISK2, at] = 1.0 if lowest < criteria.limit * criteria.capacities[at] else 0.0


@kernel
def _score_futures(criteria: Criteria, paths: Totals, terms: Record) -> None:
    """Write each `TERM`'s `scores[indicator, future]`. A year's stock is the one that it leaves."""
    years, futures, whole = len(paths.stocks) - 1, range(len(criteria.msy)), terms[ALL].scores
    for term in range(len(TERMS)):
        for row in range(RISK2):
            for at in futures:
                terms[term].scores[row, at] = math.inf if row == _LOWEST else 0.0
    for term in range(ALL):
        first, end, sums = first_year_of(term, years), first_year_of(term + 1, years), terms[term].scores
        rest = end - (end - first) % 4
        for year in range(first, rest, 4):
            _add_years(criteria, paths, terms[term], first, year, 4)
        for year in range(rest, end):
            _add_years(criteria, paths, terms[term], first, year, 1)
        for at in futures if 0 < first < end else range(0):  # A change between two terms belongs to the whole alone.
            whole[AAV, at] += abs(paths.catch[first + 1, at] - paths.catch[first, at])
        for row in range(RISK2):
            for at in futures:
                so_far = whole[row, at]
                whole[row, at] = min(so_far, sums[row, at]) if row == _LOWEST else so_far + sums[row, at]
        _finish(criteria, end - first, terms[term])
    _finish(criteria, years, terms[ALL])


@register_jitable(fastmath={"reassoc"})  # Free to add in any order, so that it vectorises.
def _total(values: Floats) -> float:
    total = 0.0
    for at in range(len(values)):
        total += values[at]
    return total


@compiled
def tally(criteria: Criteria, paths: Totals, terms: Record) -> tuple[Floats, Floats, float, bool]:
    """Score the futures into `terms`, and give what a `Tally` holds, and whether all is finite."""
    _score_futures(criteria, paths, terms)
    capacities, bmsy, limit, count = criteria.capacities, criteria.bmsy, criteria.limit, len(criteria.bmsy)
    sums, counts = np.empty((len(TERMS), RISK2 + 1)), np.empty((2, len(paths.stocks)))
    for term, row in np.ndindex(sums.shape):
        sums[term, row] = _total(terms[term].scores[row, :count])
    highest, rebuilt = np.zeros(count), 0
    for year in range(len(paths.stocks)):
        stock, weakest, below = paths.stocks[year], paths.weakest[year], 0
        for at in range(count):
            below += 1 if weakest[at] < limit * capacities[at] else 0
        if rebuilt < count:
            rebuilt = 0
            for at in range(count):
                highest[at] = max(highest[at], stock[at])
                rebuilt += 1 if highest[at] >= bmsy[at] * (1 - SLACK) else 0
        counts[0, year], counts[1, year] = below, rebuilt
    return sums, counts, _total(paths.stocks[-1]), math.isfinite(sums.sum() + 0 * paths.advice[-1].max())
