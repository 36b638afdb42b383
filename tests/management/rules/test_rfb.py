"""Expected: the plaice of the vignette of shfischer/cat3advice, and the rule worked out again from a run's table."""

from dataclasses import replace

import numpy as np
import pytest

import fishbanks
from fishbanks.management.advice import new_archive
from fishbanks.management.rules import Reference
from fishbanks.management.rules._ready import ready_rule
from fishbanks.stocks.base import LifeHistory

PLAICE = Reference(1, 1, 1, 1, 0.2, years=6, start=1, life_history=LifeHistory(1, linf=585, k=0.1, first_length=264))
INDICES = [0.3924721 / 1.4, 1.3323659, 1.1327596, 0.8407277, 0.5996326, 1.0284297]  # The first sets the trigger.


def plaice_advice(rule, stock=PLAICE):
    archive = new_archive(6, 1, 1)
    archive.indices[:, 0, 0] = [INDICES[0]] * 4 + INDICES
    archive.advice[:], archive.catch[:], archive.mean_lengths[:] = 1742, 1742, 319.1974
    ready_rule(rule, stock).advisers(1)[0].write(5, archive, since=5)
    return archive.advice[6].item()


def test_the_plaice_with_and_without_the_limit_on_a_cut():
    assert round(plaice_advice("rfb:most_cut=1"), 1) == 1133.5
    assert round(plaice_advice("rfb"), 1) == 1219.4


@pytest.mark.parametrize(("k", "m"), [(0.199, 0.95), (0.2, 0.9), (0.4, 0.9)])
def test_a_faster_fish_gets_more_caution(k, m):
    stock = replace(PLAICE, life_history=PLAICE.life_history._replace(k=k))
    assert plaice_advice("rfb:most_cut=1", stock) == pytest.approx(1742 * 0.738718 * 0.927225 * m)


def test_without_lengths_f_is_one():
    assert plaice_advice("rfb:most_cut=1", replace(PLAICE, life_history=None)) == pytest.approx(1742 * 0.738718 * 0.95)


@pytest.mark.parametrize("agents", [False, True])
@pytest.mark.parametrize(("interval", "years"), [(1, range(5, 51, 2)), (3, range(7, 51, 3))])
def test_every_year_of_a_run(agents, interval, years):
    settings = {"start": 9000, "last_catch": 1500, "assessment_interval": interval}
    series = fishbanks.run("ages", settings, rule="rfb", seed=1, agents=agents).tables["series"].set_index("year")
    index, advice, is_limited = series["index"], [1500], set()
    trigger, target = 1.4 * index.loc[: years[0]].min(), 0.75 * 132 * (1 - np.exp(-0.2 * (1.89 - 0.18))) + 0.25 * 132
    for year in series.index:
        factor = 1
        if year in years:
            r, b = (
                index.loc[year - 1 : year].mean() / index.loc[year - 4 : year - 2].mean(),
                min(1, index[year] / trigger),
            )
            factor = r * series["mean_length"][year - 1] / target * b * 0.9
            factor = np.clip(factor, 0.7, 1.2) if b == 1 else factor
            is_limited.add(b == 1)
        advice.append(advice[-1] * factor)
    assert series["advice"].tolist() == pytest.approx(advice[1:])
    assert is_limited == {False, True}


def test_in_a_game_it_is_first_used_in_the_year_that_it_comes_in():
    model = fishbanks.Fishery("classic", rng=2, bots="steward", years=12, growth="ages", **{"deep.capacity": 3000})
    for year in range(1, 13):
        if year == 8:
            model.govern(rule="rfb")
        model.step()
    advice = model.manager.assessment.archive.advice[7:13, 0, 0]
    assert (np.diff(advice) != 0).tolist() == [True, False, True, False, True]


SPAWNERS_RULE = """
class Mine:
    def advise(self, view):
        return 1000 * view.ssb / view.ssb0 + view.mean_length
"""


@pytest.mark.parametrize("agents", [False, True])
def test_a_students_rule_sees_spawners_and_lengths_late_and_with_the_surveys_error(tmp_path, agents):
    (path := tmp_path / "mine.py").write_text(SPAWNERS_RULE)
    settings = {"lag": 3, "selectivity_50": 4, "selectivity_95": 6, "catchability": 0.01, "observation_bias": 1.2}
    series = fishbanks.run("ages", settings, rule=f"{path}:Mine", agents=agents).tables["series"]
    surveyed = series.shift(3)
    ssb = surveyed["ssb"] * series["estimate"] / surveyed["stock"]
    assert np.allclose(series["advice"][3:], (1000 * ssb / series["ssb"][0] + surveyed["mean_length"])[3:])


def test_without_ages_all_fish_are_spawners(tmp_path):
    (path := tmp_path / "mine.py").write_text(SPAWNERS_RULE.replace("1000", "100").replace(" + view.mean_length", ""))
    series = fishbanks.run("managed", rule=f"{path}:Mine").tables["series"]
    assert np.allclose(series["advice"], series["estimate"] / 10)
