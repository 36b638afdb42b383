"""The fit with process error: its time, and how often its 95% intervals hold the truth of simulated stocks.

python -m benchmarks.models.process_error time [FILE]
python -m benchmarks.models.process_error coverage [SERIES]
"""

import sys
from collections import Counter

import fishbanks
from benchmarks.timing import in_turns, processor
from fishbanks.studies.fit.fitting import fit_stock
from fishbanks.studies.fit.process_error.fitting import fit_with_process_error
from tests.support.simulated import ONE_WAY_TRIP, TWO_WAY_TRIP, fishery, survey, truth_of

K = 10_000
# The harvest rates, r, σ, how much of the process error lasts, and τ.
STOCKS = {
    "falls and recovers": (TWO_WAY_TRIP, 0.4, 0.05, 0, 0.1),
    "noisier": (TWO_WAY_TRIP, 0.4, 0.1, 0, 0.2),
    "σ far above its prior": (TWO_WAY_TRIP, 0.4, 0.25, 0, 0.2),
    "good and bad years last": (TWO_WAY_TRIP, 0.4, 0.1, 0.7, 0.2),
    "one-way trip": (ONE_WAY_TRIP, 0.4, 0.1, 0, 0.2),
    "r far below its prior": ([rate / 4 for rate in TWO_WAY_TRIP], 0.08, 0.05, 0, 0.2),
}


def with_process_error(catches, indices, seed):
    return fit_with_process_error(catches, indices, seed=seed, draws=6000, peels=0)


def without(catches, indices, seed):
    return fit_stock(catches, indices, seed=seed, bootstraps=200)


def coverage(fitter, series, rates, r, process_sd, lasting, sd):
    """The share of all series with each outcome, and of those with estimates, the share that held each truth."""
    held, outcomes = Counter(), Counter()
    for seed in range(series):
        catches, stocks = fishery(rates, r=r, K=K, process_sd=process_sd, lasting=lasting, seed=seed)
        fit = fitter(catches, {"survey": survey(stocks, sd, seed)}, seed)
        outcomes["estimates"] += fit.converged
        outcomes["warned"] += bool(fit.warnings)
        outcomes["chains failed"] += bool(fit.posterior and not fit.posterior.has_mixed)
        for name, value in truth_of(catches, stocks, r, K).items() if fit.converged else ():
            low, high = fit.estimates[name].interval
            held[name] += bool(low <= value <= high)
    shares = {name: count / outcomes["estimates"] for name, count in held.items()}
    return shares | {name: count / series for name, count in outcomes.items()}


def show_coverage(series=200):
    cases = [(name, with_process_error, stock) for name, stock in STOCKS.items()]
    for name, fitter, stock in [*cases, ("noisier, fitted without process error", without, STOCKS["noisier"])]:
        shares = coverage(fitter, int(series), *stock)
        print(f"{name}:", ", ".join(f"{key} {share:.1%}" for key, share in shares.items()), flush=True)


def show_time(data="example"):
    works = {
        "plain fit": lambda: fishbanks.fit(data),
        "with process error": lambda: fishbanks.fit(data, process_error=True, retrospective=0),
        "and its retrospective": lambda: fishbanks.fit(data, process_error=True),
    }
    times = in_turns(works.values(), rounds=2, runs=1)
    print(processor())
    for name, seconds in zip(works, times, strict=True):
        print(f"{name}: {seconds:.2f} s, {seconds / times[0]:.1f} times the plain fit")


if __name__ == "__main__":
    {"time": show_time, "coverage": show_coverage}[sys.argv[1]](*sys.argv[2:])
