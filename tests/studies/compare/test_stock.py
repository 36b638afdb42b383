"""The managed stock: outside values, and the faults that users of other tools have reported."""

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.continuous.model import priced_model
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.management.rules._ready import ready_rule
from fishbanks.settings.base import changed, describe
from fishbanks.studies.equilibria.reference_points import maximum_sustainable_yield
from tests.managing import EXACT, exact_series, indicators_of, noisy_series

AMPLE = {"r": 0.6, "K": 400 / 0.6, "start": 0.6029617 * 400 / 0.6}
AMPLE_RULE = "threshold:limit=0.2,trigger=0.5,low=10,high=140"


def test_it_settles_where_ample_does():
    last = exact_series(AMPLE_RULE, **AMPLE).iloc[-1]
    assert (round(last["stock"] / AMPLE["K"], 5), round(last["catch"], 3)) == (0.39811, 95.847)


def test_its_catch_spreads_as_in_amples_tutorial():
    scenario = changed(Managed(), EXACT | AMPLE | {"process_sd": 0.2, "process_autocorrelation": 0.5, "years": 20})
    archive = Futures(scenario, 0, 2500).run(ready_rule(AMPLE_RULE, reference_of(scenario))).archive
    assert np.quantile(archive.catch[15:].mean(axis=0), [0.05, 0.5, 0.95]) == pytest.approx([73, 96, 120], abs=4)


def test_a_quota_of_msy_mostly_collapses_and_that_yield_by_effort_does_not_as_in_quantecon():
    settings = EXACT | {"process_sd": 0.2, "years": 100}
    result = fishbanks.compare("managed", ["constant-catch:catch=125", "constant-effort:rate=0.25"], settings)
    quota, effort = (rule["indicators"] for rule in result.options["rules"])
    assert (result.summary["msy"], result.summary["bmsy"]) == (125, 500)
    assert quota["collapse"] > 0.5
    assert effort["collapse"] == 0
    assert effort["mean_catch"] == pytest.approx(125, rel=0.04)


@pytest.mark.parametrize(
    "law",
    [{}, {"growth": "pella", "pella_shape": 0.4}, {"growth": "gompertz"}, {"growth": "allee"}, {"growth": "table"}],
)
def test_a_perfect_fmsy_rule_gets_msy(law):
    """The expected point is from a numerical search of the growth curve."""
    best = maximum_sustainable_yield(priced_model(changed(Managed(), law)))
    last = exact_series("constant-effort", years=500, **law).iloc[-1]
    assert (last["stock"], last["catch"]) == pytest.approx((best.stock, best.catch), rel=1e-5)


def test_fmsy_on_the_games_table_is_its_peak_over_the_stock():
    assert fishbanks.run("managed", {"growth": "table", "r": 1}).summary["reference"]["fmsy"] == pytest.approx(
        582 / 2400
    )


def test_a_year_follows_the_formula_through_seasons_and_a_shift():
    world = {"K_season.amplitude": 200, "period": 4, "shift.year": 6, "shift.r": 0.5, "shift.K": 0.8}
    series = exact_series("constant-effort:rate=0.1", **world)
    stock, is_new = series["stock"], series["year"] >= 6
    capacity = (1000 + 200 * np.cos(np.pi / 2 * (series["year"] - 1))) * np.where(is_new, 0.8, 1)
    assert np.allclose(series["next_stock"], 0.9 * stock + np.where(is_new, 0.25, 0.5) * stock * (1 - stock / capacity))


@pytest.mark.parametrize("lag", [0, 1, 3])
def test_the_manager_sees_the_stock_of_exactly_lag_years_ago(lag):
    series = exact_series("constant-effort:rate=0.1", lag=lag, start=100, observation_bias=1.5)
    assert np.allclose(series["advice"], 0.15 * series["stock"].shift(lag, fill_value=100))


def test_advice_stands_between_assessments_and_the_schedule_moves_no_noise():
    def errors(series):
        growth = (series["next_stock"] - series["stock"] + series["catch"]) / (1 - series["stock"] / 1000)
        return [growth / series["stock"], series["index"] / series["stock"], series["catch"] / series["advice"]]

    yearly, rare = (noisy_series("constant-effort:rate=0.1", start=500, lag=0, assessment_interval=n) for n in (1, 4))
    assert np.allclose(rare["advice"], 0.1 * rare["estimate"][rare.index // 4 * 4])
    assert np.allclose(errors(yearly), errors(rare))


def test_a_longer_run_begins_as_a_shorter_one():
    assert noisy_series("ices", years=80)[:20].equals(noisy_series("ices", years=20))


def test_the_noise_has_the_stated_size_in_every_year():
    model = Futures(changed(Managed(), {"process_autocorrelation": 0.8, "survey_gaps": 0.25}), 0, 2500).model
    assert np.allclose(model.growth_noise.std(axis=2), 0.2, rtol=0.06)
    assert np.corrcoef(model.growth_noise[1:].ravel(), model.growth_noise[:-1].ravel())[0, 1] == pytest.approx(
        0.8, abs=0.01
    )
    assert np.isnan(model.survey_noise[1:]).mean() == pytest.approx(0.25, abs=0.01)
    for noise, sd in [(model.survey_noise, 0.2), (model.catch_noise, 0.1)]:
        assert (np.nanmean(noise), np.nanstd(np.log(noise))) == pytest.approx((1, sd), abs=0.003)


def test_each_future_gets_its_own_stock_from_the_uncertainty():
    # Under a rate F the logistic settles at K(1 − F/r). The manager's scale is wrong by the factor on K.
    settings = EXACT | {"years": 300, "uncertainty": {"r": [1, 0.5], "K": [1, 2]}}
    (found,) = indicators_of("constant-effort:rate=0.1", settings, replicates=2)
    assert found["final_stock"] == pytest.approx((1000 * (1 - 0.1 / 0.5) + 2000 * (1 - 0.05 / 0.25)) / 2)


# A unit changes no result, a warning is only words, and the other three are for `run`.
NO_EFFECT = ("catchability", "warnings", "rule", "fishers", "inequality")
OTHER_VALUES = {"growth": "gompertz", "start": 600, "last_catch": 40, "shift.year": 5, "collapse": 0.4, "limit": 0.4}
OTHER_VALUES |= {"order": "fish-first", "assessment": "fitted"}


@pytest.mark.parametrize(
    "setting", [item for item in describe(Managed()) if item.key not in NO_EFFECT], ids=lambda item: item.key
)
def test_no_setting_is_silently_ignored(setting):
    value = setting.value
    if setting.key in OTHER_VALUES:
        other = OTHER_VALUES[setting.key]
    else:
        other = (0.8, 1.1) if value == () else value + 1 if setting.number_type is int else 0.5 * value or 0.1
    usual = indicators_of("smoothed", replicates=30)
    try:
        found = indicators_of("smoothed", {setting.key: other}, replicates=30)
    except fishbanks.InputError as error:
        found = str(error)
    assert setting.key in found if isinstance(found, str) else found != usual
