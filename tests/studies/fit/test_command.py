"""`fit` as a user meets it. The example's true values are in its head comment, and simulated.py makes it again."""

import json
import os

import pandas as pd
import pytest
from typer.testing import CliRunner

import fishbanks
from fishbanks.cli import app
from fishbanks.files import examples
from fishbanks.fishery.scenarios.scenario_file import load_scenario
from fishbanks.studies.fit.fitting import BOOTSTRAPS
from tests import commandline
from tests.support.simulated import fishery, surplus, survey

CATCHES, STOCKS = fishery()
EXAMPLE = pd.DataFrame({"year": range(1995, 2025), "catch": CATCHES, "index": survey(STOCKS, 0.1, seed=1)}).round(2)


def printed(*arguments):
    """In this process, since a new one takes seconds to start."""
    done = CliRunner().invoke(app, ["fit", *map(str, arguments)], env={"COLUMNS": "80"})
    assert done.exit_code == 0
    return done.stdout


@pytest.fixture
def no_figures(monkeypatch):
    monkeypatch.setattr("fishbanks.files.figures.save_plot", lambda plot, folder: None)


def test_the_example_is_what_its_comment_says():
    assert examples.SIMULATED.read_text().startswith("# SIMULATED")
    pd.testing.assert_frame_equal(pd.read_csv(examples.SIMULATED, comment="#"), EXAMPLE)


def test_json_and_the_folder(tmp_path):
    found = commandline.json_from("fit", "example", "--out", tmp_path)
    assert (found["warnings"], found["converged"], found["settings"]["bootstraps"]) == ([], True, BOOTSTRAPS)
    for name, truth in {"r": 0.4, "K": 10_000, "msy": 1000}.items():
        low, high = found["intervals"][name]
        assert low < min(truth, found[name]) <= max(truth, found[name]) < high
    assert json.loads((tmp_path / "result.json").read_text()) == found
    figures = {file.stem for file in tmp_path.glob("*.png")}
    assert figures == {"fit", "residuals", "history", "status", "profile"}


def test_the_printed_result_fits_80_columns():
    text = printed("example")
    assert max(map(len, text.splitlines())) <= 80
    # The simulator ends at 0.72 K, with F = 0.12 and Fmsy = 0.2.
    words = " ".join(text.split())
    assert "above the size that gives the most catch" in words
    assert "is not overfishing" in words


def test_the_template_is_refused_while_blank_and_fits_when_filled(tmp_path):
    file, template = tmp_path / "stock.csv", printed("--template")
    file.write_text(template)
    with pytest.raises(fishbanks.InputError):
        fishbanks.fit(file)
    file.write_text(template + EXAMPLE.to_csv(index=False, header=False))
    assert fishbanks.fit(file, bootstraps=0).summary == fishbanks.fit("example", bootstraps=0).summary


def test_no_file_is_pointed_to_the_example():
    assert "fishbanks fit example" in commandline.refusal_of("fit")


def test_a_frame_and_two_files_give_one_result(tmp_path):
    files = [tmp_path / "catch.csv", tmp_path / "index.csv"]
    for file in files:
        EXAMPLE[["year", file.stem]].to_csv(file, index=False)
    steps = []
    result = fishbanks.fit(EXAMPLE, bootstraps=3, progress=lambda *step: steps.append(step))
    assert isinstance(result, fishbanks.Result)
    assert result.summary == fishbanks.fit(files, bootstraps=0).summary
    assert steps == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize(("data", "options"), [([], {}), (7, {}), ("example", {"bootstraps": 5000})])
def test_bad_arguments(data, options):
    with pytest.raises(fishbanks.InputError):
        fishbanks.fit(data, **options)


@pytest.mark.usefixtures("no_figures")
@pytest.mark.parametrize(("growth", "law"), [("schaefer", "logistic"), ("fox", "gompertz"), ("pella", "pella")])
def test_each_stock_of_the_scenario_starts_where_the_catches_leave_it(tmp_path, growth, law):
    result = fishbanks.fit(EXAMPLE, growth=growth, bootstraps=20, out=tmp_path)
    scenario = load_scenario(tmp_path / "scenario.toml")
    assert (scenario.growth, scenario.r, scenario.K) == (law, result.summary["r"], result.summary["K"])
    assert (scenario.last_catch, scenario.price) == (CATCHES[-1], 0)
    assert scenario.observation_sd == pytest.approx(result.tables["fit"]["residual"].std(ddof=0))
    factors = scenario.uncertainty
    assert bool(factors.pella_shape) == (growth == "pella")
    rows = list(zip(factors.r, factors.K, factors.start, factors.pella_shape or [1] * 21, strict=True))
    assert rows[0] == (1, 1, 1, 1)
    assert len(set(rows)) == 21
    for r, K, start, shape in rows:
        stock = K * scenario.K
        for catch in CATCHES:
            stock += surplus(growth, stock, r * scenario.r, K * scenario.K, shape * scenario.pella_shape) - catch
        assert stock == pytest.approx(start * scenario.start, rel=2e-3)


@pytest.mark.usefixtures("no_figures")
@pytest.mark.skipif(os.name == "nt", reason="Windows allows no such name")
def test_a_file_name_stays_in_the_comment(tmp_path):
    file = tmp_path / "cod\nyears = 7\r\x7f\u2028lag = 9 #.csv"
    EXAMPLE.to_csv(file, index=False)
    fishbanks.fit(file, bootstraps=0, out=tmp_path)
    scenario, default = load_scenario(tmp_path / "scenario.toml"), load_scenario("managed")
    assert (scenario.years, scenario.lag) == (default.years, default.lag)
    assert "are assumptions" in (tmp_path / "scenario.toml").read_text(encoding="utf-8")


def test_without_estimates_there_is_no_scenario_not_even_an_old_one(tmp_path):
    file, out = tmp_path / "flat.csv", tmp_path / "out"
    EXAMPLE.assign(index=3.0).to_csv(file, index=False)
    out.mkdir()
    (out / "scenario.toml").write_text("earlier")
    found = json.loads(printed(file, "--out", out, "--json"))
    assert (found["K"], found["msy"], found["converged"]) == (None, None, False)
    assert "No scenario.toml" in found["notes"][-1]
    assert not (out / "scenario.toml").exists()
    assert (out / "scenario.toml.old").read_text() == "earlier"
