"""The baseline of `benchmarks.models.ages`: the cod under the ICES rule in NumPy, a chunk of futures at a time.

Chunks keep the arrays in the processor's cache, which is quicker than all futures at once. It finds only the mean catch
and the risk, where `compare` also finds its other indicators, their quantiles and the catch's mean length.
"""

import numpy as np

YEARS, CHUNK, SIGMA, RHO = 50, 1000, 0.4, 0.5
TOLERANCE = 1e-7  # As the product's.


def _effort(M, chosen, biomass, quota):
    """Newton's method, from Pope's guess. `biomass` is the exploitable one of [age, future]."""
    share = np.minimum(1, quota / (biomass.sum(axis=0) * np.exp(-M / 2)))
    F = share / (1 - share / 2)
    while True:
        fished = chosen * F
        Z = M + fished
        survival, over_Z = np.exp(-Z), biomass / Z
        dead = 1 - survival
        each = np.einsum("af,af->f", over_Z, dead)
        slope = np.einsum("af,af->f", over_Z, M * dead / Z + fished * survival)
        before, F = F, np.clip(F + (quota - F * each) / slope, 0, 5)
        if (np.abs(F - before) <= TOLERANCE * F).all():
            return F, np.minimum(quota, np.where(F < 5, np.inf, F * each))


def _chunk(life, unfished, msy, bmsy, generator):
    growth, survey, error = generator.standard_normal((3, YEARS, CHUNK))
    growth[0] *= SIGMA
    for year in range(1, YEARS):
        growth[year] = RHO * growth[year - 1] + SIGMA * np.sqrt(1 - RHO**2) * growth[year]
    growth, survey, error = np.exp(growth - SIGMA**2 / 2), np.exp(0.2 * survey - 0.02), np.exp(0.1 * error - 0.005)
    h, chosen, spawning = life.steepness, life.selectivity[:, None], life.maturity * life.weight
    numbers, catchable = np.repeat(unfished[:, None], CHUNK, axis=1), chosen * life.weight[:, None]
    seen, catch, is_low = np.empty((3, YEARS, CHUNK))
    spawners = spawning @ numbers
    for year in range(YEARS):
        biomass = catchable * numbers
        seen[year] = biomass.sum(axis=0) * survey[year]
        stock = seen[max(0, year - 1)]
        advice = np.where(stock < 0.2 * life.capacity, 0, msy / bmsy * np.minimum(1, stock / bmsy) * stock)
        F, catch[year] = _effort(life.M, chosen, biomass, advice * error[year])
        left = numbers * np.exp(-life.M - chosen * F)
        numbers[1:] = left[:-1]
        numbers[-1] += left[-1]
        numbers[0] = 4 * h * life.r0 * spawners / ((1 - h) * life.ssb0 + (5 * h - 1) * spawners) * growth[year]
        spawners = spawning @ numbers
        is_low[year] = spawners < 0.2 * life.ssb0
    return catch.mean(), is_low.mean(axis=1)


def compare(life, unfished, msy, bmsy, futures):
    """The mean catch, and the largest yearly share of futures below Blim."""
    generator = np.random.default_rng(0)
    catches, risks = zip(*(_chunk(life, unfished, msy, bmsy, generator) for _ in range(futures // CHUNK)), strict=True)
    return np.mean(catches), np.mean(risks, axis=0).max()
