import json
import subprocess
import sys

import pandas as pd
import pytest

import fishbanks as package
from tests.commandline import fishbanks, json_from, refusal_of

OWN_BOTS = """
from fishbanks import Decision

class Coaster:
    def decide(self, view):
        return Decision({"coast": 1})

class Cheat:
    def decide(self, view):
        return Decision({"deep": 99})
"""


def test_the_same_seed_gives_the_same_result_here_and_in_a_notebook():
    printed = json_from("run", "classic", "--seed", 3, "--set", "bots=expander,steward")["summary"]
    assert printed == package.run("classic", {"bots": ["expander", "steward"]}, seed=3).summary
    assert printed != package.run("classic", {"bots": ["expander", "steward"]}, seed=4).summary


def test_a_list_of_bots_is_dealt_in_turn():
    teams = package.run("classic", {"teams": 3, "years": 1, "bots": "steward,expander"}).tables["teams"]
    assert list(teams["name"]) == ["steward", "expander", "steward"]


def test_out_writes_what_repeats_the_run(tmp_path):
    assert "total_catch" in fishbanks("run", "classic", "--set", "years=4", "--seed", 5, "--out", tmp_path).stdout
    names = {"ocean.csv", "teams.csv", "ocean.png", "ocean.svg", "scenario.toml", "result.json"}
    assert {file.name for file in tmp_path.iterdir()} == names
    saved = json.loads((tmp_path / "result.json").read_text())
    assert package.run(tmp_path / "scenario.toml", seed=saved["seed"]).summary == saved["summary"]
    assert pd.read_csv(tmp_path / "ocean.csv")["catch"].sum() == pytest.approx(saved["summary"]["total_catch"])


def test_scenarios_lists_and_prints():
    assert "classic" in fishbanks("scenarios").stdout
    assert json_from("scenarios", "classic")["deep"]["best_catch"] == 25


def test_a_students_own_bot_plays_and_cannot_cheat(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(OWN_BOTS)
    result = package.run("classic", {"bots": f"{file}:Coaster", "years": 1, "weather_sd": 0})
    assert result.summary["total_catch"] == pytest.approx(6 * 15)
    with pytest.raises(package.InputError, match="Cheat, in year 1: deep must be a whole number from 0 to 3"):
        package.run("classic", {"bots": f"{file}:Cheat"})
    with pytest.raises(package.InputError, match="Did you mean 'Coaster'"):
        package.run("classic", {"bots": f"{file}:Coster"})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["clasic"], "Did you mean 'classic'?"),
        (["missing.toml"], "Cannot read the scenario file"),
        (["classic", "--set", "teams"], "KEY=VALUE"),
        (["classic", "--set", "bots=stewart"], "Did you mean 'steward'?"),
        (["classic", "--seed", "-1"], "seed must be"),
        (["classic", "--out", __file__], "Cannot write to the folder"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(arguments, message):
    assert message in refusal_of("run", *arguments)


def test_help_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "fishbanks", "--help"], capture_output=True, text=True
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"mesa", "numba", "solara", "numpy", "pandas"}
