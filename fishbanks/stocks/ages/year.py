"""A year of spawning, fishing and ageing, for many futures side by side.

Each area has a block of the state's rows: its numbers at each age, and then three about the year just past.
"""

import math

import numpy as np
from numpy.typing import NDArray

from fishbanks.numerics.compiling import Floats, inlined, kernel
from fishbanks.numerics.fast import decay
from fishbanks.stocks.ages.equations import MAX_F, Life, catch_per_effort, mortality, recruits_of
from fishbanks.stocks.ages.equilibrium import measured_catch, per_recruit
from fishbanks.stocks.base import MEASURED, SPAWNERS, SUMMED_LENGTH, Conditions

# From a block's end: F, the fish caught at or above the length at first capture, and the sum of their lengths.
LAST_F, LAST_MEASURED, LAST_LENGTH = -3, -2, -1
PAST_ROWS = 3
# A closed fishery is sampled as if it had this F, so that there is always a mean length.
SAMPLING_F = 1e-9
# So many futures are solved together. Their rows stay in the processor's cache, and a slow one delays few others.
BATCH = 256
MAX_STEPS = 60
SMALL_STEP = 1e-7  # Newton's method then leaves an error of about its square.
# So that the catch recorded at the limit gives the very same year when it is played again.
NEARLY_MAX_F = MAX_F * (1 - 1e-10)


@inlined
def _block(life: Life, area: int) -> slice:
    rows = len(life.weight) + PAST_ROWS
    return slice(area * rows, (area + 1) * rows)


@inlined
def _weigh(life: Life, shares: Floats, numbers: Floats, youngest: int, first: int, total: Floats) -> None:
    """Write Σ N·share·w, over the ages from `youngest`, for the futures from `first`."""
    total[:] = 0.0
    for age in range(youngest, len(shares)):
        weight, fish = shares[age] * life.weight[age], numbers[age, first:]
        for at in range(len(total)):
            total[at] += weight * fish[at]


@inlined
def _fully_selected(life: Life) -> int:
    """The age from which selectivity no longer changes. All those fish die at one rate, which saves exponentials."""
    age = len(life.selectivity) - 1
    while age and life.selectivity[age - 1] == life.selectivity[-1]:
        age -= 1
    return age


@inlined
def _try(life: Life, numbers: Floats, first: int, old: Floats, F: Floats, catch: Floats, slope: Floats) -> None:
    """Write the catch under each F, and its slope. `old` is the exploitable biomass of the fully selected ages."""
    catch[:], slope[:], M, last = 0.0, 0.0, life.M, _fully_selected(life)
    for age in range(last + 1):
        chosen = life.selectivity[age]
        fish, weight = (numbers[age, first:], life.weight[age]) if age < last else (old, 1 / chosen)
        for at in range(len(F)):
            Z = mortality(M, F[at], chosen)
            survival, biomass, per_Z = decay(Z), weight * fish[at], 1 / Z
            caught = catch_per_effort(chosen * per_Z, 1.0, survival)
            catch[at] += biomass * F[at] * caught
            slope[at] += biomass * per_Z * (M * caught + F[at] * chosen * chosen * survival)


@kernel
def _solve(life: Life, numbers: Floats, first: int, quota: Floats, room: Floats) -> None:
    """Write the F that lands each quota, and lower a quota that F = 5 cannot land. Other rows of `room` are scratch.

    The catch is concave in F, so Newton's method cannot stray. A future's steps depend on no other future.
    """
    end = first + len(quota)
    F, catch, slope = room[LAST_F, first:end], room[LAST_MEASURED, first:end], room[LAST_LENGTH, first:end]
    old, is_open = room[0, first:end], room[1, first:end]
    _weigh(life, life.selectivity, numbers, _fully_selected(life), first, old)
    if not math.isnan(life.fixed_F):
        F[:] = life.fixed_F
        return _try(life, numbers, first, old, F, quota, slope)
    _weigh(life, life.selectivity, numbers, 0, first, catch)
    surviving = decay(life.M / 2)
    for at in range(len(F)):  # The first guess is near Pope's, in which all is caught at midyear.
        share = min(quota[at] / max(catch[at] * surviving, 1e-300), 1.0)
        F[at], is_open[at] = share / (1 - share / 2), 1.0
    for _ in range(MAX_STEPS):
        _try(life, numbers, first, old, F, catch, slope)
        unsolved = 0
        for at in range(len(F)):
            now, short = F[at], quota[at] - catch[at]
            better = max(now + short / max(slope[at], 1e-300), 0.0) if is_open[at] else now
            better = MAX_F if better > NEARLY_MAX_F else better
            is_moving = (abs(better - now) > SMALL_STEP * better) | ((better == MAX_F) & (now < MAX_F))
            quota[at] = catch[at] if (now == MAX_F) & (better == MAX_F) else quota[at]
            F[at], is_open[at], unsolved = better, 1.0 if is_moving else 0.0, unsolved + is_moving
        if not unsolved:
            break
    return None


@kernel
def _age(life: Life, numbers: Floats, first: int, shocks: Floats, following: Floats) -> None:
    """Write each age's survivors a year older, and measure the catch. The youngest age's row is scratch."""
    end, oldest, last, M = first + len(shocks), len(life.weight) - 1, _fully_selected(life), life.M
    F, survival = following[LAST_F, first:end], following[0, first:end]
    measured, lengths = following[LAST_MEASURED, first:end], following[LAST_LENGTH, first:end]
    measured[:], lengths[:] = 0.0, 0.0
    for age in range(oldest + 1):
        chosen, length, fish = life.selectivity[age], life.length[age], numbers[age, first:end]
        if age <= last:
            for at in range(len(F)):
                survival[at] = decay(mortality(M, F[at], chosen))
        if length >= life.first_length:
            for at in range(len(F)):
                share = catch_per_effort(chosen, mortality(M, F[at], chosen), survival[at])
                caught = fish[at] * max(F[at], SAMPLING_F) * share
                measured[at], lengths[at] = measured[at] + caught, lengths[at] + caught * length
        older = following[min(age + 1, oldest), first:end]
        for at in range(len(F)):
            older[at] = fish[at] * survival[at] * shocks[at] + (older[at] if age == oldest else 0.0)


@kernel
def _recruit(life: Life, year: Conditions, area: int, numbers: Floats, first: int, young: Floats) -> None:
    _weigh(life, life.maturity, numbers, 0, first, young)
    capacities, rates = year.capacities[area, first:], year.rates[first:]
    noise, shocks = year.growth_noise[area, first:], year.shocks[area, first:]
    for at in range(len(young)):
        size = capacities[at] * year.capacity_factor / life.capacity
        born = recruits_of(young[at], life.steepness, life.r0 * size, life.ssb0 * size)
        young[at] = born * rates[at] * year.rate_factor * noise[at] * shocks[at]


@kernel
def advance(stock: Life, conditions: Conditions, state: Floats, catch: Floats, following: Floats) -> None:
    for area in range(len(catch)):
        now, then = state[_block(stock, area)], following[_block(stock, area)]
        for first in range(0, catch.shape[1], BATCH):
            _solve(stock, now, first, catch[area, first : first + BATCH], then)
            _age(stock, now, first, conditions.shocks[area, first : first + BATCH], then)
            _recruit(stock, conditions, area, now, first, then[0, first : first + BATCH])


@kernel
def exploitable(stock: Life, state: Floats, written: Floats) -> None:
    for area in range(len(written)):
        _weigh(stock, stock.selectivity, state[_block(stock, area)], 0, 0, written[area])


@kernel
def monitor(stock: Life, state: Floats, written: Floats) -> None:
    for area in range(written.shape[1]):
        own = state[_block(stock, area)]
        _weigh(stock, stock.maturity, own, 0, 0, written[SPAWNERS, area])
        for future in range(written.shape[2]):
            written[MEASURED, area, future] = own[LAST_MEASURED, future]
            written[SUMMED_LENGTH, area, future] = own[LAST_LENGTH, future]


def steady_blocks(life: Life, F: Floats, places: NDArray[np.intp], biomass: Floats) -> Floats:
    """A column for each biomass, with the ages that the F at its place leaves."""
    each, sampled = per_recruit(life, F), per_recruit(life, np.maximum(F, SAMPLING_F))
    rows = np.vstack([each.numbers.T, F, *measured_catch(life, sampled.caught)]) / each.exploitable
    blocks: Floats = np.take(rows, places, axis=1) * biomass
    blocks[LAST_F] = F[places]
    return blocks


def projected(life: Life, numbers: Floats, F: float, recruit_factors: Floats) -> tuple[Floats, Floats]:
    """Under a fixed F, for a year for each factor: the numbers of [year, age] from the start, and each year's catch."""
    years, ones = len(recruit_factors), np.ones((1, 1))
    states, catches = np.zeros((years + 1, len(numbers) + PAST_ROWS, 1)), np.zeros((years, 1, 1))
    states[0, : len(numbers), 0], fished = numbers, life._replace(fixed_F=float(F))
    for at, factor in enumerate(recruit_factors):
        year = Conditions(life.capacity * ones, ones[0], 1.0, float(factor), ones, ones)
        advance(fished, year, states[at], catches[at], states[at + 1])
    return states[:, : len(numbers), 0], catches.ravel()
