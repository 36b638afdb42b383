import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishbanks.classroom.setup.uploads import ocean_from_upload
from fishbanks.errors import InputError
from fishbanks.files.reading import Hints
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.oceans import ocean_named
from tests.fishery.game_oceans.playing import QUOTAS, check_lesson, fullness, played
from tests.oceans import next_stocks
from tests.public_data import public_file
from tests.support.simulated import fishery, survey

SAMPLES = Path(__file__).parents[2] / "samples" / "scenarios-format-1"


def upload(scenario, *lines):
    return ocean_from_upload([("my_sea.toml", "\n".join([f'scenario = "{scenario}"', *lines]).encode())])


def table(**columns):
    rows = (",".join(map(str, (1980 + year, *row))) for year, row in enumerate(zip(*columns.values(), strict=True)))
    return "\n".join([",".join(["year", *columns]), *rows]).encode()


@pytest.mark.parametrize("r", [0.05, 0.2, 0.7, 2])
@pytest.mark.parametrize("law", ["logistic", "pella", "gompertz", "allee", "table"])
def test_any_law_and_rate_teaches_the_lesson(law, r):
    ocean = upload("one-stock", f'growth = "{law}"', f"r = {r}", "pella_shape = 3" * (law == "pella")).scenario
    assert (ocean.growth, ocean.r, ocean.ocean) == (law, r, "custom")
    for seed in (10, 11):
        check_lesson(ocean, seed)
    assert fullness(played(ocean, "expander", 30, 10, QUOTAS), 30) > 0.25


@pytest.mark.parametrize("name", ["managed", "fitted", "one-stock", "seasonal", "noisy", "open-access", "two-species"])
def test_each_saved_stock_can_be_played(name):
    found = ocean_from_upload([(f"{name}.toml", (SAMPLES / f"{name}.toml").read_bytes())])
    assert fullness(played(found.scenario, "expander", 12, 10), 12) < 0.1
    assert not any("trial games" in note for note in found.notes)


def test_the_notes_tell_the_real_stock():
    found = upload("managed", "r = 0.4", "K = 50000", "start = 10000", "lag = 3", "discount = 0.1")
    notes, unit = " ".join(found.notes), 50_000 / sum(found.scenario.capacities.values())
    assert found.name == "my sea"
    for told in (
        "(K) of 50,000",
        "(MSY) of 5,000",
        "20% of K, below",
        f"stands for {unit:.3g}",
        "3 years old",
        "your file: discount.",
    ):
        assert told in notes  # MSY = rK/4.


def test_seasons_and_noise_are_kept():
    seasonal, managed = upload("seasonal", "noise_sd = 0.1").scenario, upload("managed", "process_sd = 0.3").scenario
    assert (seasonal.period, seasonal.K_season.amplitude, seasonal.noise_sd) == (4, 8 / 10, 0.1)
    assert (managed.process_sd, managed.process_autocorrelation) == (0.3, 0.5)


def test_seasons_within_a_year_are_stretched():
    found = upload("one-stock", "r_season.amplitude = 0.5")
    assert found.scenario.period == 6
    assert any("stretched" in note for note in found.notes)


def test_two_species_keep_their_equation():
    # x′ = x + (a1·x + a2·x·y)·√(1 − x/K), at x = 5,000 of 20,000 and y = 4,000 of 8,000.
    ocean = upload("two-species", "a1 = 0.3", "b1 = 0.5", "a2 = 2e-5", "b2 = -1e-5", "L = 8000").scenario
    K = ocean.capacities
    found = next_stocks(ocean, {"deep": K["deep"] / 4, "coast": K["coast"] / 2}, 1)
    assert found["deep"] / K["deep"] == pytest.approx((5000 + (0.3 + 2e-5 * 4000) * 5000 * 0.75**0.5) / 20_000)
    assert found["coast"] / K["coast"] == pytest.approx((4000 + (0.5 - 1e-5 * 5000) * 4000 * 0.5**0.5) / 8000)


def test_a_stock_that_dies_of_its_own_noise_comes_with_a_warning():
    # Its log falls by σ²/2 − ln(1 + r) a year, even unfished.
    assert "Restraint may not save it" in upload("noisy", "r = 0.1", "noise_sd = 1").notes[-1]


def test_a_game_scenario_is_taken_as_it_is():
    assert upload("classic", "fish_price = 7").scenario == Classic(fish_price=7)
    assert upload("game-crayfish").scenario == ocean_named("crayfish")
    assert ocean_from_upload([("sea.txt", 'scenario = "classic"'.encode("utf-16"))]).scenario == Classic()


def test_years_and_teams_are_limited():
    found = upload("classic", "years = 1000", "teams = 200")
    assert (found.scenario.years, found.scenario.teams, len(found.notes)) == (100, 40, 2)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["optimal"], "cannot be played"),
        (["optimal-pulses"], "cannot be played"),
        (["classic", 'bots = "mine.py:Mine"'], "cannot name code"),
        (["classic", 'policy.rule = "mine.py:Mine"'], "cannot name code"),
        (["managed", 'rule = "mine.PY:Mine"'], "cannot name code"),
        (["classic", 'bots = "stewart"'], "Did you mean 'steward'?"),
        (["classic", 'rule = "icez"'], "Did you mean 'ices'?"),
        (["classic", "policy.tax = 0.1", "policy_year = 11"], "after the last year"),
        (["one-stock", "r = 500"], "beyond what a game can play"),
        (["two-species", "a1 = -1"], "cannot regrow"),
        (["classic", "teams = " + "9" * 5000], "a number with thousands of digits"),
    ],
)
def test_a_scenario_is_refused_with_the_cause(lines, message):
    with pytest.raises(InputError, match=re.escape(message)):
        upload(*lines)


@pytest.mark.parametrize(
    ("count", "options", "message"),
    [(0, {}, "Upload one"), (3, {}, "Upload one"), (2, {}, "alone"), (1, {"hints": Hints(year="1")}, "Clear them")],
)
def test_a_wrong_set_of_files(count, options, message):
    with pytest.raises(InputError, match=message):
        ocean_from_upload([("a.toml", b'scenario = "classic"')] * count, **options)


@settings(max_examples=60, deadline=None)
@given(st.sampled_from(["a.toml", "a.csv", ""]), st.sampled_from([b"", b"PK\3\4", b"year,catch\n"]), st.binary())
def test_any_bytes_raise_only_input_error(name, head, content):
    with pytest.raises(InputError):
        ocean_from_upload([(name, head + content)])


def test_two_files_give_the_simulated_stock():
    catches, stocks = fishery(r=0.4)
    found = ocean_from_upload([("c.csv", table(catch=catches)), ("i.csv", table(index=survey(stocks, 0.02)))])
    assert found.scenario.r == pytest.approx(0.4, rel=0.05)
    assert "was unfished before 1980" in found.notes[0]


def test_a_free_start_is_tried_second():
    catches, stocks = fishery([0.02] * 12 + [0.3] * 6 + [0.1] * 6, r=0.3, start=0.05)
    files = [("low.csv", table(catch=catches, index=survey(stocks, 0.02)))]
    with pytest.raises(InputError):
        ocean_from_upload(files, start="capacity")
    assert ocean_from_upload(files).scenario.r == pytest.approx(0.3, rel=0.05)


def test_a_flat_index_cannot_tell_capacity():
    with pytest.raises(InputError, match="cannot tell how many fish the sea holds"):
        ocean_from_upload([("flat.csv", table(catch=fishery()[0], index=survey([1000] * 31, 0.1)))])


def test_albacore():
    found = ocean_from_upload([("albacore.csv", public_file("albacore_south_atlantic.csv").read_bytes())])
    assert found.scenario.r == pytest.approx(0.3197, abs=5e-5)  # The published fit of docs/study/fitting.md.
    assert "(K) of 243" in found.notes[1]
    for seed in range(10):
        check_lesson(found.scenario, seed)
