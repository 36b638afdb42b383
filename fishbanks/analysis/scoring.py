"""One chunk of futures under each rule, boiled down to what a comparison needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishbanks.core import indicators
from fishbanks.core.advice import Archive
from fishbanks.core.compiling import Floats
from fishbanks.errors import InputError
from fishbanks.models.managed import CHUNK, Futures
from fishbanks.rules._ready import ReadyRule
from fishbanks.settings.managed import Managed

# Means and chances use every future. Quantiles use at most this many, so that memory has a bound.
QUANTILE_FUTURES = 20 * CHUNK
RIBBON_LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
SINGLE_FUTURES = 40


class Scored(NamedTuple):
    scores: Floats  # By term, indicator and future.
    below_limit: Floats  # Futures, for each year.
    rebuilt_in: Floats  # Years, for each future.


@dataclass(frozen=True)
class Glimpse:
    """What the pictures show. Ribbons have a row for each of `RIBBON_LEVELS`, the rest a column for each future."""

    stock_ribbon: Floats
    catch_ribbon: Floats
    stocks: Floats
    catches: Floats
    capacities: Floats
    bmsy: Floats
    msy: Floats


@dataclass(frozen=True)
class Tally:
    """Sums over a chunk's futures, and each future's own amounts if quantiles need them."""

    sums: Floats  # By term and indicator.
    below_limit: Floats
    final_stock: float
    rebuilt: int
    amounts: Floats | None
    rebuilt_in: Floats | None
    glimpse: Glimpse | None


def quantiles(values: Floats, levels: Sequence[float]) -> Floats:
    """Along the last axis, with the levels first: the smallest value that has that share at or below it."""
    places = np.ceil(np.array(levels) * values.shape[-1] - 1e-9).astype(int) - 1
    return np.moveaxis(np.sort(values)[..., places], -1, 0)  # A full sort is faster than NumPy's own quantile.


def score(futures: Futures, rule: ReadyRule, stocks: Floats, archive: Archive, reused: Scored | None = None) -> Scored:
    shape = len(indicators.TERMS), len(indicators.AMOUNTS + indicators.CHANCES), futures.count
    scored = reused or Scored(np.empty(shape), np.empty(futures.scenario.years), np.empty(futures.count))
    indicators.score_futures(futures.yardsticks, stocks, archive, scored.scores)
    indicators.count_years(futures.yardsticks, stocks, scored.below_limit, scored.rebuilt_in)
    if not (np.isfinite(scored.scores[indicators.ALL].sum()) and np.isfinite(archive.advice[-1]).all()):
        raise InputError(
            f"Under {rule.text}, the advice or the stock grows past what a number can hold."
            " Lower the rule's growth or gain, r, process_sd or years."
        )
    return scored


@dataclass(frozen=True)
class ChunkJob:
    """Called with a chunk's number, on a thread or on a cluster's worker."""

    scenario: Managed
    rules: Sequence[ReadyRule]
    seed: int
    replicates: int
    stream: str = ""
    is_brief: bool = False  # Only means and chances.

    @property
    def chunks(self) -> int:
        return -(-self.replicates // CHUNK)

    def __call__(self, chunk: int) -> list[Tally]:
        futures = Futures(self.scenario, self.seed, min(CHUNK, self.replicates - chunk * CHUNK), chunk, self.stream)
        is_kept = not self.is_brief and chunk * CHUNK < QUANTILE_FUTURES
        tallies, paths, scored = [], None, None
        for rule in self.rules:
            paths = futures.run(rule, paths)
            scored = score(futures, rule, *paths, scored)
            tally = Tally(
                sums=scored.scores.sum(axis=-1),
                below_limit=scored.below_limit.copy(),
                final_stock=paths[0][-1].sum(),
                rebuilt=int(np.isfinite(scored.rebuilt_in).sum()),
                amounts=scored.scores[:, : len(indicators.AMOUNTS)].copy() if is_kept else None,
                rebuilt_in=scored.rebuilt_in.copy() if is_kept else None,
                glimpse=_glimpse(futures, *paths) if is_kept and not chunk else None,
            )
            tallies.append(tally)
        return tallies


def _glimpse(futures: Futures, stocks: Floats, archive: Archive) -> Glimpse:
    sticks = futures.yardsticks
    singles = stocks, archive.catch[1:], sticks.capacities, sticks.bmsy, sticks.msy
    ribbons = quantiles(stocks, RIBBON_LEVELS), quantiles(archive.catch[1:], RIBBON_LEVELS)
    return Glimpse(*ribbons, *(values[..., :SINGLE_FUTURES].copy() for values in singles))
