"""Each year's estimates. Nothing of the truth reaches this module but catches and a survey's index."""

from dataclasses import dataclass, replace
from functools import partial
from statistics import NormalDist
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from fishbanks.management.advice import EARLIER_SURVEYS, Archive
from fishbanks.management.estimation import schaefer
from fishbanks.management.estimation.schaefer import LOG_MSY, LOG_R, LOWEST_DEPLETION, Series
from fishbanks.management.rules import Reference
from fishbanks.numerics.compiling import Floats, Records
from fishbanks.stocks.growth import LOGISTIC, SMALLEST_STOCK

# `index` is the newest survey over the history's first. Each `_sd` is the standard error of a logarithm.
_ERRORS = ("stock_sd", "K_sd", "msy_sd")
ESTIMATE = np.dtype(
    [*((name, "f8") for name in ("index", "stock", "r", "K", "msy", "bmsy", *_ERRORS)), ("has_failed", "?")]
)
WIDEST_SD = 2  # Beyond this an interval says no more than that nothing is known.


@dataclass(frozen=True)
class Knowledge:
    """What the manager has to go on, as [year, species, future].

    The history began with an unfished stock, and broke off at some time before year 1. Its missed surveys are NaN.
    """

    past_indices: Floats
    past_catches: Floats
    is_missed: NDArray[np.bool_]  # For each year from 1.
    lag: int
    fishes_first: bool
    break_even: tuple[float, ...]  # Each species' stock at which fishing just pays, as a share of K.
    discount: float

    def of(self, futures: slice) -> Self:
        by_future = ("past_indices", "past_catches", "is_missed")
        return replace(self, **{name: getattr(self, name)[..., futures] for name in by_future})


class Estimator:
    """`estimates` has an `ESTIMATE` for each [year, species, future]. Years count from 0.

    Where a fit has failed, the year before's estimates stand.
    """

    def __init__(self, known: Knowledge) -> None:
        self._known, self._past, shape = known, len(known.past_catches), known.is_missed.shape
        # In these units the numbers are the same whatever the index's unit, and the size of the stock.
        self._index_unit = np.maximum(known.past_indices[0], SMALLEST_STOCK)
        self._catch_unit = np.maximum(sum(known.past_catches) / self._past, SMALLEST_STOCK)
        to_come = np.full(shape, np.nan)
        self._log_indices = np.concatenate([_logarithms(known.past_indices / self._index_unit), to_come])
        self._catches = np.concatenate([known.past_catches / self._catch_unit, to_come])
        self._fits, self._work = np.zeros(shape[1:], schaefer.FIT), np.zeros(1, schaefer.WORKSPACE)[0]
        self._fits["best"], self._fits["log_depletion"] = schaefer.PRIOR_MEANS, np.log(0.5)
        for name in _ERRORS:
            self._fits[name] = WIDEST_SD
        self._indices = np.empty((shape[0] + EARLIER_SURVEYS, *shape[1:]))
        self.estimates: Records = np.zeros(shape, ESTIMATE)
        self._years_done = 0

    def catch_up(self, year: int, archive: Archive) -> None:
        """Refit in each year up to this one, whose survey has arrived."""
        while self._years_done <= year:
            self._add_data(self._years_done, archive)
            self._refit(self._years_done)
            self._years_done += 1

    def without_unit(self, archive: Archive) -> Archive:
        """For a rule. Indices are over the history's first, since an index in units of biomass would be the answer."""
        spawners = archive.spawners / self._index_unit[: len(archive.spawners)]
        return archive._replace(indices=self._indices, spawners=spawners)

    def _series(self, year: int) -> Series:
        rows = self._past + year + 1
        log_indices, catches = (values[:rows].reshape(rows, -1) for values in (self._log_indices, self._catches))
        return Series(log_indices, catches, self._past, self._known.fishes_first)

    def _add_data(self, year: int, archive: Archive) -> None:
        surveyed = max(0, year - self._known.lag)
        rows = slice(year + EARLIER_SURVEYS if year else 0, year + EARLIER_SURVEYS + 1)
        self._indices[rows] = np.maximum(archive.indices[rows] / self._index_unit, 1e-100)
        index = _logarithms(self._indices[year + EARLIER_SURVEYS])
        self._log_indices[self._past + surveyed] = np.where(self._known.is_missed[surveyed], np.nan, index)
        if year:
            self._catches[self._past + year - 1] = archive.catch[year] / self._catch_unit

    def _refit(self, year: int) -> None:
        fits, now = self._fits, self.estimates[year]
        before = self.estimates[year - 1] if year else self._written(np.zeros_like(now))
        schaefer.refit(self._series(year), fits.ravel(), self._work)
        self._written(now)
        has_failed = fits["is_sound"] == 0
        now[has_failed] = before[has_failed]
        now["index"], now["has_failed"] = self._indices[year + EARLIER_SURVEYS], has_failed

    def _written(self, row: Records) -> Records:
        """Before the first fit these are the priors' means, and the stock that yields the history's mean catch."""
        best = self._fits["best"]
        row["r"], row["msy"] = np.exp(best[..., LOG_R]), np.exp(best[..., LOG_MSY]) * self._catch_unit
        row["K"] = 4 * row["msy"] / row["r"]
        row["bmsy"] = row["K"] / 2 + row["msy"] * self._known.fishes_first
        row["stock"] = row["K"] * np.exp(self._fits["log_depletion"])
        for name in _ERRORS:
            row[name] = self._fits[name]
        return row

    def believed(self, terms: Reference, year: int, species: int, futures: int | slice) -> Reference:
        """One species' `terms` of advice, with that year's estimates in place of the truth. A slice gives arrays."""
        now: Any = self.estimates[year, species, futures]
        return replace(
            terms,
            **{name: now[name] for name in ("r", "K", "msy", "bmsy")},
            start=now["stock"],
            catchability=now["index"] / now["stock"],  # So a rule that reads the newest index gets the estimate.
            highest=now["K"] if np.isfinite(terms.highest) else np.inf,
            owner=terms.owner and partial(self._owner, now, species),
        )

    def _owner(self, now: Any, species: int) -> dict[str, Any]:
        """The most valuable stock of the fitted model (Clark 1976), and the growth that is expected before then."""
        cost, impatience = self._known.break_even[species], self._known.discount / now["r"]
        middle = cost + 1 - impatience
        target = now["K"] / 4 * (middle + np.sqrt(middle**2 + 8 * cost * impatience))
        growth = {"year_r": now["r"] * (not self._known.fishes_first), "year_K": now["K"]}
        return {"target": target, "law": LOGISTIC, "law_shape": 1, "curve": (0.0, 0.0), **growth}


def likely_range(estimates: Records, name: str) -> tuple[Floats, Floats]:
    """The 90% interval of the stock, K or MSY, if the fitted model is the true one."""
    factor = np.exp(NormalDist().inv_cdf(0.95) * np.minimum(estimates[f"{name}_sd"], WIDEST_SD))
    return estimates[name] / factor, estimates[name] * factor


def _logarithms(indices: Floats) -> Floats:
    """A survey that finds next to nothing counts as one that finds a thousandth of the first."""
    return np.log(np.maximum(indices, LOWEST_DEPLETION))
