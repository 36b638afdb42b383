"""`fit --process-error` and the retrospective, as a user meets them."""

import json

import numpy as np
import pandas as pd
import pytest

import fishbanks
from fishbanks.classroom.setup.conversion import converted
from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.scenario_file import load_scenario
from tests.commandline import fishbanks as command
from tests.public_data import public_file
from tests.support.simulated import ONE_WAY_TRIP, TWO_WAY_TRIP, fishery, surplus, survey


def table_of(rates=TWO_WAY_TRIP, sd=0.1, process_sd=0.05):
    catches, stocks = fishery(rates, process_sd=process_sd)
    return pd.DataFrame({"year": 1990 + np.arange(len(rates)), "catch": catches, "index": survey(stocks, sd)})


def fit(data=None, **options):
    usual = {"process_error": True, "draws": 6000, "retrospective": 0}
    return fishbanks.fit(table_of() if data is None else data, **usual | options)


def test_other_units_give_the_same_answer_and_another_seed_another():
    table = table_of()
    first, second = fit(table, draws=400), fit(table * [1, 2204.6, 1 / 3700], draws=400)
    for name, unit in {"r": 1, "K": 2204.6, "msy": 2204.6, "b_over_bmsy": 1, "process_sd": 1}.items():
        assert second.summary[name] == pytest.approx(unit * first.summary[name], rel=1e-6)
    assert fit(table, draws=400, seed=1).summary["r"] != first.summary["r"]


def test_an_informative_series_gives_the_truth_with_no_warning():
    options = fit().options
    assert (options["converged"], options["warnings"]) == (True, [])
    for name, truth in {"r": 0.4, "K": 10_000, "msy": 1000, "process_sd": 0.05}.items():
        assert options["intervals"][name][0] < truth < options["intervals"][name][1]


def test_an_exact_index_gives_the_true_process_errors():
    catches, stocks = fishery(process_sd=0.1)
    true = [
        np.log(after / (now + surplus("schaefer", now, 0.4, 10_000, 1) - catch))
        for now, after, catch in zip(stocks, stocks[1:-1], catches, strict=False)
    ]
    known = {"r": 0.4, "K": 10_000, "q": 0.01, "observation_sd": 0.002}
    result = fit(table_of(sd=0, process_sd=0.1), priors=known, draws=1000)
    assert list(result.tables["process_errors"]["error"][:-1]) == pytest.approx(true, abs=0.002)


@pytest.mark.parametrize(
    ("data", "options", "words"),
    [
        (table_of(ONE_WAY_TRIP[:20], 0.2), {}, "The answer for r is mostly the prior"),
        (table_of([0.01] * 25, 0.2, 0), {}, "K is mostly the prior"),
        (table_of().assign(catch=100, index=5.0), {}, "cannot tell K or MSY from above"),
        (table_of(), {"priors": {"K": "lognormal:from=1500,to=4000"}}, "The data and the prior of K disagree"),
        (table_of(), {"draws": 100}, "The chains have not converged"),
    ],
    ids=["one-way trip", "flat", "constant", "wrong prior", "short chains"],
)
def test_it_warns(data, options, words):
    found = fit(data, **options).options
    assert words in " ".join(found["warnings"])
    assert found["converged"] == ("not converged" not in found["warnings"][0])


@pytest.mark.parametrize(
    ("name", "is_mostly_prior"),
    [("abalone_tasmania.csv", False), ("yellowfin_schaefer1957.csv", True), ("winter_flounder_georges_bank.csv", True)],
)
def test_public_series(name, is_mostly_prior):
    warnings = fit(public_file(name), start="free").options["warnings"]
    assert any("mostly the prior" in warning for warning in warnings) == is_mostly_prior


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"priors": {"k": 5}}, "Did you mean 'K'"),
        ({"priors": {"q.other": 5}}, "q.index"),
        ({"priors": {"r": "normal:mean=1,sd=1"}}, "no family 'normal'"),
        ({"priors": {"r": "lognormal:0.3,0.5"}}, "Name each of its numbers"),
        ({"priors": {"r": "lognormal:median=0.3"}}, "needs median and sd"),
        ({"priors": {"r": "lognormal:median=0.3,sd=-1"}}, "sd must be a number above 0"),
        ({"priors": {"r": "lognormal:median=0.3,sd=1e-9"}}, "too narrow to sample"),
        ({"priors": {"r": "uniform:low=0.5,high=0.1"}}, "must be below high"),
        ({"priors": {"K": "lognormal:median=10,sd=1"}}, "Check its units"),
        ({"priors": {"K": "uniform:low=10,high=100"}}, "no stock that could give these catches"),
        ({"priors": {"pella_shape": 2}}, "Add --growth pella"),
        ({"priors": {"process_sd": 0.1, "process_variance": 0.01}}, "Give only one"),
        ({"priors": {"b_over_k": 0.5}}, "only bounds"),
        ({"bootstraps": 10}, "has no bootstraps"),
        ({"process_error": False}, "Add --process-error"),
        ({"retrospective": 21}, "from 0 to 20"),
    ],
)
def test_it_refuses(options, words):
    with pytest.raises(InputError, match=words):
        fit(**options)


def test_mohns_rho_of_the_plain_fit_is_that_of_fits_to_fewer_years():
    table = table_of().assign(index=lambda table: table["index"] * 1.03 ** np.arange(30).clip(22))  # q creeps up.
    whole = fishbanks.fit(table, bootstraps=0, retrospective=2)
    stocks = [fishbanks.fit(table[:years], bootstraps=0).tables["history"]["stock"][years - 1] for years in (28, 29)]
    rho = np.mean(stocks / whole.tables["history"]["stock"][[27, 28]] - 1)
    assert whole.options["mohns_rho"]["stock"] == pytest.approx(rho)
    assert abs(rho) > 0.01


def test_shorter_fits_keep_the_priors_and_say_which_were_too_short():
    table, priors = table_of()[10:18], {"K": "lognormal:median=9000,sd=0.3", "r": "lognormal:median=0.4,sd=0.3"}
    whole = fit(table, priors=priors, start="free", retrospective=2)
    shorter = fit(table[:-1], priors=priors, start="free").tables["history"]["stock"][:-1]
    assert list(whole.tables["retrospective"]["stock"]) == pytest.approx(list(shorter), rel=0.06)
    assert any("leaves out 1 of its 2" in note for note in whole.options["notes"])


def test_the_command_states_its_priors_and_its_scenario_carries_the_posterior(tmp_path):
    table_of().to_csv(tmp_path / "cod.csv", index=False)
    (tmp_path / "bootstraps.csv").write_text("of an earlier fit")
    options = "--process-error --prior r=lognormal:median=0.4,sd=0.6 --draws 6000 --retrospective 1 --out ."
    done = command("fit", "cod.csv", *options.split(), cwd=tmp_path)
    said = " ".join(done.stdout.split())
    for words in ("r lognormal, median 0.4, sd 0.6, within 0.005 to 1.5 (yours)", "split R-hat 1.00", "Mohn's rho"):
        assert words in said, done.stderr
    files = {file.name for file in tmp_path.iterdir()}
    assert {"priors.png", "retrospective.png", "residuals.png", "process_errors.png", "bootstraps.csv.old"} <= files

    scenario, draws = load_scenario(tmp_path / "scenario.toml"), pd.read_csv(tmp_path / "draws.csv")
    assert scenario.r == json.loads((tmp_path / "result.json").read_text())["r"]
    for key, name in {"r": "r", "K": "K", "start": "stock"}.items():
        dealt = getattr(scenario, key) * np.array(getattr(scenario.uncertainty, key))
        assert dealt[1:] == pytest.approx(draws[name][:4999], rel=1e-4)
    spreads = np.sqrt(np.square(draws[["process_sd", "observation_sd.index"]]).mean())
    assert [scenario.process_sd, scenario.noise_sd, scenario.observation_sd] == pytest.approx([0, *spreads], rel=1e-4)
    assert converted(scenario)[0].noise_sd == scenario.noise_sd
    compared = fishbanks.compare(tmp_path / "scenario.toml", ["ices"], {"years": 5}, replicates=50)
    assert any("5,000 possible stocks" in note for note in compared.summary["notes"])
