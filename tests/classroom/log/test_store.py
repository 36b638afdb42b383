import io
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest

from fishbanks.classroom.log.events import EVENT
from fishbanks.classroom.log.export import exported
from fishbanks.classroom.log.store import FILE_NAME, StorageError, Store
from fishbanks.classroom.play import roster
from fishbanks.classroom.registry import GameRegistry
from tests.classroom.playing import decide, host_view, new_game

SAMPLES = Path(__file__).parents[2] / "samples"


def holds(whole, part):
    """Whether `whole` has all of `part`. A later format may add fields."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


def test_a_game_with_ages_goes_on_the_same_after_a_rewind_and_a_restart(store):
    """The log holds no ages, so they are worked out again from its catches."""
    game = new_game(store, ocean="ages", bots="expander")
    game.start()
    for year in range(1, 8):
        game.advance(year)
    records = game.state.oceans[0].ledger.records
    for year in range(7, 3, -1):
        game.rewind(year)
    reopened = GameRegistry(store).find(game.code)
    for year in range(4, 8):
        reopened.advance(year)
    assert reopened.state.oceans[0].ledger.records == records


def test_a_game_reopens_as_it_was_and_plays_on_the_same(store, game):
    decide(game, 0, order=2)
    game.advance(1)
    decide(game, 1, deep=3, coast=0)
    game.pause(True)
    reopened = GameRegistry(store).find(game.code.lower())
    assert host_view(reopened) == host_view(game)
    assert reopened.player_at("phone-1") == game.player_at("phone-1")
    game.advance(2)
    reopened.advance(2)
    assert reopened.state.oceans[0].ledger.records == game.state.oceans[0].ledger.records


def test_games_are_kept_apart(store, game):
    other = new_game(store, seated=1)
    other.advance(1)
    assert [found.state.year for found in GameRegistry(store).games.values()] == [1, 2]
    assert other.player_at("phone-1") is None


def opened_sample(folder, version):
    """A store of the saved sample, once all of that is seen to be in it."""
    with closing(sqlite3.connect(folder / FILE_NAME)) as db:
        db.executescript((SAMPLES / f"games-format-{version}.sql").read_text(encoding="utf-8"))
        saved = db.execute("SELECT game, entry FROM events ORDER BY game, id").fetchall()
    store = Store(folder)
    opened = [EVENT.dump_python(event, mode="json") for code in sorted(store.games()) for event in store.log(code)]
    assert holds(opened, [json.loads(entry) for _, entry in saved])
    return closing(store)


def test_the_saved_sample_of_format_3_opens_whole_and_plays_on(tmp_path):
    with opened_sample(tmp_path, 3) as store:
        first, second = GameRegistry(store).games.values()
        assert [len(poll.answers) for poll in first.state.polls.asked] == [1, 1]
        second.tick(second.state.deadline.year_ends, is_attended=False)
        assert second.state.year == 2


def test_the_saved_sample_of_format_2_opens_whole_and_plays_on(tmp_path):
    with opened_sample(tmp_path, 2) as store:
        registry = GameRegistry(store)
        first, solo, second = registry.games.values()
        assert (registry.solos_of(first), registry.sequel_of(first)) == ([solo], second)
        second.start()
        second.advance(1)
        assert second.state.oceans[1].ledger.records[0].policy.rule == "ices"


def test_the_saved_sample_of_format_1_opens_whole_and_plays_on(tmp_path):
    with opened_sample(tmp_path, 1) as store:
        finished, unfinished = GameRegistry(store).games.values()
        assert (finished.state.stage, finished.state.revealed) == ("over", 1)
        assert unfinished.player_at("phone-0").name == "Player 0"
        unfinished.advance(2)
        assert unfinished.state.oceans[0].ledger.records[-1].books[0].sent == {"deep": 4, "coast": 1}


def test_a_write_that_fails_changes_nothing(store, game):
    with closing(sqlite3.connect(store.path)) as other_program:
        other_program.execute("BEGIN IMMEDIATE")
        with pytest.raises(StorageError):
            decide(game, 0)
        with pytest.raises(StorageError):
            game.advance(1)
    assert (game.state.year, game.state.oceans[0].decisions) == (1, {})
    game.advance(1)
    assert GameRegistry(store).find(game.code).state.year == 2


def test_the_log_cannot_be_rewritten(store, game):
    with closing(sqlite3.connect(store.path)) as db, pytest.raises(sqlite3.IntegrityError, match="append-only"):
        db.execute("UPDATE events SET entry = '{}'")


def test_the_csv_has_a_row_for_each_team_and_year_and_names_stay_text(store):
    game = new_game(store, seated=2, teams=2, weather_sd=0)
    roster.rename_team(game, game.state.oceans[0], 0, '=SUM(A1),"x"')
    decide(game, 0, order=1)
    decide(game, 1)
    game.advance(1)
    game.advance(2)
    table = pd.read_csv(io.BytesIO(exported(game.code, store.rows(game.code), "csv")))
    assert list(table["decided_by"]) == ["team", "team", "silent", "silent"]
    first = table.iloc[0]
    # The first worked year of docs/teach/rules.md.
    assert (first["name"], first["cash"], first["assets"]) == ('\'=SUM(A1),"x"', 947.5, 2147.5)
    assert first["stock_deep"] == pytest.approx(1000 * 5 / 6)
