"""The fit in the loop, against SciPy's fit of the same likelihood and against the truth."""

import math

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.management.estimation import schaefer
from fishbanks.management.estimation.estimator import likely_range
from fishbanks.management.rules._ready import ready_rule
from fishbanks.numerics.fast import logarithm
from fishbanks.settings.base import changed
from tests.support.scipy_assessment import filtered, first_guess, scipy_fit

CALM = {"process_sd": 0, "process_autocorrelation": 0, "observation_sd": 0, "implementation_sd": 0}


def futures_and_paths(count, rule="ices", **settings):
    futures = Futures(changed(Managed(), {"assessment": "fitted", **settings}), 1, count)
    return futures, futures.run(ready_rule(rule, reference_of(futures.scenario)))


@pytest.mark.parametrize(
    "settings", [{}, {"lag": 0, "catchability": 1e-4}, {"lag": 3, "survey_gaps": 0.3}, {"order": "fish-first"}]
)
def test_it_finds_scipys_optimum_from_the_surveys_that_have_arrived(settings):
    futures, paths = futures_and_paths(3, years=25, **settings)
    known, scenario = futures.knowledge, futures.scenario
    surveys = paths.biomass[:-1] * futures.model.survey_noise  # Of each year's stock, whenever they arrive.
    for future, year in [(0, 0), (1, 2), (2, 24)]:
        seen = np.where(np.arange(year + 1) <= max(0, year - scenario.lag), surveys[: year + 1, 0, future], np.nan)
        indices = np.log(np.r_[known.past_indices[:, 0, future], seen]).tolist()
        catches = np.r_[known.past_catches[:, 0, future], paths.archive.catch[1 : year + 1, 0, future]].tolist()
        data = indices, catches, 20, scenario.order == "fish-first"
        best, ours = scipy_fit(first_guess(*data[:3]), *data), paths.estimates[year, 0, future]
        theirs = math.exp(best[0]), math.exp(best[1]), filtered(best, *data)[1]
        assert (ours["r"], ours["K"], ours["stock"]) == pytest.approx(theirs, rel=0.01)


@pytest.mark.parametrize(("r", "order"), [(0.08, "grow-first"), (0.5, "grow-first"), (0.9, "fish-first")])
def test_with_long_informative_data_and_no_noise_it_nears_the_truth(r, order):
    settings = CALM | {"r": r, "K": 3e5, "start": 1e5, "order": order, "history_years": 100, "observation_bias": 3}
    _, paths = futures_and_paths(2, history_effort=1, **settings)
    last = paths.estimates[-1, 0]
    assert last["K"] == pytest.approx(3e5, rel=0.003)
    assert last["msy"] == pytest.approx(r * 3e5 / 4, rel=0.003)
    assert last["stock"] == pytest.approx(paths.biomass[-2, 0], rel=0.003)


def test_its_intervals_hold_the_truth_about_as_often_as_they_claim():
    _, paths = futures_and_paths(400, years=10)
    for name, truth in (("stock", paths.biomass[-2, 0]), ("K", 1000), ("msy", 125)):
        low, high = likely_range(paths.estimates[-1, 0], name)
        assert 0.8 < np.mean((low < truth) & (truth < high)) < 0.98, name


def test_more_fishing_in_the_past_tells_more():
    def error(effort):
        return np.median(abs(futures_and_paths(200, years=1, history_effort=effort)[1].estimates["msy"] / 125 - 1))

    assert error(0.2) > 3 * error(2)


def test_a_fit_that_fails_keeps_the_last_advice_and_is_counted(monkeypatch):
    refit = schaefer.refit

    def failing_in_years_3_and_4(series, fits, work):
        refit(series, fits, work)
        fits["is_sound"] *= len(series.catches) - series.resumed not in (3, 4)

    monkeypatch.setattr(schaefer, "refit", failing_in_years_3_and_4)
    settings = {"assessment": "fitted", "years": 5, "lag": 0}
    result = fishbanks.run("managed", settings)
    for table, name in [("series", "advice"), ("series", "estimate"), ("estimates", "estimated_msy")]:
        assert (np.diff(result.tables[table][name]) == 0).tolist() == [False, True, True, False]
    assert result.summary["failed_fits"] == 2
    compared = fishbanks.compare("managed", "ices", settings, replicates=3)
    assert compared.options["rules"][0]["estimation"]["failed_fits"] == 2 / 5


@pytest.mark.parametrize("rule", ["none", "constant-effort"])
def test_if_every_fit_fails_a_rule_is_still_obeyed_and_catches_no_more_than_in_the_past(monkeypatch, rule):
    monkeypatch.setattr(schaefer, "refit", lambda *_: None)
    futures, paths = futures_and_paths(1, rule, years=3)
    usual = futures.knowledge.past_catches.mean() * (rule != "none")
    assert paths.archive.advice[1:].ravel() == pytest.approx(usual)


def test_an_absurd_optimum_is_a_failure():
    """Stocks that swing chaotically need an r that no fish has."""
    _, paths = futures_and_paths(50, "constant-catch", years=30, r=3.5)
    estimates = paths.estimates
    assert estimates["has_failed"].any()
    assert (estimates["r"] < schaefer.HIGHEST_R).all()
    assert np.isfinite(paths.archive.advice).all()


@pytest.mark.parametrize("value", [1e-300, 0.001, 0.7071, 0.7072, 1 - 1e-9, 1.0, 1.4143, 3.0, 1e200])
def test_the_logarithm_is_the_librarys(value):
    assert logarithm(value) == pytest.approx(math.log(value), rel=1e-15, abs=0)
