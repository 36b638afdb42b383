import re

import pytest

import fishbanks
from fishbanks.fishery.scenarios.builtin import built_in
from fishbanks.fishery.scenarios.scenario_file import parse_scenario, scenario_text
from fishbanks.settings.base import changed

AGES = built_in("ages")


def test_a_given_value_wins_before_the_preset_or_after():
    """Even one that the first preset has too."""
    for steps in ([{"M": 0.2}, {"preset": "sardine"}], [{"preset": "sardine"}, {"M": 0.2}]):
        scenario = changed(changed(AGES, steps[0]), steps[1])
        assert (scenario.M, scenario.max_age, scenario.process_sd) == (0.2, 15, 0.727)


def test_a_file_keeps_the_preset_and_what_was_given():
    scenario = changed(AGES, {"preset": "sardine", "M": 0.5})
    text = scenario_text(scenario)
    assert parse_scenario(text.encode()) == scenario
    edited = parse_scenario(text.replace('"sardine"', '"roughy"').replace("# linf = 25.0", "linf = 30").encode())
    assert (edited.M, edited.linf, edited.max_age) == (0.5, 30, 100)


def test_a_sweep_keeps_the_preset():
    settings = {"preset": "sardine", "process_sd": 0, "years": 300}
    summary = fishbanks.sweep("ages", {"F": "0.3:0.5:0.05"}, settings).summary
    assert summary["at"] == {"F": 0.4}  # Its Fmsy is 0.402.


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"max_age": 1}, "max_age must be a whole number from 2"),
        ({"max_age": 2.5}, "max_age must be a whole number"),
        ({"t0": 1}, "t0 must be"),
        ({"steepness": 0.2}, "steepness must be a number above 0.2"),
        ({"M": 0}, "M must be"),
        ({"maturity_95": 1.89}, "maturity_95 (1.89) must be above maturity_50 (1.89)"),
        ({"selectivity_50": 4}, "selectivity_95 (2.49) must be above"),
        ({"selectivity_50": 900, "selectivity_95": 901}, "No fish reaches selectivity_50"),
        ({"linf": 1e15, "weight_b": 100}, "beyond what can be computed"),
        ({"preset": "sardin"}, "Did you mean 'sardine'?"),
        ({"K": 1000}, "no setting 'K'"),
        ({"F": 0.2, "rule": "none"}, "rule has no effect while F is set"),
        ({"strong_year_factor": 2}, "no effect without a strong_year"),
        ({"uncertainty.r": 0.1}, "dies out unfished"),
        ({"strong_year": 51}, "after the last year"),
    ],
)
def test_bad_settings_are_refused_with_the_cause(settings, message):
    with pytest.raises(fishbanks.InputError, match=re.escape(message)):
        fishbanks.run("ages", settings)


def test_a_fixed_f_suits_neither_a_comparison_nor_a_game():
    with pytest.raises(fishbanks.InputError, match="no rule has any effect"):
        fishbanks.compare("ages", settings={"F": 0.2})
    with pytest.raises(fishbanks.InputError, match="the ships decide the catch"):
        fishbanks.run("classic", {"growth": "ages", "ages.F": 0.2})
