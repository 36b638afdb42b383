"""Words and figures name the biomass on which risk is judged."""

import pytest

from fishbanks.fishery.scenarios.builtin import built_in
from fishbanks.settings.base import changed
from fishbanks.studies.compare import ignorance, words
from fishbanks.studies.compare.pictures import plots_of
from fishbanks.studies.compare.running import prepared
from fishbanks.studies.run import run_once


def labels(plot):
    return {mark.label for mark in plot.panels[0].marks}


@pytest.mark.parametrize(("gear", "has_limit"), [({}, True), ({"selectivity_50": 8, "selectivity_95": 9}, False)])
def test_blim_is_drawn_only_where_the_stock_shown_is_the_spawners(gear, has_limit):
    scenario = changed(built_in("ages"), gear | {"years": 12})
    study = prepared(scenario, "ices", 10, 0, "all")()
    (stock,) = (plot for plot in plots_of(study) if plot.name == "stock")
    assert "spawners below 20% of their unfished weight" in words.notes(study)[0]
    assert ("Blim" in labels(stock)) == ("Blim" in labels(run_once(scenario, 0).plots[0])) == has_limit


@pytest.mark.parametrize(("name", "is_wrong"), [("managed", False), ("ages", True)])
def test_a_report_says_when_the_managers_model_is_not_the_stocks(name, is_wrong):
    study = prepared(changed(built_in(name), {"assessment": "fitted", "years": 5}), "ices", 2, 0, "all")()
    assert ("does not follow that model" in ignorance.notes(study)[0]) == is_wrong
