import io
import json
from contextlib import closing
from pathlib import Path
from typing import get_args

import openpyxl
import pandas as pd
import pytest

import fishbanks
from fishbanks.classroom.log.database import FORMAT
from fishbanks.classroom.log.events import EVENT, Event
from fishbanks.classroom.log.export import exported
from fishbanks.classroom.log.importing import read_export
from fishbanks.classroom.log.store import Store
from fishbanks.classroom.registry import GameRegistry
from tests.classroom.log.test_store import holds
from tests.classroom.playing import eventful_game, host_view
from tests.commandline import json_from, refusal_of

SAMPLE = Path(__file__).parents[2] / "samples" / "game-export-format-2.json"


@pytest.fixture
def game(store):
    return eventful_game(store)


def test_an_export_comes_back_whole_on_another_machine_with_no_key_or_seat(store, game, tmp_path):
    store.set_preference("host_key", "the-key")
    file, other = tmp_path / "game.json", tmp_path / "other"
    # The store is still open, as it is while a server runs.
    json_from("games", "export", game.code.lower(), "--out", file, "--data", tmp_path)
    assert not any(secret in file.read_text(encoding="utf-8") for secret in ("the-key", "phone-"))
    assert json_from("games", "import", file, "--data", other)["games"][0]["code"] == game.code
    assert len(fishbanks.games("import", file, data=other)) == len(fishbanks.games("list", data=other)) == 1
    with closing(Store(other)) as there:
        assert there.rows(game.code) == store.rows(game.code)
        assert host_view(GameRegistry(there).find(game.code)) == host_view(game)
        assert there.seats(game.code) == {}
    assert "already running" in refusal_of("games", "delete", game.code, "--data", tmp_path)


def test_a_different_game_with_the_same_code_gets_another(store, game, tmp_path):
    other = tmp_path / "other"
    for names in (True, False):
        fishbanks.games("export", game.code, data=tmp_path, out=tmp_path / f"{names}.json", names=names)
        fishbanks.games("import", tmp_path / f"{names}.json", data=other)
    assert fishbanks.games(data=other)["code"].nunique() == 2


def test_a_deleted_game_leaves_no_name_on_the_disk(tmp_path):
    (code,) = fishbanks.games("import", SAMPLE, data=tmp_path)["code"]
    assert b"Player 1" in (tmp_path / "games.sqlite").read_bytes()
    assert fishbanks.games("delete", code, data=tmp_path)["code"].tolist() == [code]
    assert not any(b"Player 1" in file.read_bytes() for file in tmp_path.iterdir())
    with pytest.raises(fishbanks.InputError, match="has the code"):
        fishbanks.games("export", code, data=tmp_path)


def test_an_export_writes_over_no_file(game, tmp_path):
    assert len(fishbanks.games("export", game.code, data=tmp_path, out=tmp_path / "all")["files"][0]) == 3
    with pytest.raises(fishbanks.InputError, match="already there"):
        fishbanks.games("export", game.code, data=tmp_path, out=tmp_path / "all")


def test_the_tables_are_tidy_and_a_name_stays_text(store, game):
    table = pd.read_csv(io.BytesIO(exported(game.code, store.rows(game.code), "csv")))
    assert len(table) == len(table.drop_duplicates(["ocean", "year", "team"])) == 2 * 2 * 3
    book = openpyxl.load_workbook(io.BytesIO(exported(game.code, store.rows(game.code), "xlsx")))
    assert book.sheetnames == ["teams", "areas", "policies", "trades", "players", "messages"]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert book["teams"]["C2"].value == "=Aé<b>"


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_names_can_be_left_out(store, game, kind):
    def text(with_names):
        content = exported(game.code, store.rows(game.code), kind, with_names)
        return (
            str(list(map(list, (sheet.values for sheet in openpyxl.load_workbook(io.BytesIO(content))))))
            if kind == "xlsx"
            else content.decode()
        )

    assert "Aé" in text(True)
    assert not any(word in text(False) for word in ("Aé", "Barracuda", "Player -1", "1+1", "Greed"))


@pytest.mark.parametrize("version", range(2, FORMAT + 1))
def test_each_saved_sample_opens_whole_and_the_newest_has_every_kind_of_entry(version):
    saved = SAMPLE.with_name(f"game-export-format-{version}.json").read_bytes()
    log = read_export(saved).log
    again = json.loads(exported("", [("", EVENT.dump_json(event)) for event in log], "json"))
    assert holds([row["entry"] for row in again["log"]], [row["entry"] for row in json.loads(saved)["log"]])
    assert version < FORMAT or set(map(type, log)) == set(get_args(Event))


@pytest.mark.parametrize(
    ("was", "now", "message"),
    [
        ('"fishbanks_game": 2', f'"fishbanks_game": {FORMAT + 1}', "Upgrade Fishbanks"),
        ('"log": [', '"log": [[', "not a whole exported game"),
        ('"opening_cash": 6', '"opening_cash": 7', "is damaged"),
        ("constant-catch:catch=90", "mine.py:Mine", "is damaged"),
        ('"bot": "poacher"', '"bot": "mine.py:Mine"', "Entry 1 "),
        ('"years": 3', '"years": 1000', "Entry 1 "),
    ],
)
def test_a_file_that_was_changed_is_refused(was, now, message):
    with pytest.raises(fishbanks.InputError, match=message):
        read_export(SAMPLE.read_bytes().replace(was.encode(), now.encode()))
