"""Paths as users type them, in every argument that takes one."""

import pytest
from typer.testing import CliRunner

import fishbanks
from fishbanks.cli.commands import app
from tests.management.rules.test_own_rule import SMOOTHING
from tests.own_code import write_files

TAKERS = {
    "scenario": lambda path: fishbanks.run(path),
    "out": lambda path: fishbanks.run("classic", out=path),
    "compare's scenario": lambda path: fishbanks.compare(path),
    "compare's out": lambda path: fishbanks.compare("managed", out=path),
    "reproduce's out": lambda path: fishbanks.reproduce(out=path),
    "rule": lambda path: fishbanks.run("managed", rule=f"{path}.py:Mine"),
    "bot": lambda path: fishbanks.run("classic", {"bots": [f"{path}.py:Mine"]}),
    "entry": lambda path: fishbanks.tournament(path),
}


@pytest.mark.parametrize("taker", TAKERS)
@pytest.mark.parametrize(
    ("path", "message"),
    [("~nobody-by-this-name/x", "nobody's home folder"), ("x" * 5000, "too long"), ("a\0b", "a character that no")],
    ids=["no such user", "long", "null"],
)
def test_a_path_that_cannot_be_is_refused_with_the_cause(tmp_path, monkeypatch, taker, path, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(fishbanks.InputError, match=message):
        TAKERS[taker](path)
    assert list(tmp_path.iterdir()) == []


def test_a_tilde_is_the_home_folder_or_else_part_of_a_name(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path, {"home/mine.py": SMOOTHING, "~draft.toml": 'scenario = "managed"\nyears = 2'})
    assert len(fishbanks.run("~draft.toml", rule="~/mine.py:Mine", out="~/results").tables["series"]) == 2
    assert (tmp_path / "home" / "results" / "series.csv").is_file()


@pytest.mark.parametrize("command", ["run", "sweep", "compare", "analyse"])
def test_a_missing_argument_is_named(command):
    done = CliRunner().invoke(app, [command], catch_exceptions=False)
    assert (done.exit_code, "Missing argument" in done.output) == (2, True)


@pytest.mark.parametrize("given", [None, 3, ["classic"]])
def test_a_scenario_that_is_no_text_is_refused_by_name(given):
    with pytest.raises(fishbanks.InputError, match="must be text"):
        fishbanks.run(given)
