"""How often the 95% intervals hold the true value. Run as a module, it prints the table of docs/study/fitting.md."""

import sys
from collections import Counter

from fishbanks.studies.fit.fitting import fit_stock
from tests.support.simulated import fishery, survey, truth_of


def coverage(series, sd, start="capacity", bootstraps=200):
    """The share of series that gave estimates, and of those the share whose interval held each true value."""
    r, K = 0.4, 10_000
    catches, stocks = fishery(r=r, K=K)
    truth = truth_of(catches, stocks, r, K)
    held, answered = Counter(), 0
    for seed in range(series):
        fit = fit_stock(catches, {"survey": survey(stocks, sd, seed)}, start=start, seed=seed, bootstraps=bootstraps)
        if fit.converged:
            answered += 1
            for name, value in truth.items():
                low, high = fit.estimates[name].interval
                held[name] += bool(low <= value <= high)
    return answered / series, {name: held[name] / answered for name in truth}


if __name__ == "__main__":
    for sd, start in [(0.1, "capacity"), (0.3, "capacity"), (0.2, "free")]:
        answered, shares = coverage(int(sys.argv[1]), sd, start, bootstraps=500)
        print(f"σ {sd}, start {start}: answered {answered:.1%};", *(f"{k} {v:.1%}" for k, v in shares.items()))
