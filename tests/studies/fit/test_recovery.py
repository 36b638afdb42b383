"""Known values, from the separate simulator of simulated.py and from formulas."""

import math

import numpy as np
import pytest
from scipy import optimize

from fishbanks.studies.fit.fitting import fit_stock
from tests.studies.fit.interval_coverage import coverage
from tests.support.simulated import fishery, surplus, survey

CATCHES, STOCKS = fishery()


def best_of(fit):
    return {name: float(estimate.best) for name, estimate in fit.estimates.items()}


def gapped(index, years):
    return [value if year in years else math.nan for year, value in enumerate(index)]


@pytest.mark.parametrize("start", [1, 0.6])
@pytest.mark.parametrize(
    ("growth", "shape", "bmsy", "fmsy"),
    # Where the derivative of each law is 0, for r = 0.4 and K = 10,000.
    [("schaefer", 1, 5000, 0.2), ("fox", 1, 10_000 / math.e, 0.4), ("pella", 2, 10_000 / math.sqrt(3), 0.4 / 3)],
)
def test_an_exact_index_gives_the_true_values(growth, shape, bmsy, fmsy, start):
    catches, stocks = fishery(growth=growth, shape=shape, start=start)
    how = "capacity" if start == 1 else "free"
    fit = fit_stock(catches, {"survey": survey(stocks, 0)}, growth=growth, start=how, bootstraps=0)
    truth = {"r": 0.4, "K": 10_000, "bmsy": bmsy, "fmsy": fmsy, "msy": bmsy * fmsy, "stock": stocks[-1]}
    truth |= {"b_over_k": stocks[-1] / 10_000, "b_over_bmsy": stocks[-1] / bmsy}
    truth |= {"f_over_fmsy": catches[-1] / stocks[-2] / fmsy}
    truth |= {"pella_shape": shape} if growth == "pella" else {}
    truth |= {"start_over_k": start} if how == "free" else {}
    assert best_of(fit) == pytest.approx(truth, rel=1e-5)
    assert fit.indices[0].q == pytest.approx(0.01, rel=1e-5)
    assert fit.warnings == ()


def test_two_indices_match_a_plain_likelihood_under_nelder_mead():
    indices = {"good": survey(STOCKS, 0.08, 1), "poor": gapped(survey(STOCKS, 0.3, 2, q=70), range(5, 30, 2))}

    def nll(logs):
        r, K = np.exp(logs)
        stocks = [K]
        for catch in CATCHES[:-1]:
            stocks.append(max(1e-9, stocks[-1] + surplus("schaefer", stocks[-1], r, K, 1) - catch))
        errors = [np.log(np.divide(index, stocks)) for index in indices.values()]
        return sum(np.isfinite(e).sum() / 2 * (math.log(2 * math.pi * np.nanvar(e)) + 1) for e in errors)

    plain = optimize.minimize(nll, np.log([0.4, 10_000]), method="Nelder-Mead", tol=1e-10)
    fit = fit_stock(CATCHES, indices, bootstraps=0)
    assert fit.nll == pytest.approx(plain.fun, abs=1e-7)
    assert [best_of(fit)["r"], best_of(fit)["K"]] == pytest.approx(np.exp(plain.x), rel=1e-4)


@pytest.mark.parametrize("years", [(4,), (4, 16), (2, 12, 22)])
def test_a_short_index_does_not_take_over(years):
    """Some curve passes through so few points, and with σ = 0 it would win whatever the long index says."""
    long = {"long": survey(STOCKS, 0.1, 1)}
    alone = fit_stock(CATCHES, long, bootstraps=0)
    both = fit_stock(CATCHES, {**long, "short": gapped(survey(STOCKS, 0.1, 5), years)}, bootstraps=0)
    assert best_of(both) == pytest.approx(best_of(alone), rel=0.05)
    assert min(index.sd for index in both.indices) > 0.05
    assert any("left out" in note for note in both.notes) == (len(years) == 1)


@pytest.mark.parametrize(("catch_unit", "index_unit"), [(1e-6, 1e9), (1e7, 1e-12)])
def test_units_change_nothing_but_the_unit(catch_unit, index_unit):
    index = np.array(survey(STOCKS, 0.15))
    plain = fit_stock(CATCHES, {"survey": index}, bootstraps=20)
    scaled = fit_stock(np.multiply(CATCHES, catch_unit), {"survey": index * index_unit}, bootstraps=20)
    assert scaled.nll == pytest.approx(plain.nll, abs=1e-8)
    for name, estimate in plain.estimates.items():
        unit = catch_unit if name in ("K", "msy", "bmsy", "stock") else 1
        assert scaled.estimates[name].draws / unit == pytest.approx(estimate.draws, rel=1e-3)


def test_the_seed_moves_the_bootstraps_only_and_more_of_them_extend_fewer():
    def rates(seed, bootstraps):
        return fit_stock(CATCHES, {"i": survey(STOCKS, 0.1)}, seed=seed, bootstraps=bootstraps).estimates["r"].draws

    assert rates(1, 5).tolist() == rates(1, 9)[:6].tolist()
    assert (rates(1, 5) == rates(2, 5)).tolist() == [True] + [False] * 5


def test_intervals_cover_the_truth():
    """Of 30 intervals at 95%, the binomial law has fewer than 24 hold less than one time in 1,000."""
    answered, shares = coverage(30, sd=0.1, bootstraps=100)
    assert answered == 1
    assert min(shares.values()) >= 24 / 30


def test_intervals_are_as_wide_as_the_profile_likelihood_allows():
    """With plenty of information, the two methods agree."""
    fit = fit_stock(CATCHES, {"survey": survey(STOCKS, 0.05)})
    for name, profile in fit.profiles.items():
        assert np.ptp(fit.estimates[name].interval) == pytest.approx(np.ptp(profile.allowed), rel=0.15)
