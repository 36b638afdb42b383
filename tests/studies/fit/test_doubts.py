"""Data that are built to have no sound answer must get none."""

import math

import numpy as np
import pytest

from fishbanks import InputError
from fishbanks.studies.fit.fitting import fit_stock
from fishbanks.studies.fit.results import fitted_scenario
from tests.support.simulated import TWO_WAY_TRIP, fishery, survey

CATCHES, STOCKS = fishery()


def refusal(catches, index, **options):
    fit = fit_stock(catches, {"survey": index}, **options)
    assert (fit.converged, fit.estimates, fit.history) == (False, {}, None)
    with pytest.raises(InputError, match="gives no scenario"):
        fitted_scenario(fit)
    return " ".join(fit.warnings)


@pytest.mark.parametrize("start", ["capacity", "free"])
@pytest.mark.parametrize("sd", [0, 0.15])
def test_a_flat_index_cannot_tell_capacity(sd, start):
    assert "cannot tell K or MSY" in refusal(CATCHES, survey([5000] * 31, sd), start=start)


def test_a_ridge_is_found_although_the_optimum_is_within_bounds():
    """A gentle one-way trip: the best K is an ordinary number, and only the profile shows that others fit too."""
    catches, stocks = fishery([0.01 * year for year in range(1, 21)])
    index = survey(stocks, 0.15, seed=4)
    assert "cannot tell K or MSY" in refusal(catches, index)
    for profile in fit_stock(catches, {"survey": index}).profiles.values():
        assert 2 * profile.values[0] < profile.values[profile.rises.argmin()] < profile.values[-1] / 2


@pytest.mark.parametrize(
    ("truth", "start", "words"),
    [
        ({"r": 2.6, "start": 0.7}, "free", "chaos"),
        ({"r": 0, "rates": [0.08] * 25}, "capacity", "lower limit"),
        ({"r": 0.8, "rates": [*TWO_WAY_TRIP[:20], 0.92, *[0.05] * 9]}, "capacity", "% of the stock"),
        ({"r": 0.2, "start": 2.6}, "free", "times K"),
    ],
)
def test_an_absurd_optimum_is_never_reported_as_converged(truth, start, words):
    catches, stocks = fishery(**truth)
    assert words in refusal(catches, survey(stocks, 0.01), start=start)


def test_a_stock_that_began_low_is_pointed_to_a_free_start():
    catches, stocks = fishery(start=0.3)
    fit = fit_stock(catches, {"survey": survey(stocks, 0.05)}, bootstraps=0)
    assert any("--start free" in warning for warning in fit.warnings)


def test_very_fast_growth_is_warned_of():
    catches, stocks = fishery(r=1.65)
    assert "faster than" in fit_stock(catches, {"survey": survey(stocks, 0)}, bootstraps=0).warnings[0]


def test_few_values_are_warned_of():
    index = [value if year % 4 == 0 else math.nan for year, value in enumerate(survey(STOCKS, 0.05))]
    assert "8 index values are few" in fit_stock(CATCHES, {"survey": index}, bootstraps=0).warnings[0]


def test_runs_of_residuals_are_noted():
    index = np.array(survey(STOCKS, 0.02)) * np.exp(0.15 * np.sin(np.arange(30) / 1.6))
    assert "years on end" in fit_stock(CATCHES, {"survey": index}, bootstraps=0).notes[0]


@pytest.mark.parametrize(
    ("catches", "index", "options", "words"),
    [
        (CATCHES[:5], STOCKS[:5], {}, "at least 6"),
        (CATCHES[:7], STOCKS[:7], {"growth": "pella", "start": "free"}, "at least 8"),
        (CATCHES, [math.nan] * 30, {}, "No index"),
        ([0] * 30, STOCKS[:30], {}, "Every catch is 0"),
        ([-1, *CATCHES[1:]], STOCKS[:30], {}, "catch of 0 or more"),
        (CATCHES, [0, *STOCKS[:29]], {}, "above 0"),
        ([1] * 501, [1] * 501, {}, "--years"),
        (CATCHES, STOCKS[:30], {"growth": "shaefer"}, "Did you mean 'schaefer'"),
        (CATCHES, STOCKS[:30], {"start": "virgin"}, "capacity, free"),
    ],
)
def test_bad_input_is_refused(catches, index, options, words):
    with pytest.raises(InputError, match=words):
        fit_stock(catches, {"survey": index}, **options)
