"""A harvest control rule sets the total catch of `grounds`, in `run`, `sweep` and `compare`."""

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.grounds import futures
from fishbanks.fishery.grounds.futures import GroundsFutures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.management.rules import rule_names
from fishbanks.management.rules._ready import ready_rule
from tests.fishery.grounds.seas import SMALL, sea

OWN_RULE = """
import random

class Copycat:
    def advise(self, view):
        return 1e9 if view.year == 1 else view.last_catch / 2

class Gambler:
    def advise(self, view):
        return view.msy * random.random()
"""


def years_under(rule, agents=False, **settings):
    return fishbanks.run("grounds", SMALL | settings, rule=rule, seed=3, agents=agents).tables["years"]


def paths_under(rule, count, **settings):
    scenario = sea(**SMALL | settings)
    believed = scenario.well_mixed
    return GroundsFutures(believed, 3, count, grounds=scenario).run(ready_rule(rule, reference_of(believed)))


@pytest.mark.parametrize("rule", rule_names())
def test_boats_never_land_more_than_any_rule_allows_and_run_is_the_first_future(rule):
    rule += ":d=0.2/0.5,rate=0/0.3" * (rule == "points")
    years, paths = years_under(rule, boats=60), paths_under(rule, 3, boats=60)
    assert (years["catch"] <= years["allowed"]).all()
    assert (paths.archive.catch[1:] <= paths.archive.advice[1:]).all()
    assert years["allowed"].tolist() == paths.archive.advice[1:, 0, 0].tolist()
    assert years["stock"].tolist() == paths.biomass[1:, 0, 0].tolist()
    assert years["profit"].tolist() == pytest.approx(paths.profits[:, 0])


def test_boats_stop_when_the_total_is_reached():
    years = years_under("constant-catch:catch=1500", choice="random")
    assert years["catch"].tolist() == pytest.approx([1500] * 7)
    assert (years["trips"] == 2 * 14).all()  # Each trip to a nearly full cell brings some 85.
    assert not years_under("none")["trips"].any()


def test_a_total_that_is_never_reached_is_open_access():
    assert years_under("constant-catch:catch=1e15")["catch"].tolist() == years_under(None)["catch"].tolist()


def test_the_rule_reads_the_survey_with_its_bias_and_lag():
    years = years_under("constant-effort:rate=0.1", observation_sd=0, observation_bias=1.5, lag=2)
    surveyed = [54_000] * 3 + years["stock"].tolist()[:4]
    assert years["estimate"].tolist() == pytest.approx(1.5 * np.array(surveyed))
    assert years["allowed"].tolist() == pytest.approx(0.15 * np.array(surveyed))


def test_a_students_rule_sees_what_was_landed(tmp_path):
    (file := tmp_path / "rules.py").write_text(OWN_RULE)
    years, paths = years_under(f"{file}:Copycat"), paths_under(f"{file}:Copycat", 2)
    assert years["allowed"].tolist()[1:] == pytest.approx(years["catch"][:-1] / 2)
    assert years["allowed"].tolist() == paths.archive.advice[1:, 0, 0].tolist()
    assert years_under(f"{file}:Gambler").equals(years_under(f"{file}:Gambler", agents=True))


def test_futures_differ_and_do_not_depend_on_how_many_run_side_by_side(monkeypatch):
    together = paths_under("ices", 5)
    monkeypatch.setattr(futures, "MAX_SIDE_BY_SIDE", 250)
    in_twos = paths_under("ices", 5)
    np.testing.assert_array_equal(together.biomass, in_twos.biomass)
    np.testing.assert_array_equal(together.profits, in_twos.profits)
    assert len(np.unique(paths_under("constant-catch", 5).biomass[-1])) == 5


def test_compare_scores_what_the_boats_landed_and_earned():
    years = years_under("ices")
    result = fishbanks.compare("grounds", "ices", SMALL, replicates=1, seed=3, robustness=True)
    scores = result.tables["indicators"].query("term == 'all'").set_index("indicator").iloc[:, 2]
    assert (scores["catch"], scores["profit"]) == pytest.approx((years["catch"].mean(), years["profit"].mean()))
    assert result.summary["msy"] == pytest.approx(0.6 * 54_000 / 4)
    assert list(result.summary["harder_worlds"]) == ["biased survey", "long lag"]


def test_a_rules_own_number_can_be_swept():
    grid = fishbanks.sweep("grounds", {"catch": (0, 1000, 500)}, SMALL, rule="constant-catch").tables["grid"]
    assert grid["total_catch"].tolist() == pytest.approx([0, 3500, 7000])
