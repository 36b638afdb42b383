"""`run grounds`: its reserves, its summary, its files and its refusals."""

import re
from urllib.parse import quote

import numpy as np
import pytest

import fishbanks
from fishbanks import InputError
from fishbanks.fishery.grounds.batch import history
from fishbanks.fishery.grounds.reserves import closed_cells, reserve_text
from tests.fishery.grounds.seas import MIDDLE, SMALL, sea


@pytest.mark.parametrize("seed", range(40))
def test_any_set_of_cells_reads_back_from_a_text_that_fits_a_link(seed):
    luck = np.random.default_rng(seed)
    closed = luck.random(luck.integers(1, 31, 2)) < luck.choice([0, 0.02, 0.5, 1])
    text = reserve_text(closed)
    np.testing.assert_array_equal(closed_cells(text, *closed.shape), closed)
    assert quote(text, safe=",") == text
    assert len(text) <= 12 + closed.size / 6 + 2


@pytest.mark.parametrize("given", ["1,2,3,2", "[1, 2, 3, 2]", [1, 2, 3, 2], "1,2,1,2;2,2,3,2", "0,2,3,2~cA"])
def test_a_rectangle_has_its_ends(given):
    assert np.argwhere(sea(reserve=given).closed).tolist() == [[1, 2], [2, 2], [3, 2]]
    assert sea(reserve=sea(reserve=given).closed).reserve == "1,2,3,2"


def test_a_square_reserve_has_its_share_and_grows_outward():
    maps = [sea(reserve_share=cells / 600).closed for cells in range(0, 600, 25)]
    assert [closed.sum() for closed in maps] == list(range(0, 600, 25))
    assert (np.diff(np.array(maps, int), axis=0) >= 0).all()
    assert reserve_text(maps[4]) == MIDDLE
    assert reserve_text(sea(reserve_share=1 / 6, reserve_x=4.5).closed) == "0,5,9,14"


def test_the_summary_is_what_its_names_say():
    """Expected: counted again from where each boat went."""
    result, run = fishbanks.run("grounds", {"reserve": MIDDLE}, seed=2), history(sea(reserve=MIDDLE), 2)
    x, y = np.divmod(run.places[300:][run.places[300:] >= 0], 20)
    at_edge = np.isin(x, (9, 20)) & (y >= 5) & (y <= 14) | np.isin(y, (4, 15)) & (x >= 10) & (x <= 19)
    expected = {
        "final_stock_fraction": run.fish[-1].mean() / 1000,
        "total_catch": run.catch.sum(),
        "mean_distance": np.hypot(x, y - 10).clip(0.5).mean(),
        "edge_effort_ratio": (at_edge.sum() / 40) / ((~at_edge).sum() / 460),
    }
    assert result.summary == pytest.approx(expected)
    assert result.tables["cells"]["effort"].sum() == pytest.approx(len(x) / 5)
    assert fishbanks.run("grounds", SMALL).summary["edge_effort_ratio"] is None


def test_the_saved_scenario_repeats_the_run(tmp_path):
    settings = SMALL | {"height": 1, "reserve": "0,0,3,0~kA", "reserve_changes": "9:/20:5,0,6,0"}
    result = fishbanks.run("grounds", settings, rule="ices", seed=5, out=tmp_path)
    assert fishbanks.run(tmp_path / "scenario.toml", seed=5).summary == result.summary
    assert {"map.png", "series.svg", "years.csv", "cells.csv", "boats.csv"} <= {
        path.name for path in tmp_path.iterdir()
    }


def test_each_point_of_a_sweep_is_that_run():
    vary = {"reserve_share": (0, 0.4, 0.2), "boats": (0, 20, 20), "fuel": (1, 9, 8)}
    grid = fishbanks.sweep("grounds", vary, SMALL, seed=6, threads=2).tables["grid"]
    assert len(grid) == 12
    for point in grid.to_dict("records"):
        summary = fishbanks.run("grounds", SMALL | {key: point.pop(key) for key in vary}, seed=6).summary
        assert summary == {name: None if np.isnan(value) else value for name, value in point.items()}


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"reserve": "10,5,30,14"}, "off the map, where x runs from 0 to 29"),
        ({"reserve": MIDDLE, "height": 14}, "y from 0 to 13"),
        ({"reserve": "19,5,10,14"}, "ends before it begins"),
        ({"reserve": "-1,0,3,3"}, "whole numbers from 0"),
        ({"reserve": "1,2,3"}, "X0,Y0,X1,Y1"),
        ({"reserve": "0,0,9,9~AAA"}, "needs 18 letters"),
        ({"reserve": "0,0,0,0;" * 9000}, "at most 50,000 characters"),
        ({"reserve": "0,0,29,19"}, "closes every cell"),
        ({"reserve_share": 0.9999}, "closes every cell"),
        ({"reserve": MIDDLE, "reserve_share": 0.1}, "one or the other"),
        ({"reserve_share": 0.1, "reserve_x": 30}, "reserve_x is off the map"),
        ({"reserve_changes": "9:/3:"}, "in order of trips"),
        ({"reserve_changes": "401:"}, "the run has only 400"),
        ({"reserve_changes": "3:0,0,40,0"}, "off the map"),
        ({"movement": 1.1}, "movement must be a number from 0 to 1"),
        ({"r": 3, "trips": 2}, "growth overshoots"),
        ({"start": 500}, "start must be a number from 0 to 1"),
        ({"width": 501}, "from 1 to 500"),
        ({"boats": 100_000, "trips": 365, "years": 500, "width": 500}, "may be at most 20,000,000,000"),
        ({"choice": "lern"}, "Did you mean 'learn'?"),
        ({"lag": 3}, "lag has no effect without a rule"),
        ({"rule": "icse"}, "Did you mean 'ices'?"),
        ({"rule": "ices", "r": 0}, "needs a stock that regrows"),
    ],
)
def test_bad_input_is_refused_with_its_cause(settings, said):
    with pytest.raises(InputError, match=re.escape(said)):
        fishbanks.run("grounds", settings)


def test_what_cannot_take_it_says_what_to_use():
    for call, said in [
        (lambda: fishbanks.Fishery("grounds"), "FishingGrounds"),
        (lambda: fishbanks.FishingGrounds("managed"), "takes grounds"),
        (lambda: fishbanks.analyse("grounds"), "sweep grounds"),
        (lambda: fishbanks.run("grounds", {"boats": 100_000, "years": 100}, agents=True), "As agents"),
        (lambda: history(sea(width=500, height=500), 0), "To keep every trip"),
    ]:
        with pytest.raises(InputError, match=said):
            call()
