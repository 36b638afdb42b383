"""The Mesa model and the compiled path give the very same numbers, and both keep the fishery's laws."""

import gc
import weakref

import mesa
import numpy as np
import pandas as pd
import pytest
from mesa.discrete_space import CellAgent, Grid

import fishbanks
from fishbanks import FishingGrounds, InputError
from fishbanks.fishery.grounds import batch
from fishbanks.fishery.grounds.batch import history, run_compiled
from fishbanks.fishery.grounds.fleet import Luck, place_near
from fishbanks.fishery.grounds.logbook import CATCH, DISTANCE, PROFIT, STOCK
from fishbanks.fishery.grounds.reserves import changes_text, reserve_text
from tests.fishery.grounds.seas import MIDDLE, SMALL, sea


def any_sea(seed):
    luck = np.random.default_rng(seed)
    shape, trips, years = luck.integers(1, 12, 2).tolist(), int(luck.integers(2, 7)), int(luck.integers(1, 9))
    first, *later = (luck.random(shape) < luck.choice([0, 0.3, 0.9, 1]) for _ in range(luck.integers(1, 4)))
    first.flat[luck.integers(first.size)] = False
    choices = {
        "boats": [0, 1, 2, 3, 17, 40],
        "start": [0, 0.2, 1, 1],
        "r": [0.1, 0.6, trips],
        "movement": [0, 0.1, 1],
        "catchability": [0.02, 0.1, 0.1, 100],
        "price": [0, 1, 1, 1, 2.5],
        "fuel": [0, 1, 10, 30],
        "choice": ["learn", "learn", "random"],
        "rule": [None, None, "ices", "constant-catch:catch=300", "pulse"],
    }
    settings = {key: values[luck.integers(len(values))] for key, values in choices.items()}
    changes = changes_text((int(luck.integers(trips * years)), closed) for closed in later)
    reserves = {"reserve": reserve_text(first), "reserve_changes": changes}
    return sea(width=shape[0], height=shape[1], trips=trips, years=years, **reserves, **settings)


@pytest.mark.parametrize("seed", range(80))
def test_on_any_sea_each_boat_goes_to_the_same_cell_and_the_laws_hold(seed):
    scenario = any_sea(seed)
    run, model = history(scenario, seed), FishingGrounds(scenario, rng=seed)
    for trip, places in enumerate(run.places):
        model.step()
        cells = [boat.cell and boat.cell.coordinate for boat in model.boats]
        assert cells == [None if place < 0 else divmod(place, scenario.height) for place in places]
        assert not scenario.closed_on(trip).ravel()[places[places >= 0]].any()
    ours, theirs = run.logbook, model.logbook()
    for name in ("totals", "fish", "effort", "closed", "boat_catches", "boat_profits", "allowed", "estimates"):
        np.testing.assert_array_equal(getattr(ours, name), getattr(theirs, name), name)

    assert 0 <= run.fish.min() <= run.fish.max() <= scenario.cell_capacity * (1 + 1e-6)
    assert ours.totals[-1, STOCK] == pytest.approx(ours.fish.sum())
    assert ours.boat_catches.sum() == pytest.approx(ours.summary()["total_catch"])
    earned = scenario.price * ours.totals[:, CATCH] - scenario.fuel * ours.totals[:, DISTANCE]
    assert ours.totals[:, PROFIT] == pytest.approx(earned, abs=1e-6)
    if scenario.rule:
        assert (ours.totals[:, CATCH].reshape(scenario.years, -1).sum(axis=1) <= np.add(ours.allowed, 1e-9)).all()


def test_run_gives_the_same_tables_with_agents():
    compiled, agents = (fishbanks.run("grounds", {"reserve": MIDDLE}, seed=4, agents=flag) for flag in (False, True))
    assert compiled.summary == agents.summary
    for name, table in compiled.tables.items():
        pd.testing.assert_frame_equal(table, agents.tables[name], check_exact=True)


def test_the_luck_is_the_same_however_much_is_drawn_at_once(monkeypatch):
    whole = run_compiled(sea(**SMALL), 1)
    monkeypatch.setattr(batch, "MAX_AT_ONCE", 300)
    np.testing.assert_array_equal(run_compiled(sea(**SMALL), 1).totals, whole.totals)


def test_a_reserve_changes_nothing_before_it_and_nobodys_luck_after_it():
    plain, closing = (history(sea(choice="random", reserve_changes=text), 2) for text in ("", "30:0,0,29,19/50:"))
    np.testing.assert_array_equal(plain.fish[:30], closing.fish[:30])
    assert (closing.places[30:50] == -1).all()
    np.testing.assert_array_equal(plain.places[50:], closing.places[50:])


def test_each_boat_has_two_friends_who_are_others():
    for boats in (3, 4, 50):
        assert all(len({boat, *friends}) == 3 for boat, friends in enumerate(Luck(boats, 0).friends))


def test_a_boat_explores_each_cell_within_reach_equally_often():
    draws = (np.arange(2800) + 0.5) / 2800
    cells, counts = np.unique([place_near(0, 10, 3, 30, 20, draw) for draw in draws], axis=0, return_counts=True)
    assert cells.tolist() == [[x, y] for x in range(4) for y in range(7, 14)]
    assert (counts == 100).all()
    assert place_near(29, 19, 3, 30, 20, np.nextafter(1, 0)) == (29, 19)


def test_it_is_a_mesa_model_with_agents_on_a_grid_and_the_fish_as_a_layer():
    model = FishingGrounds(rng=1, **SMALL)
    assert isinstance(model.grid, Grid)
    assert all(isinstance(boat, CellAgent) and boat.cell is None for boat in model.agents)
    model.run_model()
    model.step()
    table = model.datacollector.get_model_vars_dataframe()
    assert table["year"].tolist() == np.repeat(range(1, 8), 6).tolist()
    assert sum(cell.fish for cell in model.grid.all_cells) == pytest.approx(table["stock"].iloc[-1])
    assert sum(len(cell.agents) for cell in model.grid.all_cells) == table["at_sea"].iloc[-1] > 0
    with pytest.raises(InputError, match="cannot leave"):
        model.boats[0].remove()


def test_mesas_batch_run_takes_it():
    runs = pd.DataFrame(mesa.batch_run(FishingGrounds, SMALL | {"rng": [1, 2]}, display_progress=False))
    assert runs["stock"].tolist() == [run_compiled(sea(**SMALL), seed).totals[-1, STOCK] for seed in (1, 2)]


def test_a_model_is_freed():
    model = FishingGrounds(rng=1, **SMALL)
    model.step()
    kept = weakref.ref(model)
    del model
    gc.collect()
    assert kept() is None


def test_a_reserve_set_by_hand_is_one_set_in_the_scenario():
    model = FishingGrounds(rng=3, **SMALL)
    for _ in range(10):
        model.step()
    with pytest.raises(InputError, match="whole run"):
        model.logbook()
    model.set_reserve("0,0,3,5")
    model.run_model()
    assert model.logbook().summary() == run_compiled(sea(**SMALL, reserve_changes="10:0,0,3,5"), 3).summary()
