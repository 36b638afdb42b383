"""Fit a surplus production model, B′ = B + growth(B) − C, to catches and indices qB·e^ε."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.noise import normal_draws
from fishbanks.studies.fit.checks import judge
from fishbanks.studies.fit.problem import Problem, checked_problem, lone_value_notes, usable_indices
from fishbanks.studies.fit.production import CAPACITY, SHAPE, START, likelihood, peak, trajectory
from fishbanks.studies.fit.profile import explore
from fishbanks.studies.fit.results import MOST_STOCKS, Estimate, Fit, History, IndexFit
from fishbanks.studies.fit.retrospective import with_retrospective
from fishbanks.studies.fit.search import follow

BOOTSTRAPS = 500
FEW_BOOTSTRAPS = 200
MAX_BOOTSTRAPS = MOST_STOCKS - 1  # With the best fit, they fill a scenario's lists.


class Refit(NamedTuple):
    """A point, its stocks in largest catches, and how they explain each index."""

    point: Floats
    stocks: Floats
    q: Floats
    sds: Floats
    residuals: Floats


def refit_at(problem: Problem, point: Floats) -> Refit:
    stocks, _ = trajectory(problem.law, point, problem.catch)
    _, log_q, sds, residuals = likelihood(stocks, problem.log_indices)
    return Refit(point, stocks, np.exp(log_q), sds, residuals)


def bootstrap(problem: Problem, best: Refit, seed: int, replicate: int) -> Refit:
    """The parametric bootstrap: the fit to indices that are drawn around the fitted ones, with the same gaps."""
    fitted = problem.log_indices - best.residuals
    errors = normal_draws(seed, "fit errors", fitted.size, replicate).reshape(fitted.shape)
    # σ is itself an estimate, and a low one. Drawing it from nσ²/χ² widens the intervals as Student's t does.
    chi_squared = np.square(normal_draws(seed, "fit spread", problem.freedom, replicate)).sum()
    sds = best.sds * np.sqrt(problem.observations / chi_squared)
    drawn = replace(problem, log_indices=fitted + sds[:, None] * errors)
    return refit_at(drawn, follow(drawn, best.point).point)


def fit_stock(
    catch: Floats,
    indices: Mapping[str, Floats],
    growth: str = "schaefer",
    start: str = "capacity",
    seed: int = 0,
    bootstraps: int = BOOTSTRAPS,
    progress: Callable[[int, int], None] | None = None,
    peels: int = 0,
) -> Fit:
    """Fit to consecutive years, with NaN where an index has a gap. Bad input raises InputError.

    The indices may all run one year longer than the catch, since they meet the stock at the start of a year.
    """
    catch, used = np.asarray(catch, float), usable_indices(indices)
    problem = checked_problem(catch, used, growth, start)
    found = explore(problem)
    verdict, refits = judge(found, catch.max()), [refit_at(problem, found.best.point)]
    for replicate in range(0 if verdict.faults else bootstraps):
        refits.append(bootstrap(problem, refits[0], seed, replicate))
        if progress:
            progress(replicate + 1, bootstraps)

    unit, points = catch.max(), np.array([refit.point for refit in refits])
    stocks = unit * np.array([refit.stocks for refit in refits])
    index_fits = _index_fits(used, refits, unit)
    estimates, history = ({}, None) if verdict.faults else estimates_of(problem, points, stocks, catch)
    notes = lone_value_notes(indices)
    notes += [] if verdict.faults else _notes(problem, points, index_fits)
    profiles = {"r": found.r, "K": replace(found.K, values=unit * found.K.values)}
    warnings = verdict.faults + verdict.doubts
    fit = Fit(growth, catch, found.best.cost, estimates, history, index_fits, profiles, warnings, tuple(notes))

    def refit(catch: Floats, indices: Mapping[str, Floats]) -> History | None:
        return fit_stock(catch, indices, growth, start, bootstraps=0).history

    return with_retrospective(fit, peels, refit)


def _index_fits(indices: dict[str, Floats], refits: list[Refit], unit: float) -> tuple[IndexFit, ...]:
    best, fits = refits[0], []
    for row, (name, observed) in enumerate(indices.items()):
        expected = Estimate(np.array([refit.q[row] * refit.stocks[: len(observed)] for refit in refits]))
        fits.append(IndexFit(name, best.q[row] / unit, best.sds[row], observed, expected, best.residuals[row]))
    return tuple(fits)


def estimates_of(
    problem: Problem, points: Floats, stocks: Floats, catch: Floats, estimate: Callable[[Floats], Estimate] = Estimate
) -> tuple[dict[str, Estimate], History]:
    (rate, capacity, start), shape = np.exp(points.T[:SHAPE]), np.expm1(points.T[SHAPE])
    capacity = catch.max() * capacity
    bmsy, msy = catch.max() * np.array([peak(problem.law, point) for point in points]).T
    fmsy = msy / bmsy
    b_over_bmsy, f_over_fmsy = stocks / bmsy[:, None], catch / stocks[:, :-1] / fmsy[:, None]
    draws = {
        "r": rate,
        "K": capacity,
        **({"pella_shape": shape} if problem.is_free(SHAPE) else {}),
        **({"start_over_k": start} if problem.is_free(START) else {}),
        "msy": msy,
        "bmsy": bmsy,
        "fmsy": fmsy,
        "stock": stocks[:, -1],
        "b_over_k": stocks[:, -1] / capacity,
        "b_over_bmsy": b_over_bmsy[:, -1],
        "f_over_fmsy": f_over_fmsy[:, -1],
    }
    history = History(estimate(stocks), estimate(b_over_bmsy), estimate(f_over_fmsy))
    return {name: estimate(values) for name, values in draws.items()}, history


def _notes(problem: Problem, points: Floats, indices: tuple[IndexFit, ...]) -> Iterator[str]:
    best, *others = points
    if np.expm1(best[SHAPE]) < 1 and problem.is_on_bound(best, SHAPE):
        yield "The shape is at its lower limit, where this model is Fox's. --growth fox says the same more simply."
    yield from runs_note(indices)
    if 0 < len(others) < FEW_BOOTSTRAPS:
        yield f"With fewer than {FEW_BOOTSTRAPS} bootstraps, the intervals are rough."
    if endless := sum(problem.is_on_bound(point, CAPACITY) for point in others):
        yield f"In {endless} of {len(others)} bootstraps K ran to the limit of the search."


def runs_note(indices: tuple[IndexFit, ...]) -> Iterator[str]:
    if runs := [repr(index.name) for index in indices if has_runs(index.residuals)]:
        yield (
            f"The residuals of {', '.join(runs)} run above or below the fit for years on end. The intervals assume"
            " that they do not, and may be too narrow."
        )


def has_runs(residuals: Floats) -> bool:
    """Is the autocorrelation from one year to the next more than two standard errors above 0?"""
    products = residuals[1:] * residuals[:-1]
    return bool(np.nansum(products) * np.sqrt(np.isfinite(products).sum()) > 2 * np.nansum(residuals**2))
