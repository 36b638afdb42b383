"""The survey: an index of each species' biomass, which is noisy, and may be biased, late or missed."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishbanks.management.advice import EARLIER_SURVEYS, Archive
from fishbanks.numerics.compiling import Floats, kernel
from fishbanks.numerics.noise import lognormal
from fishbanks.stocks.base import MEASURED, SPAWNERS, SUMMED_LENGTH


@dataclass(frozen=True)
class Survey:
    """`draws` and `is_missed` are of [year, species, future]."""

    sd: float
    lag: int
    scale: Floats  # Each future's mean index for a unit of biomass.
    draws: Floats
    is_missed: NDArray[np.bool_] | None = None

    def noise(self, sd: float, years: int | slice = slice(None)) -> Floats:
        """The index for a unit of biomass, or NaN where the survey is missed. A policy may lower `sd`."""
        noise = lognormal(self.draws[years], sd)
        noise *= self.scale
        return noise if self.is_missed is None else np.where(self.is_missed[years], np.nan, noise)


@kernel
def observe(noise: Floats, lag: int, year: int, biomass: Floats, indices: Floats) -> None:
    """Write the newest index that the manager has in `year`, which is of the stock `lag` years before."""
    surveyed = max(0, year - lag)
    for species in range(biomass.shape[1]):
        stock, factor = biomass[surveyed, species], noise[surveyed, species]
        for row in range(year + EARLIER_SURVEYS if year else 0, year + EARLIER_SURVEYS + 1):
            before, now = indices[max(0, row - 1), species], indices[row, species]
            for future in range(len(now)):
                now[future] = before[future] if math.isnan(factor[future]) else stock[future] * factor[future]


@kernel
def observe_signs(noise: Floats, lag: int, year: int, signs: Floats, archive: Archive) -> None:
    """Write the newest spawners and mean length that the manager has, from `signs` of [year, sign, area, future].

    The spawners share the survey's error. Many fish are measured, so lengths have none, and they are of the catch in
    the survey's year, if that year is over. Such a stock is one species, in all its areas.
    """
    surveyed, sampled = max(0, year - lag), max(0, year - max(0, lag - 1))
    factor, index, mean_length = noise[surveyed, 0], archive.spawners[0], archive.mean_lengths[0]
    for future in range(len(index)):
        spawners = measured = length = 0.0
        for area in range(signs.shape[2]):
            spawners += signs[surveyed, SPAWNERS, area, future]
            measured += signs[sampled, MEASURED, area, future]
            length += signs[sampled, SUMMED_LENGTH, area, future]
        index[future] = index[future] if math.isnan(factor[future]) else spawners * factor[future]
        mean_length[future] = length / measured if measured > 0 else 0.0
