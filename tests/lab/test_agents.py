"""The lab's page for agents: its practice sea, its equation, and its boats."""

import json
import math
import re
import tomllib
from itertools import pairwise

import numpy as np
import pytest

from fishbanks.fishery.scenarios.oceans import OCEANS
from fishbanks.fishery.scenarios.scenario_file import parse_scenario
from fishbanks.fishery.strategies import bot_names
from fishbanks.lab.pages.agents.companies import PRACTICE_SEA
from fishbanks.management.rules import rule_names
from tests.oceans import next_stocks
from tests.support.lab_sheets import problems_of, section_at, section_of, sheet_at

CAPACITY = 6 * (2000 + 1200)
DENSITIES = np.linspace(0.05, 0.95, 19)


def only(bot, count=6):
    return "&".join(f"{name}={count * (name == bot)}" for name in bot_names())


def equation_at(query):
    return section_at("agents", query, "equation").tables["equation"]


def curves_of(ocean):
    """Regrowth and a ship's catch in the deep sea, each as a share of its greatest."""
    sizes = ocean.capacities
    after = [next_stocks(ocean, {area: d * size for area, size in sizes.items()}, None)["deep"] for d in DENSITIES]
    regrowth = np.array(after) / sizes["deep"] - DENSITIES
    catch = np.array([ocean.possible_catch({"deep": 1e-6}, d * sizes["deep"]) for d in DENSITIES])
    return regrowth / regrowth.max(), catch / catch.max()


@pytest.mark.parametrize("name", [name for name in OCEANS if name != "ages"])  # The lab shows the cod's life openly.
def test_the_practice_sea_is_plainly_not_an_ocean_of_the_game(name):
    ocean = OCEANS[name]()
    assert all(PRACTICE_SEA.capacities[area] > 2 * size for area, size in ocean.capacities.items())
    for ours, theirs in zip(curves_of(PRACTICE_SEA), curves_of(ocean), strict=True):
        assert np.abs(ours - theirs).max() > 0.2


def test_nothing_that_is_served_or_linked_holds_the_games_nature():
    asked = "growth=table&deep.capacity=500&catch_share=0,1,1&regrowth=0,1&pair.deep_rate=1&bots=mine.py:Mine"
    sheet = sheet_at("agents", asked)
    assert len(sheet.form.unused) == 6
    assert [part.arguments for part in sheet.parts] == [part.arguments for part in sheet_at("agents").parts]
    for part in sheet.parts:
        assert part.scenario is None  # The shell's file would list the game's table among the settings not in use.
        served = part.command + json.dumps(section_of(part).extra) + repr(sheet.form.controls)
        assert not re.search(r"regrowth\W*=|pair\.|58\W+132|0\.56\W+0\.69|capacity\W+(500|250)\b", served)
    file = section_of(sheet.parts[0]).extra["scenario"]
    assert parse_scenario(file.encode()) == sheet.parts[0].arguments[0]
    assert not tomllib.loads(file).keys() & {"regrowth", "regrowth_capacity", "pair"}
    lake = sheet_at("agents", "model=boats").parts[0].scenario
    assert lake.r < OCEANS["crayfish"]().r / 2


@pytest.mark.parametrize("seed", range(3))
def test_the_commons_lesson_holds_on_the_practice_sea(seed):
    def outcome(query):
        tables = section_at("agents", f"{query}&seed={seed}", "run").tables
        assets = tables["teams"].groupby(["year", "name"])["assets"].mean()
        return tables["equation"]["agents_stock"].min() / CAPACITY, assets

    (ruined, grabbing), (kept, sparing) = outcome(only("expander")), outcome(only("steward"))
    governed, with_quotas = outcome(only("expander") + "&rule=ices&policy.allocation=individual")
    _, mixed = outcome("expander=1&steward=5&imitator=0&reciprocator=0")
    assert ruined < 0.1 < 0.35 < governed < 0.7 < kept
    assert grabbing[20, "expander"] < 0 < min(sparing[20, "steward"], with_quotas[20, "expander"])
    # The temptation: for years a lone expander beats restraint, and the stewards pay for it.
    assert mixed[8, "expander"] > sparing[8, "steward"] > mixed[8, "steward"]


@pytest.mark.parametrize("query", ["", "rule=constant-catch&rule.catch=1500&r=0.3"])
def test_the_equation_is_the_one_that_the_page_writes_out(query):
    """Worked here in plain Python from the page's three lines."""
    tables, rate = section_at("agents", query, "run").tables, 0.3 if query else 0.2
    ships = tables["ocean"].pivot(index="year", columns="area", values="ships")
    stocks = [CAPACITY]
    for power in 70 * ships["deep"] + 50 * ships["coast"]:
        left = stocks[-1] - min(power * stocks[-1] / CAPACITY, 0.8 * stocks[-1], 1500 if query else math.inf)
        stocks.append(left + rate * left * math.log(CAPACITY / left))
    assert list(tables["equation"]["stock"]) == pytest.approx(stocks)
    written = dict(section_at("agents", query, "equation").extra["lines"])
    assert written["Catch"] == f"C = min(E × B/K, 0.8 B{', T' * bool(query)})"


@pytest.mark.parametrize("query", ["seed=1", "policy.closed_area=deep&policy_year=4", "rule=ices&policy.tax=0.2"])
def test_told_the_weather_and_the_areas_it_is_the_mesa_model(query):
    table = equation_at(query)
    assert list(table["stock_with_areas"]) == pytest.approx(list(table["agents_stock"]))
    assert list(table["stock"]) != pytest.approx(list(table["agents_stock"]))


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (only("steward"), "the weather"),
        (only("expander") + "&policy.closed_area=coast", "the closed area"),
        (only("poacher") + "&rule=ices&policy.inspection=0.1", "cheating"),
    ],
)
def test_the_verdict_names_why_they_part(query, cause):
    assert cause in section_at("agents", query, "equation").verdict


def test_the_page_opens_at_the_end_and_each_year_says_how_far_apart_the_two_are():
    assert int(sheet_at("agents").form.controls["year"].value) >= section_at("agents", "", "run").extra["years"]
    section = section_at("agents", "", "run")
    table, told = section.tables["equation"], section.extra["gaps"]
    assert "agree" in told[1]
    assert f"{abs(table['stock'][20] - table['agents_stock'][20]) / CAPACITY:.1%} of capacity apart" in told[20]
    assert "crowd into one area" in told[20]


@pytest.mark.parametrize("page", ["agents", "rules"])
def test_only_the_bad_setting_of_a_rule_is_left_out(page):
    """The limit is above the usual trigger, so it is right only with the link's."""
    sheet = sheet_at(page, "rule=ices:limit=0.6,trigger=0.7,rate=25")
    assert list(problems_of(sheet)) == ["rule.rate"]
    assert sheet.parts[0].arguments[0].rule == "ices:limit=0.6,trigger=0.7"


def test_every_rule_plays_with_its_usual_settings():
    for name in rule_names():
        assert section_at("agents", f"rule={name}&years=2", "run").tables["ocean"]["allowed"].notna().all(), name


@pytest.mark.parametrize(
    ("query", "key"),
    [
        (only("expander", 0), "expander"),
        ("steward=11", "steward"),
        ("years=61", "years"),
        ("rule=ices&rule.rate=25&rule.limit=0.1", "rule.rate"),
        ("rule=ices&rule.rate=0.1,cap=0.5", "rule.rate"),
        ("rule=points&rule.d=0.5/0.2", "rule.d"),
        ("policy.allocation=tradable", "policy.allocation"),
        ("model=boats&boat_size=0.001", "boat_size"),
    ],
)
def test_a_bad_value_is_named_and_the_page_still_plays(query, key):
    sheet = sheet_at("agents", query)
    assert list(problems_of(sheet)) == [key]
    assert section_of(sheet.parts[0]).plots


def test_alike_boats_converge_on_their_equations_and_unequal_ones_do_not():
    alike, unequal = (
        list(section_at("agents", f"model=boats&inequality={spread}", "converging").tables["gaps"]["mean_gap"])
        for spread in (0, 0.6)
    )
    # Holding the fleet over a step is a first-order method, so a sixteenth of the step leaves about a sixteenth.
    assert all(finer < coarser for coarser, finer in pairwise(alike))
    assert alike[-1] < alike[0] / 10
    assert unequal[-1] > 10 * alike[-1]
