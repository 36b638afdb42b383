"""The experiment's game. Expected: its equations worked by hand, and the records of the people who played."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import fishbanks
from fishbanks import InputError
from fishbanks.fishery.experiment.human import Human
from fishbanks.fishery.experiment.model import Group, Person, play_with_bots
from tests.public_data import public_file


def test_the_real_efforts_give_every_real_stock_and_profit():
    rows = pd.read_csv(public_file("people/commons_game.csv"))
    assert len(rows) == 9920
    for _, real in rows.groupby("group"):
        table = real.pivot(index="round", columns="seat")
        group = Group([Person(table["effort"][seat]) for seat in (1, 2, 3, 4)], table["endowment"].iloc[0].tolist())
        group.run_model()
        assert [past.stock for past in group.history] == pytest.approx(table["stock"][1].tolist(), abs=1e-4)
        assert [list(past.profits) for past in group.history] == table["profit"].to_numpy().tolist()


def test_two_rounds_worked_by_hand():
    group = Group([Person([40, 1]), Person([60, 0]), Person([20, 3]), Person([60, 60])], (40, 60, 40, 60), rounds=2)
    group.run_model()
    first, second = group.history
    assert (first.stock, first.profits) == (600, (160, 240, 100, 240))
    assert second.stock == pytest.approx(1.25 * 600 * 0.7)
    assert second.profits == (43, 60, 48, 210)  # A point brings 3.5, and 42.5 and 47.5 are rounded up.


def test_a_player_sees_the_last_round_and_nothing_of_this_one():
    views = []

    class Watcher:
        def decide(self, view):
            views.append((view.round, view.stock, view.last_effort, view.others))
            return 7

    Group([Person([1, 4]), Person([2, 5]), Watcher(), Person([3, 6])], rounds=2).run_model()
    assert views == [(1, 600, None, ()), (2, 600, 7, (1, 2, 3))]


def test_traits_are_spread_evenly_and_unrelated_within_a_group():
    traits = np.array([Group([Human()] * 4, rng=6, number=number).agents.get("trait") for number in range(200)])
    for seat in traits.T:  # Independent draws would put 20 in each tenth, give or take 4.
        assert np.histogram(seat, bins=10, range=(0, 1))[0] == pytest.approx([20] * 10, abs=3)
    assert np.corrcoef(traits.T) == pytest.approx(np.eye(4), abs=0.15)


def test_more_efforts_change_no_earlier_round_and_bots_answer_only_in_the_next():
    efforts = [30, 50, 0, 45] * 10
    assert play_with_bots([], 3) == []
    assert play_with_bots(efforts[:7], 3) == play_with_bots(efforts, 3)[:7]
    idle, greedy = ([play_with_bots([30, effort, 30], seed) for seed in range(20)] for effort in (0, 50))
    assert [game[1].efforts[1:] for game in idle] == [game[1].efforts[1:] for game in greedy]
    assert [game[2].efforts[1:] for game in idle] != [game[2].efforts[1:] for game in greedy]


def test_a_run_with_efforts_is_that_game():
    table = fishbanks.run("experiment", {"groups": 1, "efforts": "30,35,20"}, seed=8).tables["decisions"]
    by_round = table.groupby("round")[["effort", "profit"]].agg(tuple)
    played = [(past.efforts, past.profits) for past in play_with_bots([30, 35, 20], 8)]
    assert list(by_round.itertuples(index=False, name=None)) == played
    assert table.groupby("seat")["bot"].first().tolist() == ["person", "human", "human", "human"]


@pytest.mark.parametrize("effort", [51, -1, 2.5, True, None, "30"])
def test_an_impossible_effort_is_refused_with_its_round(effort):
    with pytest.raises(InputError, match="effort in round 2 must be a whole number from 0 to 50"):
        play_with_bots([30, effort], 0)


def test_a_game_has_four_seats_and_forty_rounds():
    with pytest.raises(InputError, match="40 rounds"):
        play_with_bots([30] * 41, 0)
    with pytest.raises(InputError, match="4 strategies"):
        Group([Human()])


def test_the_constants_and_the_peoples_figures_load_no_heavy_library():
    code = (
        "import sys, fishbanks.fishery.experiment.scenario, fishbanks.fishery.experiment.people as module;"
        "module.people(); print({'mesa', 'pandas', 'numba'} & sys.modules.keys())"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"
