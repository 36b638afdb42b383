"""Fits a state-space Schaefer model, by an extended Kalman filter, for many futures side by side.

With P = B/K: ln P′ = ln(P + rP(1 − P) − C/K) + process error, and ln index = ln(unit · P) + survey error.
The parameters are ln r, ln MSY and ln unit. Variances are in units of the survey's, which is estimated too.
"""

import math
from typing import NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats, Record, Records, inlined, kernel
from fishbanks.numerics.fast import decay, logarithm
from fishbanks.stocks.growth import LOGISTIC, grow_while_fished, growth

LOG_R, LOG_MSY, LOG_UNIT = range(3)
# Normal priors. MSY is in units of the history's mean catch, and nothing is assumed of the index's unit.
PRIOR_MEANS, PRIOR_PRECISIONS = (math.log(0.2), 0.0, 0.0), (1.0, 1.0, 0.0)
# The survey's variance has a prior that is worth two errors of 5%, which keeps it above 0.
PRIOR_SURVEYS, PRIOR_SQUARES = 2, 2 * 0.05**2
# Half the survey's error, about as Meyer and Millar (1999) found for albacore. Short series cannot tell the two apart.
PROCESS_VARIANCE = 0.25
UNKNOWN_VARIANCE = 1e6
LOWEST_DEPLETION = 1e-3
LOWEST_R, HIGHEST_R = 0.005, 3.0
MAX_STEPS, LONGEST_STEP = 60, 0.7
# Most fits end within this many steps of Gauss and Newton's method. Where it zigzags, BFGS takes over.
GAUSS_NEWTON_STEPS = 3
# A fit ends when its next step is shorter than this many standard errors.
TOLERANCE = 0.01

FIT = np.dtype(
    [("best", "f8", 3), ("step", "f8", 3), ("slope", "f8", 3), ("inverse", "f8", (3, 3))]
    + [("steps", "i8"), ("is_sound", "i8")]
    + [(name, "f8") for name in ("cost", "log_depletion", "stock_sd", "K_sd", "msy_sd")]
)
# Each future in a lane is filtered at four points: a nudge to each parameter, for slopes, and the trial itself.
_LANES, _TRIAL, _NUDGE = 64, 3, 1e-7
_AT_POINTS = ("r", "per_K", "unit", "level", "variance", "error", "weight", "squares", "product", "log_product")
# In a record, the compiler knows that the rows do not overlap.
WORKSPACE = np.dtype(
    [(name, "f8", (_TRIAL + 1, _LANES)) for name in _AT_POINTS]
    + [(name, "f8", _LANES) for name in ("index", "catch", "surveys")]
    + [("information", "f8", (3, 3, _LANES)), ("future", "i8", _LANES)]
    + [
        ("curvature", "f8", (3, 3)),
        ("covariance", "f8", (3, 3)),
        ("costs", "f8", _TRIAL + 1),
        ("change", "f8", 3),
        ("bent", "f8", 3),
    ]
)


class Series(NamedTuple):
    """Arrays of [year, future], from an unfished stock. The last year is the present, and its catch is not read."""

    log_indices: Floats  # NaN where there is no survey.
    catches: Floats
    resumed: int  # The first year after a break of unknown length.
    fishes_first: bool  # Whether growth comes from what fishing left.


@inlined
def _observe(work: Record, point: int, lanes: int) -> None:
    for lane in range(lanes):
        is_seen, variance = not math.isnan(work.index[lane]), work.variance[point, lane]
        error = work.index[lane] - work.unit[point, lane] - work.level[point, lane] if is_seen else 0.0
        spread = variance + 1 if is_seen else 1.0
        weight = 1 / spread
        work.error[point, lane], work.weight[point, lane] = error, weight
        work.squares[point, lane] += error * error * weight
        work.product[point, lane] *= spread
        work.level[point, lane] += variance * weight * error
        work.variance[point, lane] = variance * weight


@inlined
def _predict(work: Record, point: int, lanes: int, fishes_first: bool) -> None:
    for lane in range(lanes):
        now, r = decay(-work.level[point, lane]), work.r[point, lane]
        taken = work.catch[lane] * work.per_K[point, lane]
        parents = max(0.0, now - taken) if fishes_first else now
        added = growth(LOGISTIC, parents, r, 1.0, 1.0, work.costs)  # This law reads no curve.
        following = max(LOWEST_DEPLETION, grow_while_fished(now, added, taken))
        slope = (1 + r * (1 - 2 * parents)) * now / following
        work.level[point, lane] = logarithm(following)
        work.variance[point, lane] = min(UNKNOWN_VARIANCE, slope**2 * work.variance[point, lane] + PROCESS_VARIANCE)


@inlined
def _start(fits: Records, work: Record, lanes: int) -> None:
    for lane in range(lanes):
        best, step = fits[work.future[lane]].best, fits[work.future[lane]].step
        work.surveys[lane] = PRIOR_SURVEYS - 1  # The first survey after the break only tells the stock's level.
        for point in range(_TRIAL + 1):
            r = decay(-(best[LOG_R] + step[LOG_R] + _NUDGE * (point == LOG_R)))
            per_msy = decay(best[LOG_MSY] + step[LOG_MSY] + _NUDGE * (point == LOG_MSY))
            work.r[point, lane], work.per_K[point, lane] = r, r * per_msy / 4
            work.unit[point, lane] = best[LOG_UNIT] + step[LOG_UNIT] + _NUDGE * (point == LOG_UNIT)
            work.level[point, lane] = work.squares[point, lane] = work.log_product[point, lane] = 0.0
            work.variance[point, lane], work.product[point, lane] = PROCESS_VARIANCE, 1.0
        for row in range(3):
            for column in range(3):
                work.information[row, column, lane] = 0.0


@kernel
def _filter(series: Series, fits: Records, work: Record, lanes: int) -> None:
    """Leave each point's sums of the likelihood, and its ln P of the present."""
    _start(fits, work, lanes)
    last = len(series.catches) - 1
    for year in range(last + 1):
        for lane in range(lanes):
            future = np.uint64(work.future[lane])
            work.index[lane], work.catch[lane] = series.log_indices[year, future], series.catches[year, future]
            work.surveys[lane] += not math.isnan(work.index[lane])
        for point in range(_TRIAL + 1):
            for lane in range(lanes if year == series.resumed else 0):
                work.level[point, lane], work.variance[point, lane] = 0.0, UNKNOWN_VARIANCE
            _observe(work, point, lanes)
            if year < last:
                _predict(work, point, lanes, series.fishes_first)
            for lane in range(lanes if year % 32 == 31 or year == last else 0):  # Before the product can overflow.
                work.log_product[point, lane] += logarithm(work.product[point, lane])
                work.product[point, lane] = 1.0
        for row in range(3):
            for column in range(row + 1):
                for lane in range(lanes):
                    error, weight = work.error[_TRIAL, lane], work.weight[_TRIAL, lane]
                    both = (work.error[row, lane] - error) * (work.error[column, lane] - error)
                    work.information[row, column, lane] += both * weight


@inlined
def _write_costs(fit: Record, work: Record, lane: int) -> None:
    """−ln of the posterior at each point, with the survey's variance profiled out."""
    for point in range(_TRIAL + 1):
        twice = work.surveys[lane] * math.log(work.squares[point, lane] + PRIOR_SQUARES) + work.log_product[point, lane]
        for at in range(3):
            twice += (
                PRIOR_PRECISIONS[at] * (fit.best[at] + fit.step[at] + _NUDGE * (point == at) - PRIOR_MEANS[at]) ** 2
            )
        work.costs[point] = twice / 2


@inlined
def _write_covariance(work: Record, lane: int, survey_variance: float) -> None:
    """The inverse of Gauss and Newton's curvature, by cofactors."""
    curvature, inverse = work.curvature, work.covariance
    for row in range(3):
        for column in range(row + 1):
            from_data = work.information[row, column, lane] / (_NUDGE**2 * survey_variance)
            curvature[row, column] = curvature[column, row] = from_data + PRIOR_PRECISIONS[row] * (row == column)
    for row in range(3):
        for column in range(3):
            a, b, c, d = (row + 1) % 3, (row + 2) % 3, (column + 1) % 3, (column + 2) % 3
            inverse[row, column] = curvature[a, c] * curvature[b, d] - curvature[a, d] * curvature[b, c]
    scale = 1 / (curvature[0, 0] * inverse[0, 0] + curvature[0, 1] * inverse[0, 1] + curvature[0, 2] * inverse[0, 2])
    for row in range(3):
        for column in range(3):
            inverse[row, column] *= scale


@inlined
def _variance_along(covariance: Floats, slopes: tuple[float, float, float]) -> float:
    total = 0.0
    for row in range(3):
        for column in range(3):
            total += slopes[row] * covariance[row, column] * slopes[column]
    return total


@inlined
def _learn_curvature(fit: Record, work: Record) -> None:
    """Write the slopes at the trial, and the inverse curvature from which to plan the next step."""
    step, change, bent, along, size = fit.step, work.change, work.bent, 0.0, 0.0
    for row in range(3):
        slope = (work.costs[row] - work.costs[_TRIAL]) / _NUDGE
        change[row], fit.slope[row] = slope - fit.slope[row], slope
        along += change[row] * step[row]
    for row in range(3):
        bent[row] = fit.inverse[row, 0] * change[0] + fit.inverse[row, 1] * change[1] + fit.inverse[row, 2] * change[2]
        size += bent[row] * change[row]
    for row in range(3):
        for column in range(3):
            if fit.steps <= GAUSS_NEWTON_STEPS or not along > 0:
                fit.inverse[row, column] = work.covariance[row, column]
            else:
                crossed = bent[row] * step[column] + step[row] * bent[column]
                fit.inverse[row, column] += ((1 + size / along) * step[row] * step[column] - crossed) / along


@inlined
def _accept(fit: Record, work: Record, lane: int) -> float:
    """Move to the trial and plan the next step. Return that step's length in standard errors, squared."""
    survey_variance, level = (work.squares[_TRIAL, lane] + PRIOR_SQUARES) / work.surveys[lane], work.level[_TRIAL, lane]
    _write_covariance(work, lane, survey_variance)
    _learn_curvature(fit, work)
    fit.cost, fit.log_depletion, length, longest = work.costs[_TRIAL], level, 0.0, LONGEST_STEP
    for row in range(3):
        fit.best[row] += fit.step[row]
        fit.step[row] = 0.0
        for column in range(3):
            fit.step[row] -= fit.inverse[row, column] * fit.slope[column]
        length -= fit.step[row] * fit.slope[row]
        longest = max(longest, abs(fit.step[row]))
    for row in range(3):
        fit.step[row] *= LONGEST_STEP / longest
    # K = 4·MSY/r, and the stock is P·K.
    by_r, by_msy = (work.level[LOG_R, lane] - level) / _NUDGE - 1, (work.level[LOG_MSY, lane] - level) / _NUDGE + 1
    from_parameters = _variance_along(work.covariance, (by_r, by_msy, (work.level[LOG_UNIT, lane] - level) / _NUDGE))
    fit.stock_sd = math.sqrt(from_parameters + work.variance[_TRIAL, lane] * survey_variance)
    fit.K_sd = math.sqrt(_variance_along(work.covariance, (-1.0, 1.0, 0.0)))
    fit.msy_sd = math.sqrt(work.covariance[LOG_MSY, LOG_MSY])
    return length


@kernel
def _has_ended(fit: Record, work: Record, lane: int) -> bool:
    """Take a step, or shorten the last one if it led uphill."""
    _write_costs(fit, work, lane)
    fit.steps += 1
    if not work.costs[_TRIAL] < fit.cost:
        for at in range(3):
            fit.step[at] /= 3
    elif _accept(fit, work, lane) < TOLERANCE**2:
        fit.is_sound = LOWEST_R < math.exp(fit.best[LOG_R]) < HIGHEST_R and math.isfinite(fit.stock_sd)
        return True
    return bool(fit.steps == MAX_STEPS)


@kernel
def refit(series: Series, fits: Records, work: Record) -> None:
    """Improve each future's `FIT` from its `best`. No future's numbers depend on those beside it."""
    busy = begun = 0
    while busy or begun < len(fits):
        while busy < _LANES and begun < len(fits):
            fit, work.future[busy] = fits[begun], begun
            fit.cost, fit.steps, fit.is_sound = math.inf, 0, False
            fit.step[0] = fit.step[1] = fit.step[2] = 0.0
            busy, begun = busy + 1, begun + 1
        _filter(series, fits, work, busy)
        lanes, busy = busy, 0
        for lane in range(lanes):
            if not _has_ended(fits[work.future[lane]], work, lane):
                work.future[busy], busy = work.future[lane], busy + 1
