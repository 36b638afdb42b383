"""Each area of a game is a stock with ages of its own. Expected: the same catches taken from `plain.py`."""

import pytest

from fishbanks.fishery.futures import Futures, assessment_of
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.oceans import ocean_named
from fishbanks.management.rules._ready import ready_rule
from fishbanks.settings.base import changed
from tests.fishery.game_oceans.playing import played
from tests.stocks.ages.examples import plain_of

FULL = changed(ocean_named("ages"), {"deep.start_density": 1, "coast.start_density": 1})


def check_records(ledger, settings):
    """Gives the highest F, and the spawners of both areas at the end."""
    plain, highest, spawners = plain_of(settings), 0, 0
    for name, capacity in ledger.scenario.capacities.items():
        numbers = plain.steady(0)
        unit = capacity / plain.exploitable(numbers)
        for area in (record.areas[name] for record in ledger.records):
            F = plain.effort_for(numbers, area.catch / unit)
            assert area.catch == pytest.approx(unit * plain.catch(numbers, F), rel=1e-6)
            numbers, highest = plain.year(numbers, F), max(highest, F)
            assert area.next_stock == pytest.approx(unit * plain.exploitable(numbers), rel=1e-6)
        spawners += unit * plain.spawners(numbers)
    for record in ledger.records:
        assert sum(sum(books.catch.values()) for books in record.books) == pytest.approx(record.catch)
    return highest, spawners


def test_the_teams_land_no_more_than_an_f_of_five_takes():
    """At M = 1 that is hardly over nine tenths of the stock, and these ships would take it all."""
    ledger = played(FULL, "expander", 5, 0, {"ages.M": 1, "start_ships": 100, "max_catch_fraction": 1})
    assert check_records(ledger, {"M": 1})[0] == pytest.approx(5)


def test_the_compiled_loop_records_that_catch_too():
    ocean = changed(FULL, {"ages.M": 1, "max_catch_fraction": 1})
    paths = Futures(ocean, 0).run(ready_rule("constant-catch:catch=1e9", reference_of(ocean)))
    plain = plain_of({"M": 1})
    share = plain.catch(plain.steady(0), 5) / plain.exploitable(plain.steady(0))
    assert paths.archive.catch[1].item() == pytest.approx(share * sum(ocean.capacities.values()))


def test_the_manager_surveys_the_spawners_of_both_areas():
    settings = {"selectivity_50": 4, "selectivity_95": 5}
    ledger = played(FULL, "expander", 6, 0, {"ages": settings, "survey_sd": 0})
    assert assessment_of(ledger, 0).archive.spawners.item() == pytest.approx(check_records(ledger, settings)[1])
