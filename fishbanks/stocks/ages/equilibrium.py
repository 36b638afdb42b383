"""Where a steady fishing mortality F holds the stock, when there is no noise."""

from typing import Any, NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats
from fishbanks.stocks.ages.equations import MAX_F, Life, catch_per_effort, mortality


class Steady(NamedTuple):
    """Each has the shape of F, and the first two have a last axis of ages."""

    numbers: Floats
    caught: Floats  # In numbers.
    catch: Floats  # In weight, as are the next two.
    spawners: Floats
    exploitable: Floats
    recruits: Floats


def per_recruit(life: Life, F: Any) -> Steady:
    """What one recruit a year gives. F may be complex, which is how slopes are taken."""
    F = np.asarray(F)[..., None]
    Z = mortality(life.M, F, life.selectivity)
    survival, numbers = np.exp(-Z), np.ones_like(Z)
    numbers[..., 1:] = np.cumprod(survival[..., :-1], axis=-1)
    numbers[..., -1] /= -np.expm1(-Z[..., -1])
    caught = numbers * F * catch_per_effort(life.selectivity, Z, survival)
    weights = (caught, numbers * life.maturity, numbers * life.selectivity)
    catch, spawners, exploitable = ((each * life.weight).sum(axis=-1) for each in weights)
    return Steady(numbers, caught, catch, spawners, exploitable, numbers[..., 0])


def lasting_recruits(life: Life, spawners_per_recruit: Any, factor: Any = 1.0) -> Any:
    """With `factor` on every year's recruits. It is below 0 where the stock cannot replace itself."""
    h = life.steepness
    return (4 * h * life.r0 * factor - (1 - h) * life.ssb0 / (spawners_per_recruit + 1e-300)) / (5 * h - 1)


def steady(life: Life, F: Any, factor: Any = 1.0) -> Steady:
    each = per_recruit(life, F)
    with np.errstate(over="ignore"):
        recruits = np.asarray(np.maximum(0, lasting_recruits(life, each.spawners, factor)))
    at_age, totals = (part * recruits[..., None] for part in each[:2]), (part * recruits for part in each[2:])
    return Steady(*at_age, *totals)


def spaced_efforts(life: Life, shares: Any, highest: Any = MAX_F) -> Any:
    """From 0 to `highest` as `shares` go from 0 to 1, in even steps of ln Z: a slow stock needs small ones."""
    return life.M * np.expm1(shares * np.log1p(highest / life.M))


def share_of_efforts(life: Life, F: Any, highest: Any) -> Any:
    """The inverse of `spaced_efforts`."""
    return np.log1p(F / life.M) / np.log1p(highest / life.M)


def measured_catch(life: Life, caught: Floats) -> tuple[Floats, Floats]:
    """The fish caught at or above the length at first capture, and the sum of their lengths."""
    measured = caught * (life.length >= life.first_length)
    return measured.sum(axis=-1), (measured * life.length).sum(axis=-1)


def mean_length(life: Life, caught: Floats) -> Floats:
    """Of those fish, or NaN if there are none."""
    fish, lengths = measured_catch(life, caught)
    with np.errstate(invalid="ignore"):
        return np.asarray(lengths / fish)
