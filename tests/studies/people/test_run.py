"""`run experiment`. Expected: the game's equations for simple bots, and the people's figures for `human`."""

import re
from pathlib import Path

import numpy as np
import pytest

import fishbanks
from fishbanks import InputError
from fishbanks.fishery.experiment.human import fitted_habits
from fishbanks.fishery.experiment.people import people
from fishbanks.studies.people.fit import simulate
from tests.commandline import json_from


def run(seed=0, **settings):
    return fishbanks.run("experiment", settings, seed=seed)


def test_400_groups_of_human_fish_as_the_people_did_in_mesa_and_in_the_fits_arrays():
    result = run(groups=400)
    endowments = result.tables["players"]["endowment"].to_numpy().reshape(400, 4, 1)
    arrays = simulate(fitted_habits(), endowments, seed=0)
    for found in (result.summary, {"mean_stock": arrays.mean_stock, **arrays.features()}):
        assert np.sqrt(np.mean(np.subtract(found["mean_stock"], people().mean_stock) ** 2)) < 20
        assert 110 < found["final_stock_sd"] < 190
        assert 0.45 < found["repeat_share"] < 0.62
    for share in ("repeat_share", "fair_share", "all_in_share", "zero_share", "fives_share"):
        assert arrays.features()[share] == pytest.approx(result.summary[share], abs=0.025)


def test_simple_bots_give_what_the_equations_say():
    fair = run(bots="fair", groups=2).summary
    assert fair["mean_stock"] == pytest.approx([600] * 40)
    assert (fair["final_stock_sd"], fair["repeat_share"], fair["mean_profit"]) == (0, 1, 40 * 140)
    # 200 points take a third, and the rest grows by a quarter.
    falling = 600 * (5 / 6) ** np.arange(40)
    assert run(bots="all-in", groups=2).summary["mean_stock"] == pytest.approx(falling)
    assert run(bots="myopic", groups=1).summary["mean_stock"][:10] == pytest.approx([*falling[:9], 1.25 * falling[8]])
    copied = run(bots="reciprocator,all-in,all-in,all-in", groups=1, rounds=3).tables["decisions"]
    assert copied["effort"][:3].tolist() == [30, 50, 50]
    assert set(run(bots="random", groups=9, endowments="equal").tables["decisions"]["effort"]) == set(range(51))


@pytest.mark.parametrize(
    ("endowments", "expected"),
    [("mixed", [50] * 4 + [40, 60] * 2), ("equal", [50] * 8), ("unequal", [40, 60] * 4)],
)
def test_endowments(endowments, expected):
    assert run(groups=2, rounds=1, endowments=endowments).tables["players"]["endowment"].tolist() == expected


def test_more_groups_and_rounds_begin_with_the_same_games_and_another_seed_does_not():
    short, long = run(groups=2, rounds=5).tables["decisions"], run(groups=3, rounds=9).tables["decisions"]
    assert long.query("group <= 2 and round <= 5").reset_index(drop=True).equals(short)
    assert not run(1, groups=2, rounds=5).tables["decisions"].equals(short)


def test_a_sweep_over_greed_lowers_profit_and_one_over_habit_raises_repeats():
    def swept(key, span):
        return fishbanks.sweep("experiment", {key: span}, {"groups": 8}, measure="mean_profit").tables["grid"]

    assert swept("human.greed", (-1, 5, 3))["mean_profit"].is_monotonic_decreasing
    assert (swept("human.habit", (0, 4, 2))["repeat_share"].diff().dropna() > 0.2).all()


def test_the_manuals_own_bot_plays_from_a_scenario_file_and_all_is_written(tmp_path):
    manual = (Path(__file__).parents[3] / "docs/study/people.md").read_text(encoding="utf-8")
    (tmp_path / "mine.py").write_text(re.search(r"```python\n(class .*?)```", manual, re.S)[1])
    (tmp_path / "one.toml").write_text('scenario = "experiment"\ngroups = 1\nrounds = 1')
    found = json_from("run", "one.toml", "--set", "bots=mine.py:Mender,fair", "--out", "out", cwd=tmp_path)["summary"]
    assert (found["mean_stock"], found["final_stock_sd"], found["repeat_share"]) == ([600], None, None)
    assert {"rounds.csv", "players.csv", "decisions.csv", "stock.png"} <= {at.name for at in tmp_path.glob("out/*")}


def test_an_own_bots_draws_follow_the_seed(tmp_path):
    source = "import random\nclass Dice:\n    def decide(self, view):\n        return random.randint(0, 40)"
    (tmp_path / "dice.py").write_text(source)
    first, again, other = (run(seed, bots=[f"{tmp_path}/dice.py:Dice"], groups=2).summary for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"bots": "humen"}, "Did you mean 'human'"),
        ({"bots": "expander"}, "Choose from: human, fair"),
        ({"bots": "mine.py"}, "Name the class too"),
        ({"bots": "fair,fair,fair,fair,fair"}, "1 to 4 items"),
        ({"groups": 0}, "groups must be a whole number from 1"),
        ({"groups": 10_000, "rounds": 41}, "at most 400,000"),
        ({"bots": "fair", "human.greed": 1}, "human has no effect"),
        ({"efforts": "30,51"}, "each a whole number from 0 to 50"),
        ({"efforts": "30", "rounds": 5}, "rounds has no effect"),
        ({"efforts": "30", "endowments": "unequal"}, "cannot be unequal"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        fishbanks.run("experiment", settings)
