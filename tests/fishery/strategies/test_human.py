"""`human` in the game's oceans. Nothing here says that it plays them as people do."""

from dataclasses import replace

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.strategies import seeded
from fishbanks.fishery.strategies.human import Human
from tests.oceans import ocean, play, send, with_catch_per_ship


def fleets(view):
    """Ships at sea or on order, under each of many seeds."""
    plans = (seeded(Human(), seed).decide(view) for seed in range(300))
    return np.array([sum(plan.sent.values()) + plan.order for plan in plans])


def after_a_year(own, others):
    ledger = ocean(start_ships=6)
    play(ledger, [send(deep=own), *[send(deep=others)] * 5])
    return ledger.view(0)


@pytest.mark.parametrize("scenario", ["classic", "game-two-species", "game-seasonal", "game-noisy", "game-crayfish"])
def test_teams_differ_and_a_seed_keeps_its_game(scenario):
    first, again = (fishbanks.run(scenario, {"bots": "human"}, seed=1).tables["teams"] for _ in range(2))
    assert first.equals(again)
    assert first.groupby("team")["sent_deep"].agg(tuple).nunique() == 6


def test_another_seed_brings_other_people_in_the_same_weather():
    first, other = (fishbanks.run("classic", {"bots": "human", "weather_sd": 0}, seed=seed) for seed in (1, 2))
    assert first.summary != other.summary


def test_a_greedy_one_stays_greedy():
    view = with_catch_per_ship(after_a_year(6, 6), deep=15, coast=9)  # A full sea holds all near the fair share.
    # With fresh traits in each year the correlation would be 0, give or take 0.06.
    assert np.corrcoef(fleets(view), fleets(replace(view, year=3)))[0, 1] > 0.15


def test_it_tends_to_do_the_same_again():
    assert np.mean(fleets(after_a_year(6, 6)) == 6) > 2 * np.mean(fleets(after_a_year(3, 6)) == 6)


def test_it_holds_back_and_orders_nothing_when_fishing_does_not_pay():
    view = after_a_year(6, 6)
    poor = with_catch_per_ship(view, deep=5, coast=2)
    assert fleets(poor).mean() < 0.6 * fleets(view).mean()
    assert fleets(poor).max() == 6


def test_it_can_sail_all_of_a_large_fleet_that_it_takes_over():
    assert fleets(replace(after_a_year(6, 6), ships=500)).max() == 500


def test_a_bot_is_not_given_the_seed():
    assert "987654321" not in repr(vars(seeded(Human(), 987654321)))
