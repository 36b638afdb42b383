"""Expected values are the equations of docs/study/models.md, typed again."""

import math
import re

import numpy as np
import pytest

from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.oceans import OCEANS, ocean_named
from fishbanks.numerics.noise import normal_draws
from fishbanks.settings.base import changed
from tests.fishery.game_oceans.plain import WITHOUT_AGES, next_densities
from tests.oceans import next_stocks

LOGISTIC = {"growth": "logistic", "r": 0.4}


def regrown(ocean, deep, coast=0.5, year=None, seed=0):
    K = ocean.capacities
    stocks = next_stocks(ocean, {"deep": deep * K["deep"], "coast": coast * K["coast"]}, year, seed)
    return {area: stock / K[area] for area, stock in stocks.items()}


@pytest.mark.parametrize("teams", [1, 40])
@pytest.mark.parametrize("name", WITHOUT_AGES)
def test_an_average_year(name, teams):
    ocean = changed(ocean_named(name), {"teams": teams})
    for deep, coast in [(0, 0.5), (0.3, 0.9), (0.77, 0.04), (1, 1)]:
        assert regrown(ocean, deep, coast) == pytest.approx(next_densities(name, deep, coast))


def test_the_classic_year_is_the_table_to_the_last_bit():
    curve = [fish / 4000 for fish in Classic().regrowth]
    for left in np.random.default_rng(0).uniform(0, 3000, 200).tolist():
        place = left / 3000 * 10
        below = int(place)
        added = 3000 * (curve[below] + (place - below) * (curve[below + 1] - curve[below]))
        assert next_stocks(Classic(), {"deep": left}, 4, seed=5)["deep"] == min(3000, left + added)


@pytest.mark.parametrize(
    ("changes", "added"),
    [
        ({"growth": "gompertz"}, -0.4 * 0.3 * math.log(0.3)),
        ({"growth": "pella", "pella_shape": 2}, 0.4 / 2 * 0.3 * (1 - 0.3**2)),
        ({"growth": "allee", "allee_threshold": 0.5}, 0.4 * 0.3 * 0.7 * (0.3 - 0.5)),
        ({"growth": "table"}, 0.4 * 212 / 4000),
    ],
)
def test_each_law(changes, added):
    assert regrown(changed(Classic(), {"r": 0.4, **changes}), 0.3)["deep"] == pytest.approx(0.3 + added)


@pytest.mark.parametrize("year", range(1, 9))
def test_good_and_bad_years(year):
    r = 1 + 0.8 * math.cos(2 * math.pi * (year - 2) / 6)
    assert regrown(ocean_named("seasonal"), 0.5, year=year)["deep"] == pytest.approx(0.5 + r * 517 / 4000)


@pytest.mark.parametrize(("year", "expected"), [(1, 0.6 + 0.24 * 0.6), (2, 0.5), (None, 0.6 + 0.24 * 0.4)])
def test_a_swinging_capacity_holds_no_surplus(year, expected):
    ocean = changed(Classic(), {**LOGISTIC, "period": 2, "K_season.series": [1.5, 0.5]})
    assert regrown(ocean, 0.6, year=year)["deep"] == pytest.approx(expected)


def test_noise_is_keyed_by_seed_purpose_and_year():
    fresh, shocks = normal_draws(9, "growth fish", 2), normal_draws(9, "shock fish", 2)
    v = 0.3 * 0.5 * fresh[0] + 0.5 * math.sqrt(1 - 0.3**2) * fresh[1]
    expected = (0.5 + (1 + v) * 517 / 4000) * math.exp(0.05 * shocks[1] - 0.05**2 / 2)
    for years in (2, 50):
        found = regrown(changed(ocean_named("noisy"), {"years": years}), 0.5, year=2, seed=9)
        assert found == pytest.approx({"deep": expected, "coast": expected})


def test_each_species_is_a_stock_with_its_own_luck():
    twins = {"pair.deep_rate": 0.6, "pair.effect_on_deep": -0.25, "process_sd": 0.3}
    ocean = changed(ocean_named("two-species"), twins)
    assert ocean.species == {"deep": ("deep",), "coast": ("coast",)}
    assert regrown(ocean, 0.5)["deep"] == pytest.approx(regrown(ocean, 0.5)["coast"])
    assert regrown(ocean, 0.5, year=1)["deep"] != pytest.approx(regrown(ocean, 0.5, year=1)["coast"])


@pytest.mark.parametrize("name", OCEANS)
def test_an_ocean_is_stored_whole(name):
    ocean = ocean_named(name)
    assert (ocean.ocean, Classic.model_validate_json(ocean.model_dump_json())) == (name, ocean)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"pella_shape": 2}, "pella_shape has no effect"),
        ({"allee_threshold": 0.1}, "allee_threshold has no effect"),
        ({"pair.crowding": 1}, "pair has no effect"),
        ({**LOGISTIC, "regrowth": [0, 1, 0]}, "regrowth has no effect"),
        ({"period": 4}, "period has no effect"),
        ({"r_season.peak": 0.5}, "no effect while r_season.amplitude is 0"),
        ({"process_autocorrelation": 0.5}, "process_autocorrelation has no effect"),
        ({"r_season.amplitude": 0.5, "r_season.cycles": 6}, "A swing must last 2 years"),
        ({"K_season.amplitude": 1}, "must stay above 0"),
        ({"ocean": "noisy"}, "is only a name"),
        ({"growth": "logistik"}, "Did you mean 'logistic'?"),
    ],
)
def test_no_setting_is_ignored(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        changed(Classic(), changes)


def test_a_misspelt_ocean():
    with pytest.raises(InputError, match="Did you mean 'crayfish'"):
        ocean_named("crawfish")
