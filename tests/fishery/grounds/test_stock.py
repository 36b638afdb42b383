"""The stock with cells, against formulas and against plain NumPy."""

import numpy as np
import pytest

from fishbanks.fishery.grounds.batch import history, run_compiled
from fishbanks.fishery.grounds.logbook import CATCH
from fishbanks.stocks.grounds import IN_PORT, harvest, move_and_grow, new_cells
from tests.fishery.grounds.seas import logbooks, sea

SHAPES = [(1, 1), (1, 7), (7, 1), (2, 2), (3, 2), (5, 3), (13, 22)]


def test_with_no_boats_an_even_sea_follows_the_logistic_step():
    run, density = history(sea(boats=0, start=0.05), 0), 0.05
    for fish, stock in zip(run.fish, run.stock, strict=True):
        density += 0.6 / 20 * density * (1 - density)
        assert stock == pytest.approx(600_000 * density, rel=1e-12)
        assert np.ptp(fish) < 1e-3


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("movement", [0, 0.3, 1])
def test_movement_alone_conserves_the_fish(shape, movement):
    """Expected: each cell's fish sent across each inner side in turn."""
    fish = np.random.default_rng(0).uniform(0, 100, shape)
    cells, total = new_cells(fish, 0, 0, movement, rate=0, capacity=100), fish.sum()
    for _ in range(30):
        sent, expected = fish * movement / 4, fish.copy()
        for source, target in [(np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])]:
            expected[source] += sent[target] - sent[source]
            expected[target] += sent[source] - sent[target]
        assert move_and_grow(cells) == pytest.approx(total, rel=1e-12)
        np.testing.assert_allclose(fish, expected, rtol=1e-12)


@pytest.mark.parametrize("cut", [1, 0.25, 0])
def test_the_boats_in_a_cell_share_its_yield(cut):
    fish, catches = np.array([[100.0, 200.0], [300.0, 400.0]]), np.empty(5)
    three, one = cut * 300 * (1 - np.exp(-0.6)), cut * 100 * (1 - np.exp(-0.2))
    allowed = np.inf if cut == 1 else three + one
    landed = harvest(new_cells(fish, 5, 0.2, 0, 0, 400), np.array([2, 0, IN_PORT, 2, 2]), allowed, catches)
    assert landed == pytest.approx(three + one)
    assert catches == pytest.approx([three / 3, one, 0, three / 3, three / 3])
    assert fish.ravel() == pytest.approx([100 - one, 200, 300 - three, 400])


@pytest.mark.parametrize("boats", [30, 90, 140])
def test_with_random_boats_the_sea_approaches_one_stock_under_the_same_effort(boats):
    """A cell's boats are binomial, so the share that escapes a trip is s = (1 − (1 − e^−q)/cells)^boats.

    One stock then settles where s·(1 + (r/trips)(1 − s·d)) = 1.
    """
    escapes = (1 - (1 - np.exp(-0.1)) / 600) ** boats
    density = (1 - (1 / escapes - 1) / 0.03) / escapes
    books = logbooks(boats=boats, choice="random", years=50, movement=1)
    assert np.mean([book.fish.mean() for book in books]) == pytest.approx(1000 * density, rel=0.01)
    expected = 20 * 600_000 * density * (1 - escapes)
    assert np.mean([book.yearly(CATCH)[-1] for book in books]) == pytest.approx(expected, rel=0.01)


def test_the_largest_sea_that_is_promised_runs_and_balances_its_books():
    book = run_compiled(sea(width=200, height=200, boats=10_000, years=2, r=0), 0)
    assert book.fish.sum() + book.boat_catches.sum() == pytest.approx(200 * 200 * 1000, rel=1e-12)
    assert book.boat_catches.min() > 0
