"""Fit the state-space model, and give the posterior's medians and draws in the form of any other fit."""

from collections.abc import Callable, Mapping
from itertools import count

import numpy as np

from fishbanks.numerics.compiling import Floats
from fishbanks.studies.fit.fitting import estimates_of, runs_note
from fishbanks.studies.fit.problem import checked_problem, lone_value_notes, usable_indices
from fishbanks.studies.fit.process_error.checks import doubts, has_mixed, marginals_of, process_notes
from fishbanks.studies.fit.process_error.model import process_errors
from fishbanks.studies.fit.process_error.priors import priors_for
from fishbanks.studies.fit.process_error.sampling import CHAINS, Sample, sample
from fishbanks.studies.fit.results import Estimate, Fit, History, IndexFit, Posterior
from fishbanks.studies.fit.retrospective import PEELS, with_retrospective

DRAWS, LEAST_DRAWS, MAX_DRAWS = 16_000, 100, 200_000
PEEL_SHARE = 8  # A shorter fit gives only medians, which need this many times fewer draws.
SERIES_DRAWS = 4000  # Kept of each index's fitted values.
PEEL_R_HAT = 1.1


def fit_with_process_error(
    catch: Floats,
    indices: Mapping[str, Floats],
    growth: str = "schaefer",
    start: str = "capacity",
    seed: int = 0,
    draws: int = DRAWS,
    priors: Mapping[str, object] | None = None,
    peels: int = PEELS,
    progress: Callable[[int, int], None] | None = None,
) -> Fit:
    """As `fit_stock`. `priors` are texts by name, as for the command line. The shorter fits keep the same priors."""
    catch, used = np.asarray(catch, float), usable_indices(indices)
    problem = checked_problem(catch, used, growth, start)
    beliefs, done = priors_for(catch, used, growth, start, priors or {}), count(1)

    def chain_done() -> None:
        if progress:
            progress(next(done), CHAINS * (1 + peels))

    def summarised(drawn: Sample, catch: Floats) -> tuple[dict[str, Estimate], History]:
        rate, capacity, first, shape = (drawn.values[name] for name in ("r", "K", "start_over_k", "pella_shape"))
        points = np.log([rate, capacity / catch.max(), first, 1 + shape]).T.copy()
        return estimates_of(problem, points, drawn.stocks, catch, Estimate.of_posterior)

    def refit(catch: Floats, indices: Mapping[str, Floats]) -> History | None:
        checked_problem(catch, indices := usable_indices(indices), growth, start)
        drawn = sample(problem.law, catch, indices, beliefs, seed, max(1000, draws // PEEL_SHARE), chain_done)
        is_reliable = all(
            drawn.convergence[name][0] < PEEL_R_HAT for name in {"r", "K", "b_over_k"} & {*drawn.convergence}
        )
        return summarised(drawn, catch)[1] if is_reliable else None

    drawn = sample(problem.law, catch, used, beliefs, seed, draws, chain_done)
    estimates, history = summarised(drawn, catch)
    estimates["process_sd"] = Estimate.of_posterior(drawn.values["process_sd"])
    errors = Estimate.of_posterior(process_errors(drawn.model, drawn.points))
    marginals = marginals_of(drawn, beliefs)
    posterior = Posterior(marginals, errors, CHAINS, drawn.convergence, drawn.divergences, has_mixed(drawn))
    fits = tuple(_index_fit(drawn, name, observed) for name, observed in used.items())
    notes = (*lone_value_notes(indices), *runs_note(fits), *process_notes(errors))
    fit = Fit(growth, catch, None, estimates, history, fits, {}, tuple(doubts(drawn, marginals)), notes, posterior)
    return with_retrospective(fit, peels, refit)


def _index_fit(drawn: Sample, name: str, observed: Floats) -> IndexFit:
    q, sd = drawn.values[f"q.{name}"], drawn.values[f"observation_sd.{name}"]
    expected = Estimate.of_posterior(q[:SERIES_DRAWS, None] * drawn.stocks[:SERIES_DRAWS, : len(observed)])
    return IndexFit(
        name, float(np.median(q)), float(np.median(sd)), observed, expected, np.log(observed / expected.best)
    )
