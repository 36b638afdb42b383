"""Rules under a manager who must estimate: what they see, and that none of it is the truth."""

from dataclasses import replace

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.fishery.scenarios.oceans import OCEANS
from fishbanks.management.rules import rule_names
from fishbanks.management.rules._ready import ready_rule
from fishbanks.settings.base import changed
from tests.management.rules.test_contract import NEEDS

FITTED = {"assessment": "fitted", "years": 12}
WATCHER = """
class Watcher:
    def advise(self, view):
        self.first = getattr(self, "first", view.future)
        assert self.first == view.future
        return {}
"""


def series_of(rule, agents=False, scenario="managed", **settings):
    tables = fishbanks.run(scenario, FITTED | settings, rule=rule, seed=3, agents=agents).tables
    return tables["series"].assign(**tables.get("estimates", {}))


@pytest.mark.parametrize("name", rule_names())
def test_no_rule_changes_when_the_true_reference_points_are_falsified(name):
    scenario, rule = changed(Managed(), FITTED), name + NEEDS.get(name, "")
    true = reference_of(scenario)
    false = replace(true, r=0.05, K=7.0, msy=0.3, bmsy=2.0, start=1.0, catchability=9.0)
    one, other = (Futures(scenario, 0).run(ready_rule(rule, told)).archive.advice for told in (true, false))
    assert np.isfinite(one).all()
    assert np.array_equal(one, other)


def test_the_unit_and_the_bias_of_the_index_change_nothing():
    other = series_of("ices", catchability=3e-7, observation_bias=1.8)
    assert other["advice"].tolist() == pytest.approx(series_of("ices")["advice"].tolist(), rel=1e-5)


def test_what_is_left_out_follows_the_estimates_and_what_is_given_stays():
    usual, given = series_of("constant-effort"), series_of("constant-effort:rate=0.1")
    assert usual["advice"].tolist() == pytest.approx((usual["estimated_fmsy"] * usual["estimate"]).tolist())
    assert given["advice"].tolist() == pytest.approx((0.1 * given["estimate"]).tolist())
    quota, escapement = series_of("constant-catch"), series_of("escapement")
    assert quota["advice"].tolist() == quota["estimated_msy"].tolist()
    surplus = escapement["estimate"] - escapement["estimated_bmsy"] + escapement["estimated_msy"]
    assert escapement["advice"].tolist() == pytest.approx(surplus.clip(lower=0).tolist())
    assert fishbanks.run("managed", FITTED, rule="ices:limit=0.1").summary["rule"] == "ices:limit=0.1"


def test_the_optimal_rule_nears_that_of_an_owner_who_knows():
    calm = {"process_sd": 0, "observation_sd": 0, "implementation_sd": 0, "lag": 0}
    known = series_of("optimal", assessment="known", **calm)["stock"].iloc[-1]
    assert series_of("optimal", history_years=100, **calm)["stock"].iloc[-1] == pytest.approx(known, rel=0.005)


def test_advice_stands_between_assessments():
    advice = series_of("ices", assessment_interval=3)["advice"].to_numpy().reshape(-1, 3)
    assert (advice == advice[:, :1]).all()
    assert len(set(advice[:, 0])) == len(advice)


@pytest.mark.parametrize("scenario", ["managed", "ages"])
def test_the_mesa_manager_and_the_batch_agree(scenario):
    rough = {"lag": 2, "survey_gaps": 0.3, "assessment_interval": 2}
    alone = series_of("ices:cap=0.3", True, scenario, **rough)
    batch = Futures(changed(fishbanks.Fishery(scenario).settings, FITTED | rough), 3, count=70)
    paths = batch.run(ready_rule("ices:cap=0.3", reference_of(batch.scenario)))
    assert paths.archive.advice[1:, 0, 0] == pytest.approx(alone["advice"].to_numpy(), rel=1e-6)
    assert paths.estimates["msy"][:, 0, 0] == pytest.approx(alone["estimated_msy"].to_numpy(), rel=1e-6)


def test_a_future_does_not_depend_on_those_beside_it():
    scenario = changed(Managed(), FITTED)
    few, many = (Futures(scenario, 0, count).run(ready_rule("ices", reference_of(scenario))) for count in (3, 150))
    assert np.array_equal(few.estimates, many.estimates[..., :3])


@pytest.mark.parametrize(
    ("field", "column"),
    [
        ("stock", "estimate"),
        ("ssb", "estimate"),
        ("K", "estimated_K"),
        ("ssb0", "estimated_K"),
        ("msy", "estimated_msy"),
    ],
)
def test_a_students_rule_sees_the_estimates(tmp_path, field, column):
    (tmp_path / "mine.py").write_text(WATCHER.format(f"view.{field} / 100"))
    series = series_of(f"{tmp_path}/mine.py:Watcher", years=4)
    assert series["advice"].tolist() == pytest.approx((series[column] / 100).tolist())


def test_a_students_rule_cannot_read_the_stock_off_the_index(tmp_path):
    (tmp_path / "mine.py").write_text(WATCHER.format("view.indices[-1]"))
    assert series_of(f"{tmp_path}/mine.py:Watcher", years=1, observation_sd=0, start=400)["advice"][0] == 0.4


def test_a_students_rule_has_an_instance_for_each_future(tmp_path):
    (tmp_path / "mine.py").write_text(WATCHER.format("view.future"))
    result = fishbanks.compare(
        "managed", f"{tmp_path}/mine.py:Watcher", FITTED | {"implementation_sd": 0}, replicates=5
    )
    assert result.options["rules"][0]["indicators"]["mean_catch"] == pytest.approx(2)


def test_the_spawners_that_a_rule_sees_are_scaled_by_the_estimates_too(tmp_path):
    (tmp_path / "mine.py").write_text(WATCHER.format("view.ssb / 100"))
    series = series_of(f"{tmp_path}/mine.py:Watcher", scenario="ages", years=4, catchability=1e-6)
    # The cod's fishery takes just the fish that are mature.
    assert series["advice"].tolist() == pytest.approx((series["estimate"] / 100).tolist())


@pytest.mark.parametrize("ocean", OCEANS)
def test_each_ocean_of_the_game_is_first_advised_as_in_a_batch(ocean):
    scenario = changed(OCEANS[ocean](), {"assessment": "fitted", "rule": "ices", "years": 3})
    model = fishbanks.Fishery(scenario, rng=4)
    model.run_model()
    batch = Futures(scenario, 4, count=2).run(ready_rule("ices", reference_of(scenario)))
    allowed = model.fleet.ledger.records[0].terms.allowed
    assert list(allowed.values()) == pytest.approx(batch.archive.advice[1, :, 0].tolist())


def test_boats_on_a_map_are_managed_by_the_same_estimates_in_run_and_compare():
    settings = {"assessment": "fitted", "years": 4, "width": 6, "height": 5, "boats": 10}
    years = fishbanks.run("grounds", settings, rule="ices").tables["years"]
    estimates = fishbanks.compare("grounds", "ices", settings, replicates=1).tables["estimates"]
    assert estimates["estimated_stock_50"].tolist() == pytest.approx(years["estimate"].tolist())


@pytest.mark.parametrize("scenario", ["managed", "classic", "grounds"])
def test_a_history_that_nobody_would_read_is_refused(scenario):
    with pytest.raises(fishbanks.InputError, match="history_years has no effect unless assessment is fitted"):
        fishbanks.run(scenario, {"history_years": 30})
