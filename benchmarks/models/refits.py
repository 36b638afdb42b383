"""A manager's yearly refits, beside SciPy's optimiser in a loop. Run: python -m benchmarks.models.refits"""

import math
import time
from functools import partial

import numpy as np

import fishbanks
from benchmarks.timing import processor, seconds
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.management.advice import EARLIER_SURVEYS
from fishbanks.management.rules._ready import ready_rule
from tests.support.scipy_assessment import first_guess, scipy_fit

SCENARIO = Managed(assessment="fitted")
FUTURES, SAMPLE = 600, 12  # Of 50 years. SciPy refits only the sample.
# Each stops at about our precision.
METHODS = {"BFGS": {"gtol": 0.03}, "SLSQP": {"ftol": 1e-5}}


def processor_time(work):
    """Of this thread, or SciPy would be charged for the idle threads of its BLAS."""
    start = time.thread_time()
    answer = work()
    return time.thread_time() - start, answer


def in_a_loop(futures, archive, method):
    """Each year's MSY, from the same data, and from last year's estimate too."""
    known, found = futures.knowledge, np.empty((SCENARIO.years, SAMPLE))
    for future in range(SAMPLE):
        surveys = archive.indices[EARLIER_SURVEYS + SCENARIO.lag :, 0, future]
        indices = np.log(np.r_[known.past_indices[:, 0, future], surveys]).tolist()
        catches = np.r_[known.past_catches[:, 0, future], archive.catch[1:, 0, future]].tolist()
        best = first_guess(indices, catches, past := SCENARIO.history_years)
        for year in range(SCENARIO.years):
            seen = indices[: past + 1 + max(0, year - SCENARIO.lag)] + [math.nan] * min(year, SCENARIO.lag)
            best = scipy_fit(best, seen, catches, past, method=method, **METHODS[method])
            found[year, future] = math.exp(best[0] + best[1]) / 4
    return found


def main():
    rule, refits = ready_rule("ices", reference_of(SCENARIO)), FUTURES * SCENARIO.years
    futures = Futures(SCENARIO, 0, FUTURES)
    paths, ours, theirs = futures.run(rule), [], {method: [] for method in METHODS}
    for _ in range(3):
        ours.append(processor_time(lambda: Futures(SCENARIO, 0, FUTURES).run(rule))[0])
        for method, times in theirs.items():
            taken, msy = processor_time(lambda method=method: in_a_loop(futures, paths.archive, method))
            assert np.quantile(abs(msy / paths.estimates["msy"][:, 0, :SAMPLE] - 1), 0.99) < 0.01, method
            times.append(taken * FUTURES / SAMPLE)
    print(f"{processor()}\n{refits:,} refits, with their history, noise, advice and stock: {min(ours):.3f} s")
    for method, times in theirs.items():
        print(f"SciPy's {method}, the refits alone: {min(times):.1f} s, {min(times) / min(ours):.0f} times as long")
    compare = partial(fishbanks.compare, "managed", settings={"assessment": "fitted"}, threads=1)
    print(f"compare of 6 rules over 2,500 futures: {seconds(compare, runs=2):.1f} s on one thread")


if __name__ == "__main__":
    main()
