"""The fit of `human`, and its trial. Expected: the habits that made simulated games, and the data's own figures."""

import numpy as np
import pandas as pd
import pytest

import fishbanks
from fishbanks import InputError
from fishbanks.fishery.experiment.human import Habits, fitted, fitted_habits
from fishbanks.fishery.experiment.people import people
from fishbanks.settings.base import changed
from fishbanks.studies.people import judge
from fishbanks.studies.people.fit import WEIGHTS, log_loss, most_likely, report, simulate
from fishbanks.studies.people.games import read_games
from tests.public_data import public_file

FILE = "people/commons_game.csv"


def test_the_written_habits_and_figures_are_the_scripts():
    found = report(read_games(public_file(FILE))[0])
    # Another processor may round the second decimal the other way.
    assert found.pop("habits") == pytest.approx(fitted()["habits"], abs=0.011)
    assert found == {key: value for key, value in fitted().items() if key != "habits"}


def test_the_peoples_figures_are_those_that_pandas_finds():
    rows, written = pd.read_csv(public_file(FILE)), people()
    stocks = rows.query("seat == 1").groupby("round")["stock"]
    assert written.mean_stock == pytest.approx(stocks.mean().tolist(), abs=0.051)
    assert written.stock_percentiles[25] == pytest.approx(stocks.quantile(0.25).tolist(), abs=0.051)
    assert written.mean_effort == pytest.approx(rows.groupby("round")["effort"].mean().tolist(), abs=0.0051)
    totals = rows.query("endowment == 50").groupby(["group", "seat"])["profit"].sum()
    assert written.profit_deciles == pytest.approx(totals.quantile(np.arange(1, 10) / 10).tolist(), abs=0.051)


def test_the_fit_recovers_the_habits_that_made_the_games():
    # Greedy, so that many rounds have a stock low enough to show `loss`.
    truth = changed(fitted_habits(), {"greed": 0.5, "habit": 1, "greed_sd": 0.8, "fives": 1.5})
    found = most_likely(simulate(truth, np.full((40, 4, 1), 50), seed=1))
    # About three standard deviations of each estimate, over 16 seeds.
    margins = {
        "haste": 1,
        "plenty": 1.2,
        "fairness": 0.8,
        "greed": 0.5,
        "restraint": 0.5,
        "loss": 0.4,
        "conformity": 0.3,
    }
    for name, weight in truth:
        assert getattr(found, name) == pytest.approx(weight, abs=margins.get(name, 0.2)), name


def test_with_no_habits_every_effort_is_as_likely():
    games = simulate(Habits(), np.full((2, 4, 1), 50), seed=0)
    assert log_loss(games)(np.zeros(len(WEIGHTS) + 1))[0] == pytest.approx(np.log(51))


def test_a_split_never_divides_a_sitting():
    sittings = np.repeat([1, 2, 4, 5, 7, 8], [3, 1, 2, 2, 4, 1])
    splits = list(judge.halves(sittings, 20))
    for is_seen in splits:
        assert len(set(sittings[is_seen])) == 3
        assert not set(sittings[is_seen]) & set(sittings[~is_seen])
    assert len({tuple(is_seen) for is_seen in splits}) > 10


def test_on_unseen_sittings_it_beats_the_simple_rivals_and_its_fit_sees_only_the_others(monkeypatch):
    games, sittings = read_games(public_file(FILE))
    given, fit = [], judge.fit
    monkeypatch.setattr(judge, "fit", lambda seen, groups: given.append(seen) or fit(seen, 200))
    table = judge.judge(games, sittings, splits=1, groups=50).set_index("predictor")
    assert np.array_equal(given[0].efforts, games.efforts[next(judge.halves(sittings, 1))])
    for error in ("mean_stock", "final_stock_sd", "repeat_share"):
        assert table.loc["human", error] < table.loc[["fair", "all-in", "myopic", "random"], error].min()
    assert table["log_loss"].idxmin() == "human"


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda rows: rows.drop(columns="effort"), "Cannot read"),
        (lambda rows: rows.assign(effort="much"), "Cannot read"),
        (lambda rows: rows[:-1], "each group needs 4 seats"),
        (lambda rows: rows[:0], "each group needs 4 seats"),
        (lambda rows: rows.assign(effort=61), "an effort is not from 0"),
    ],
)
def test_a_spoilt_file_is_refused(tmp_path, spoil, message):
    rows = fishbanks.run("experiment", {"groups": 1}).tables["decisions"].assign(sitting=1)
    spoil(rows).to_csv(tmp_path / "games.csv")
    with pytest.raises(InputError, match=message):
        read_games(tmp_path / "games.csv")
