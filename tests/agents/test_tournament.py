import re
from pathlib import Path

import pytest

import fishbanks
from tests.commandline import fishbanks as command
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


def test_the_bot_in_the_manual_enters_from_the_command_line(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "commands.md").read_text(encoding="utf-8")
    (tmp_path / "mine.py").write_text(re.search(r"```python\n(from fishbanks import Decision.*?)```", manual, re.S)[1])
    found = json_from("tournament", "mine.py:Cautious", "--games", 1, "--out", "out", cwd=tmp_path)
    assert (found["failed"], len(found["ranking"])) == ({}, 6)
    assert (tmp_path / "out" / "ranking.png").is_file()
    assert "mine:Cautious" in command("tournament", "mine.py", "--games", 1, cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"entries": "missing.py:Mine"}, "no Python file"),
        ({"entries": [Idle, Idle]}, "entered twice"),
        ({"scenario": "managed"}, "an ocean of the game"),
        ({"settings": {"teams": 1}}, "at least 2 teams"),
        ({"games": 0}, "games must be a whole number"),
    ],
)
def test_bad_input_is_refused_with_the_cause(options, message):
    with pytest.raises(fishbanks.InputError, match=message):
        fishbanks.tournament(**options)
