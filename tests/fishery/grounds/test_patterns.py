"""What emerges from boats that learn, on every one of many seeds, and not from boats that fish at random."""

import numpy as np
import pytest

from fishbanks.fishery.grounds.logbook import AT_SEA, CATCH, DISTANCE, PROFIT
from tests.fishery.grounds.seas import MIDDLE, histories, logbooks, measured, sea

DISTANCES = sea().distances


def distance_by_trip(**settings):
    return np.array([book.totals[:, DISTANCE] / book.totals[:, AT_SEA] for book in logbooks(years=2, **settings)])


def test_a_front_spreads_from_the_port():
    learning, random = (
        distance_by_trip(choice=choice).reshape(-1, 4, 10).mean(axis=2) for choice in ("learn", "random")
    )
    assert (learning[:, 0] < 7).all()
    assert (np.diff(learning[:, :3]) > 1).all()
    assert random == pytest.approx(np.full_like(random, DISTANCES.mean()), abs=1)


@pytest.mark.parametrize(
    ("choice", "near", "far"), [("learn", (0, 0.6), (0.97, 1)), ("random", (0.6, 0.8), (0.6, 0.8))]
)
def test_the_front_leaves_a_fished_sea_behind_it_and_a_full_one_ahead(choice, near, far):
    for book in logbooks(years=1, choice=choice):
        assert near[0] < book.fish[DISTANCES < 8].mean() / 1000 < near[1]
        assert far[0] < book.fish[DISTANCES > 22].mean() / 1000 <= far[1]


def test_boats_fish_the_line_of_a_reserve():
    assert measured("edge_effort_ratio", reserve=MIDDLE).min() > 1.6
    assert measured("edge_effort_ratio", reserve=MIDDLE, choice="random") == pytest.approx(np.ones(20), abs=0.12)


def test_nothing_draws_them_to_the_line_if_no_fish_cross_it():
    assert measured("edge_effort_ratio", reserve=MIDDLE, movement=0, fuel=0).mean() == pytest.approx(1, abs=0.1)


def test_dear_fuel_keeps_boats_near():
    """At these prices a full cell pays for the trip to any corner, so no boat rules one out beforehand."""
    assert 3 * DISTANCES.max() < sea().best_revenue
    free, dearer, dearest = (measured("mean_distance", fuel=fuel) for fuel in (0, 2, 3))
    assert free.min() > 14 > dearer.max()
    assert dearer.min() > 12 > dearest.max()
    assert (measured("mean_distance", fuel=3, choice="random") == measured("mean_distance", choice="random")).all()


def by_distance(choice):
    """The profit of a trip and the stock of a cell, in rings 5 cells wide, over years 11 to 20 of every seed."""
    ring, (profits, trips, fish) = (DISTANCES.ravel() // 5).astype(int), np.zeros((3, 600))
    for run in histories(choice=choice):
        before = run.fish.reshape(400, -1)[199:-1]
        boats = np.array([np.bincount(places[places >= 0], minlength=600) for places in run.places[200:]])
        profits += (before * (1 - np.exp(-0.1 * boats)) - boats * DISTANCES.ravel()).sum(axis=0)
        trips, fish = trips + boats.sum(axis=0), fish + before.mean(axis=0)
    return np.bincount(ring, profits)[:6] / np.bincount(ring, trips)[:6], (np.bincount(ring, fish) / np.bincount(ring))[
        :6
    ]


def test_profit_evens_out_so_that_the_stock_rises_with_distance():
    """Gordon (1954). Fuel alone makes a trip to the last ring $24 dearer than one to the first."""
    (profit, stock), (random_profit, random_stock) = by_distance("learn"), by_distance("random")
    assert np.ptp(profit) < 4 < 22 < np.ptp(random_profit)
    assert (np.diff(stock) > 0).all()
    assert stock[-1] / stock[0] > 3 > 1.05 > random_stock.max() / random_stock.min()


def late_yield(**settings):
    return np.array([book.yearly(CATCH)[-10:].mean() for book in logbooks(years=30, **settings)])


@pytest.mark.parametrize("choice", ["learn", "random"])
def test_a_reserve_raises_the_yield_of_a_sea_near_collapse_and_lowers_that_of_others(choice):
    def gain(boats):
        fleet = {"boats": boats, "fuel": 0, "choice": choice}
        return late_yield(reserve=MIDDLE, **fleet) / late_yield(**fleet)

    assert gain(250).min() > 2
    assert gain(40).max() < 1
    assert gain(150).max() < 0.9  # Though this sea is overfished too, at a third of its capacity or less.


@pytest.mark.parametrize("fuel", [3, 10, 50])
def test_no_fleet_goes_on_fishing_at_a_loss(fuel):
    """Open access leaves about no profit. Searching costs a little, and fishing at random a great deal."""
    for learning, random in zip(logbooks(fuel=fuel), logbooks(fuel=fuel, choice="random"), strict=True):
        loss, random_loss = (-book.yearly(PROFIT)[-10:].sum() for book in (learning, random))
        assert loss < 0.05 * random_loss > 0


@pytest.mark.parametrize("fuel", [3, 5, 10])
def test_under_open_access_the_distance_is_near_that_at_which_no_cell_makes_a_profit(fuel):
    """Gordon (1954): a cell falls to the density b that just pays its fuel, and gets trips in proportion to 1 − b."""
    trips = np.maximum(0, 1 - fuel * DISTANCES / (1000 * (1 - np.exp(-0.1))))
    assert measured("mean_distance", fuel=fuel).mean() == pytest.approx(np.average(DISTANCES, weights=trips), rel=0.15)


@pytest.mark.parametrize("crowded", [{"fuel": 3}, {"boats": 400}, {"boats": 400, "fuel": 0, "years": 6}])
def test_no_fleet_piles_up_in_one_empty_cell(crowded):
    assert all(book.effort.max() < 0.03 * book.effort.sum() for book in logbooks(**crowded))


def test_most_of_a_fleet_that_is_far_too_large_stays_in_port():
    for book in logbooks(boats=1000, years=10):
        assert book.totals[100:, AT_SEA].mean() < 250
        assert book.summary()["final_stock_fraction"] > 0.1


def test_boats_stay_in_port_if_nothing_can_pay():
    for book in logbooks(years=2, reserve="0,0,9,19", fuel=10):
        assert not book.totals[:, AT_SEA].any()
        assert book.summary()["mean_distance"] is None


def test_boats_leave_a_reserve_at_once_and_find_their_way_out_of_a_large_one():
    for run in histories(years=3, fuel=0.1, reserve_changes="5:0,0,19,19"):
        assert (run.places[5:][run.places[5:] >= 0] >= 20 * 20).all()
        assert (run.places[-1] >= 0).mean() > 0.8
