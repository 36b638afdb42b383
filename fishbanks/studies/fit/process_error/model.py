"""The state-space model of Meyer and Millar (1999), with P = B/K and normal errors:

ln P₀ = ln start + σε      ln P′ = ln(P + growth(P) − C/K) + σε      ln index = ln qKP + τε

A point holds logs: of r, K, the start, the shape and σ; of q and τ for each index; and of P in each year and after.
"""

import math
from typing import NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats, compiled, inlined, kernel, plain_or_compiled
from fishbanks.stocks.growth import PELLA, grow_while_fished, growth

RATE, CAPACITY, START, SHAPE, PROCESS_SD, FIRST_INDEX = range(6)
_NUDGE = 1e-7  # A slope only steers the sampler, so the error of a difference does not reach the posterior.


class Model(NamedTuple):
    """`priors` has the terms of `log_prior` for each axis before the stocks. Equal bounds fix an axis."""

    law: int
    catch: Floats
    log_indices: Floats
    priors: Floats
    low: Floats
    high: Floats


@plain_or_compiled
def log_prior(terms: Floats, log_value: Floats) -> tuple[Floats, Floats]:
    """The log density of u = ln(value), less a constant, and its slope. Every family of prior is a case of this."""
    centre, precision, power, rate, exponent = terms[0], terms[1], terms[2], terms[3], terms[4]
    away = log_value - centre
    tail = rate * np.exp(exponent * away)
    return power * away - precision * away**2 / 2 - tail, power - precision * away - exponent * tail


@inlined
def _year(model: Model, year: int, density: float, rate: float, capacity: float, shape: float) -> tuple[float, float]:
    """The growth, and next year's P before its error."""
    added = growth(model.law, density, rate, 1.0, shape, model.catch)  # These laws read no curve.
    return added, grow_while_fished(density, added, model.catch[year] / capacity)


@kernel
def log_posterior(model: Model, point: Floats, slopes: Floats) -> float:
    """Less a constant, and −∞ if a catch takes the whole stock. It writes its gradient into `slopes`."""
    first, years, total = len(model.priors), len(model.catch), 0.0
    for axis in range(first):
        density, slopes[axis] = log_prior(model.priors[axis], point[axis])
        total += density  # type: ignore[assignment]
    rate, capacity, shape = math.exp(point[RATE]), math.exp(point[CAPACITY]), math.exp(point[SHAPE])
    precision, error = math.exp(-2 * point[PROCESS_SD]), point[first] - point[START]
    squares, slopes[first] = error**2, -precision * error
    slopes[START] += precision * error
    for year in range(years):
        now = math.exp(point[first + year])
        added, expected = _year(model, year, now, rate, capacity, shape)
        if not expected > 0:
            return -math.inf
        error = point[first + year + 1] - math.log(expected)
        squares += error**2
        slopes[first + year + 1], pull = -precision * error, precision * error / expected
        slopes[RATE] += pull * added
        slopes[CAPACITY] += pull * model.catch[year] / capacity
        larger = _year(model, year, now * (1 + _NUDGE), rate, capacity, shape)[1]
        slopes[first + year] += pull * (larger - expected) / _NUDGE
        if model.law == PELLA:
            slopes[SHAPE] += pull * (_year(model, year, now, rate, capacity, shape * (1 + _NUDGE))[0] - added) / _NUDGE
    total -= precision * squares / 2 + (years + 1) * point[PROCESS_SD]
    slopes[PROCESS_SD] += precision * squares - (years + 1)

    for row in range(len(model.log_indices)):
        q, sd = FIRST_INDEX + 2 * row, FIRST_INDEX + 2 * row + 1
        precision, errors, squares, count = math.exp(-2 * point[sd]), 0.0, 0.0, 0
        for year in range(model.log_indices.shape[1]):
            error = model.log_indices[row, year] - point[q] - point[CAPACITY] - point[first + year]
            if not math.isnan(error):
                errors, squares, count = errors + error, squares + error**2, count + 1
                slopes[first + year] += precision * error
        total -= precision * squares / 2 + count * point[sd]
        slopes[q] += precision * errors
        slopes[CAPACITY] += precision * errors
        slopes[sd] += precision * squares - count
    return float(total)


@kernel
def scale_errors(model: Model, point: Floats, change: float, moved: Floats) -> float:
    """Write the point with σ and every process error e^change times as large. Give the log Jacobian, or −∞."""
    first, factor = len(model.priors), math.exp(change)
    rate, capacity, shape = math.exp(point[RATE]), math.exp(point[CAPACITY]), math.exp(point[SHAPE])
    for axis in range(first):
        moved[axis] = point[axis]
    moved[PROCESS_SD] += change
    moved[first] = point[START] + factor * (point[first] - point[START])
    for year in range(len(model.catch)):
        before = _year(model, year, math.exp(point[first + year]), rate, capacity, shape)[1]
        after = _year(model, year, math.exp(moved[first + year]), rate, capacity, shape)[1]
        moved[first + year + 1] = math.log(after) + factor * (point[first + year + 1] - math.log(before))
    for axis in range(len(point)):
        if not model.low[axis] - 1e-12 <= moved[axis] <= model.high[axis] + 1e-12:
            return -math.inf
    return (len(model.catch) + 1) * change


@compiled
def process_errors(model: Model, points: Floats) -> Floats:
    """For each point and year, ln(the stock that the year left / the stock that its growth and catch would leave)."""
    first, errors = len(model.priors), np.empty((len(points), len(model.catch)))
    for draw in range(len(points)):
        point = points[draw]
        rate, capacity, shape = math.exp(point[RATE]), math.exp(point[CAPACITY]), math.exp(point[SHAPE])
        for year in range(len(model.catch)):
            expected = _year(model, year, math.exp(point[first + year]), rate, capacity, shape)[1]
            errors[draw, year] = point[first + year + 1] - math.log(expected)
    return errors
