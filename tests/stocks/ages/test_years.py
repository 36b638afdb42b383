"""Expected: the same years in `plain.py`."""

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.builtin import built_in
from fishbanks.management.rules._ready import ready_rule
from fishbanks.numerics.noise import CHUNK, normal_draws
from fishbanks.settings.base import changed
from tests.stocks.ages.examples import AWKWARD, NOAA, plain_of, random_stock

EXACT = {"process_sd": 0, "implementation_sd": 0, "observation_sd": 0, "years": 25}


def luck_of(seed, sigma, rho, years):
    errors = []
    for z in normal_draws(seed, "growth", years * CHUNK)[::CHUNK]:
        errors.append(rho * errors[-1] + sigma * np.sqrt(1 - rho**2) * z if errors else sigma * z)
    return np.exp(np.array(errors) - sigma**2 / 2)


def check_years(result, plain, luck, numbers=None):
    """Gives each year's F."""
    numbers, found = numbers or plain.steady(0), result.tables["numbers_at_age"].groupby("year")["numbers"].agg(list)
    for row, factor in zip(result.tables["series"].itertuples(), luck, strict=True):
        F = plain.effort_for(numbers, row.advice)
        expected = plain.exploitable(numbers), plain.spawners(numbers), F, plain.catch(numbers, F)
        assert (row.stock, row.ssb, row.F, row.catch) == pytest.approx(expected, rel=1e-8, abs=0)
        assert row.mean_length == pytest.approx(plain.mean_length(numbers, F or 1e-9))
        numbers = plain.year(numbers, F, factor)
        assert found[row.year + 1] == pytest.approx(numbers, rel=1e-7, abs=1e-200)
    return result.tables["series"]["F"]


@pytest.mark.parametrize("settings", [*AWKWARD.values(), *map(random_stock, range(10))], ids=[*AWKWARD, *range(10)])
def test_under_a_rule_with_noise(settings):
    noise = {"process_sd": 0.6, "process_autocorrelation": 0.7, "observation_sd": 0.3}
    result = fishbanks.run("ages", settings | EXACT | noise, rule="constant-effort", seed=4)
    assert check_years(result, plain_of(settings), luck_of(4, 0.6, 0.7, 25)).max() > 0


@pytest.mark.parametrize("agents", [False, True])
def test_a_quota_beyond_an_f_of_five_is_not_landed(agents):
    result = fishbanks.run("ages", NOAA | EXACT, rule="constant-catch:catch=4000", agents=agents)
    F, series = check_years(result, plain_of(NOAA), np.ones(25)), result.tables["series"]
    assert F.iloc[0] < 1 < F.iloc[-1] == 5
    assert (series["catch"][F == 5] < 4000).all()
    assert (series["catch"] > series["stock"]).any()  # The young, which the gear seldom takes, are many.
    if agents:
        assert result.tables["fishers"]["catch"].sum() == pytest.approx(series["catch"].sum())


@pytest.mark.parametrize("agents", [False, True])
def test_a_strong_year_class_at_a_fixed_f(agents):
    settings = {"F": 0.3, "process_sd": 0, "years": 25, "strong_year": 5, "strong_year_factor": 8}
    result = fishbanks.run("ages", settings, agents=agents)
    assert (check_years(result, plain_of({}), np.where(np.arange(1, 26) == 5, 8, 1)) == 0.3).all()


def test_a_depleted_start_has_the_ages_of_a_steady_f():
    plain = plain_of(NOAA)
    ages = fishbanks.run("ages", NOAA | {"start": plain.exploitable(plain.steady(0.3))}).tables["numbers_at_age"]
    assert ages["numbers"][:12].tolist() == pytest.approx(plain.steady(0.3), rel=1e-4)


def test_an_empty_sea_stays_empty():
    series = fishbanks.run("ages", {"start": 0, "steepness": 1}, rule="constant-catch").tables["series"]
    assert (series[["stock", "catch", "ssb", "recruits"]] == 0).all(axis=None)


def test_risk_is_judged_on_the_spawners():
    """This gear takes only old fish, so it leaves few to catch and many to spawn."""
    settings = AWKWARD["caught long after it spawns"] | EXACT
    series = fishbanks.run("ages", settings, rule="constant-effort:rate=0.8").tables["series"]
    assert series["stock"].min() < 0.3 * series["stock"][0]
    lowest = series["ssb"].min() / series["ssb"][0]
    assert lowest > 0.5
    for limit, risk in ((lowest - 0.01, 0), (lowest + 0.01, 1)):
        compared = fishbanks.compare("ages", "constant-effort:rate=0.8", settings | {"limit": limit}, replicates=2)
        assert compared.options["rules"][0]["indicators"]["risk3"] == risk


def test_each_future_has_its_own_msy():
    """Doubled recruits are those of a stock with another r0 and steepness, by Beverton and Holt's curve."""
    futures = Futures(changed(built_in("ages"), {"uncertainty.r": [1, 2, 1], "uncertainty.K": [1, 1, 3]}), 0, 3)
    compensation = 2 * 4 * 0.65 / (1 - 0.65)
    doubled = {"steepness": compensation / (4 + compensation), "r0": 1e6 * (8 * 0.65 - 0.35) / (5 * 0.65 - 1)}
    usual = plain_of({}).points()["msy"]
    assert futures.msy_points()[1] == pytest.approx([usual, plain_of(doubled).points()["msy"], 3 * usual])


def test_a_future_does_not_depend_on_those_beside_it():
    scenario = changed(built_in("ages"), {"process_sd": 1})
    rule = ready_rule("constant-catch:catch=1800", reference_of(scenario))
    few, many = (Futures(scenario, 0, count).run(rule).biomass for count in (259, 600))
    assert np.array_equal(few, many[..., :259])


def test_the_same_numbers_on_any_number_of_threads():
    one, three = (fishbanks.compare("ages", "ices", {"years": 9}, replicates=7600, threads=count) for count in (1, 3))
    assert one.to_json() == three.to_json()


def test_the_mesa_model_is_the_run():
    model = fishbanks.Fishery("ages", "ices", rng=3, preset="sardine")
    model.run_model()
    series = fishbanks.run("ages", {"preset": "sardine"}, seed=3).tables["series"]
    assert model.datacollector.model_vars["stock"] == pytest.approx(series["next_stock"].tolist(), rel=1e-9)
