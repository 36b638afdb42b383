import numpy as np
import pytest

import fishbanks
from tests.stocks.ages.examples import AWKWARD, NOAA, plain_of, random_stock

NAMES = ("fmsy", "msy", "ssb_msy", "ssb0", "f01", "fmax", "f_spr40")
# From a separate implementation, which was held against the saved output of Li et al.'s model.
PRINTED = {
    "cod": "0.11796 1332.2 13179 36506 0.12671 0.20388 0.13840",
    "sardine": "0.40186 23.117 81.664 236.88 0.46172 1.4799 0.51306",
    "roughy": "0.10009 147.91 1574.1 6737.5 0.083900 null 0.063410",
    "noaa": "0.19216 1044.3 6620.6 20513 0.16852 0.31227 0.17820",
}


@pytest.mark.parametrize("name", PRINTED)
def test_to_five_digits(name):
    summary = fishbanks.analyse("ages", NOAA if name == "noaa" else {"preset": name}).summary
    found = [summary[key] and float(f"{summary[key]:.5g}") for key in NAMES]
    assert found == [None if text == "null" else float(text) for text in PRINTED[name].split()]


def test_the_outside_models_own_msy():
    """Li et al.'s grid gives F = 0.192, with this catch and half these spawners, since it counts only females."""
    last = fishbanks.run("ages", NOAA | {"F": 0.192, "process_sd": 0, "years": 400}).tables["series"].iloc[-1]
    assert (last["catch"], last["ssb"]) == pytest.approx((1044.315049, 6625.607968), rel=1e-8)


@pytest.mark.parametrize("settings", [*AWKWARD.values(), *map(random_stock, range(25))], ids=[*AWKWARD, *range(25)])
def test_other_stocks_against_a_plain_search(settings):
    summary, expected = fishbanks.analyse("ages", settings).summary, plain_of(settings).points()
    for name, value in expected.items():
        assert summary[name] == (value and pytest.approx(value, rel=2e-5)), name
    assert summary["msy_catch"] == pytest.approx(expected["msy"] or plain_of(settings).lasting_catch(5))


def test_the_first_of_two_peaks_is_taken_though_it_is_the_lower():
    settings = AWKWARD["two peaks"]
    summary, plain = fishbanks.analyse("ages", settings).summary, plain_of(settings)
    later = [plain.lasting_catch(F) for F in np.linspace(summary["fmsy"], 5, 100)[1:]]
    assert later[0] < summary["msy"] < max(later)


def test_the_tables_are_the_plain_curves():
    tables, plain = fishbanks.analyse("ages", NOAA).tables, plain_of(NOAA)
    assert tables["schedules"]["unfished_numbers"].tolist() == pytest.approx(plain.steady(0))
    for row in tables["by_f"][1::20].itertuples():
        numbers, alive = plain.steady(row.F), plain.survivorship(row.F)
        assert row.yield_per_recruit == pytest.approx(plain.yield_per_recruit(row.F))
        assert (row.catch, row.ssb) == pytest.approx((plain.catch(numbers, row.F), plain.spawners(numbers)))
        assert (row.recruits, row.exploitable) == pytest.approx((numbers[0], plain.exploitable(numbers)))
        assert row.mean_length == pytest.approx(plain.mean_length(alive, row.F))


@pytest.mark.parametrize("settings", [{}, {"preset": "sardine"}, NOAA, AWKWARD["caught long after it spawns"]])
def test_the_usual_constant_effort_gives_msy(settings):
    summary = fishbanks.analyse("ages", settings, rule="constant-effort").summary
    assert summary["mean_catch"] == pytest.approx(summary["msy"] or summary["msy_catch"], rel=1e-6)
