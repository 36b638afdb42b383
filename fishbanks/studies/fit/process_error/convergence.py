"""Split R-hat and effective sample size, on ranks, after Vehtari et al. (2021). `draws` is of [chain, draw]."""

import numpy as np
from scipy import fft, special

from fishbanks.numerics.compiling import Floats


def r_hat(draws: Floats) -> float:
    """Near 1 if the halves of all chains agree, both in where they lie and in how far they spread."""
    variances = (_variances(_split_scores(each)) for each in (draws, np.abs(draws - np.median(draws))))
    return max(float(np.sqrt(pooled / within)) for within, pooled in variances)


def effective_size(draws: Floats) -> float:
    """How many independent draws would tell the centre as well. It sums Geyer's initial monotone sequence."""
    halves = _split_scores(draws)
    length, (within, pooled) = halves.shape[1], _variances(halves)
    power = np.abs(fft.rfft(halves - halves.mean(axis=1, keepdims=True), 2 * length)) ** 2
    correlations = 1 - (within - fft.irfft(power.mean(axis=0))[:length] / length) / pooled
    pairs = correlations[: length // 2 * 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.minimum.accumulate(pairs).clip(0).sum() - 1
    return float(halves.size / max(time, 1 / np.log10(halves.size)))


def _split_scores(draws: Floats) -> Floats:
    """Each half of each chain, as the normal scores of its ranks. A chain that stays put gives ties."""
    halves = draws[:, : draws.shape[1] // 2 * 2].reshape(2 * len(draws), -1)
    _, places, counts = np.unique(halves.ravel(), return_inverse=True, return_counts=True)
    ranks = counts.cumsum() - (counts - 1) / 2
    return np.asarray(special.ndtri((ranks - 3 / 8) / (halves.size + 1 / 4))[places].reshape(halves.shape))


def _variances(halves: Floats) -> tuple[float, float]:
    """Within a chain, and over all."""
    within = max(halves.var(axis=1, ddof=1).mean(), 1e-12)
    return within, within * (1 - 1 / halves.shape[1]) + halves.mean(axis=1).var(ddof=1)
