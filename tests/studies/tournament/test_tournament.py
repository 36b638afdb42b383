import json
import os
import random
import re
import threading
import time
from pathlib import Path

import pytest
from typer.testing import CliRunner

import fishbanks
from fishbanks.cli.commands import app
from tests.commandline import json_from


class Idle:
    def decide(self, view):
        return fishbanks.Decision({})


def test_an_idle_fleet_ends_with_what_the_harbour_and_interest_leave():
    """Three ships cost $150, the rest earns 2%, and a ship that only costs is worth nothing."""
    ranking = fishbanks.tournament(Idle, {"years": 1}, games=1).tables["ranking"].set_index("entry")
    assert ranking.loc["Idle", "assets_alone"] == pytest.approx(450 * 1.02)


def test_a_pairs_game_is_the_run_with_those_bots_and_that_seed():
    games = fishbanks.tournament(games=2, seed=5).tables["games"].set_index(["entry", "rival", "game"])
    teams = fishbanks.run("classic", {"bots": "steward,expander"}, seed=6).tables["teams"].query("year == 10")
    for name, rival in [("steward", "expander"), ("expander", "steward")]:
        assert games.loc[(name, rival, 2), "assets"] == pytest.approx(teams[teams["name"] == name]["assets"].mean())


def test_the_bot_human_plays_only_if_it_is_entered_and_then_as_in_a_run():
    usual = fishbanks.tournament(settings={"years": 1}, games=1).tables["ranking"]["entry"]
    assert set(usual) == {"expander", "imitator", "poacher", "reciprocator", "steward"}
    ranking = fishbanks.tournament("human", {"years": 4}, games=1, seed=5).tables["ranking"].set_index("entry")
    alone = fishbanks.run("classic", {"bots": "human", "years": 4}, seed=5).summary["total_assets"] / 6
    assert ranking.loc["human", "assets_alone"] == pytest.approx(alone)


def test_entries_that_fail_are_named_with_the_place_and_change_no_other_score(tmp_path):
    decide = "from fishbanks import Decision\nclass Mine:\n    def decide(self, view):\n        return "
    files = {"late": decide + "Decision({}, 0 // (view.year - 3))", "greedy": decide + "Decision({'deep': 99})"}
    for name, source in (files | {"typo": "def (", "quits": "raise SystemExit", "empty": ""}).items():
        (tmp_path / f"{name}.py").write_text(source)
    result = fishbanks.tournament(tmp_path, games=1)
    failed = {Path(entry).stem: why for entry, why in result.options["failed"].items()}
    assert failed.keys() == {"late:Mine", "greedy:Mine", "typo", "quits", "empty"}
    assert re.match(r"ZeroDivisionError.*line 4 of late\.py", failed["late:Mine"])
    assert "must be a whole number from 0 to 3" in failed["greedy:Mine"]
    assert result.tables["ranking"].equals(fishbanks.tournament(games=1).tables["ranking"])


def write_entry(path, body):
    path.parent.mkdir(exist_ok=True)
    lines = ["import random, time, fishbanks", "class Mine:", "  def decide(self, view):", f"    {body}"]
    path.write_text("\n".join([*lines, "    return fishbanks.Decision({'deep': view.ships})", ""]))


def test_an_entry_that_hangs_is_stopped_and_left_out_with_its_line(tmp_path, capsys):
    hanging = {"loop": "while True: print('again')", "sleep": "time.sleep(600)", "slow": "time.sleep(0.1)"}
    for name, body in (hanging | {"asks": "input()", "typo": "view.ship", "sound": "pass"}).items():
        write_entry(tmp_path / f"{name}.py", body)
    threads = threading.active_count()
    result = fishbanks.tournament(tmp_path, games=1, time_limit=0.5)
    failed = result.options["failed"]
    assert failed.keys() == {"loop:Mine", "sleep:Mine", "slow:Mine", "asks:Mine", "typo:Mine"}
    assert all(failed[f"{name}:Mine"].startswith("Still running after 0.5 s") for name in hanging)
    assert "line 4 of sleep.py" in failed["sleep:Mine"]
    assert "input()" in failed["asks:Mine"]
    assert "Did you mean 'ships'" in failed["typo:Mine"]
    assert "sound:Mine" in set(result.tables["ranking"]["entry"])
    assert len(capsys.readouterr().out) < 2100
    time.sleep(0.1)
    assert threading.active_count() <= threads + 1  # Only the sleeper is left.


def test_a_file_that_hangs_on_loading_or_enters_itself_is_left_out(tmp_path, monkeypatch):
    count = "os.laps = getattr(os, 'laps', 0) + 1"
    monkeypatch.setattr(os, "laps", 0, raising=False)
    (tmp_path / "stuck.py").write_text(f"import os\nwhile True:\n  try:\n    while True: {count}\n  except: pass")
    (tmp_path / "itself.py").write_text("import fishbanks\nfishbanks.tournament(__file__)")
    (tmp_path / "notebook.ipynb").write_text("{}")
    (tmp_path / "._stuck.py").write_bytes(b"\0")
    failed = fishbanks.tournament(tmp_path, {"years": 1}, games=1, time_limit=0.1).options["failed"]
    reasons = {Path(file).stem: why for file, why in failed.items()}
    assert reasons.keys() == {"stuck", "itself", "notebook"}
    assert "Still running" in reasons["stuck"]
    assert "__main__" in reasons["itself"]
    laps = os.laps
    time.sleep(0.1)
    assert os.laps == laps > 0  # Though it catches everything, it has stopped using the processor.


def test_like_named_files_both_play_and_a_changed_view_changes_nothing(tmp_path):
    tampering = (
        "view.prices.ship_costs['deep'] = 0; [past.sent.clear() for past in view.books];"
        " [news.catch_per_ship.update(deep=0) for news in view.reports]; object.__setattr__(view, 'order_limit', 99)"
    )
    write_entry(tmp_path / "honest" / "fisher.py", "pass")
    write_entry(tmp_path / "cheat" / "fisher.py", tampering)
    ranking = fishbanks.tournament(tmp_path, {"years": 4}, games=1).tables["ranking"].set_index("entry")
    assert list(ranking.loc["cheat/fisher:Mine"]) == pytest.approx(list(ranking.loc["honest/fisher:Mine"]))


def test_an_entry_that_rolls_dice_gets_the_same_result_twice_and_leaves_our_dice_alone():
    class Gambler:
        def decide(self, view):
            return fishbanks.Decision({"deep": random.randint(0, view.ships)})

    first = fishbanks.tournament(Gambler, {"years": 2}, games=1).tables["games"]
    random.random()
    state = random.getstate()
    assert fishbanks.tournament(Gambler, {"years": 2}, games=1).tables["games"].equals(first)
    assert random.getstate() == state


def test_the_bot_in_the_manual_enters_from_the_command_line(tmp_path):
    manual = (Path(__file__).parents[3] / "docs" / "study" / "commands.md").read_text(encoding="utf-8")
    (tmp_path / "mine.py").write_text(re.search(r"```python\n(from fishbanks import Decision.*?)```", manual, re.S)[1])
    found = json_from("tournament", "mine.py:Cautious", "--games", 1, "--out", "out", cwd=tmp_path)
    assert (found["failed"], len(found["ranking"])) == ({}, 5 + 1)
    assert (tmp_path / "out" / "ranking.png").is_file()


def test_printing_stays_out_of_the_json_and_the_table_names_what_was_left_out(tmp_path):
    write_entry(tmp_path / "chatty.py", "print('year', view.year)")
    write_entry(tmp_path / "broken.py", "1 / 0")
    words = ["tournament", str(tmp_path), "--games", "1", "--set", "years=1", "--time-limit", "9"]
    done = CliRunner().invoke(app, [*words, "--json"])
    assert (list(json.loads(done.stdout)["failed"]), done.stderr[:7]) == (["broken:Mine"], "year 1\n")
    assert re.search(r"\d\. chatty:Mine.*Left out: broken:Mine", CliRunner().invoke(app, words).stdout, re.S)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"entries": "missing.py:Mine"}, "no Python file"),
        ({"entries": [Idle, Idle]}, "entered twice"),
        ({"scenario": "managed"}, "an ocean of the game"),
        ({"settings": {"teams": 1}}, "at least 2 teams"),
        ({"entries": Idle()}, "not an instance of Idle"),
        ({"time_limit": float("nan")}, "time limit must be above 0"),
        ({"games": 0}, "games must be a whole number"),
    ],
)
def test_bad_input_is_refused_with_the_cause(options, message):
    with pytest.raises(fishbanks.InputError, match=message):
        fishbanks.tournament(**options)
