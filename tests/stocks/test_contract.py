"""What every kind of yearly stock must do, in each scenario that holds one. They are found, and not listed."""

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.reference_points import reference_of, reference_points
from fishbanks.fishery.scenarios.builtin import BUILT_IN, Yearly
from fishbanks.fishery.scenarios.managed import ADDED_KINDS, managed_scenario
from fishbanks.management.rules._ready import ready_rule
from fishbanks.settings.base import changed
from fishbanks.stocks import stock_kinds
from fishbanks.stocks.base import Stock

SCENARIOS = {name: kind() for name, kind in BUILT_IN.items() if issubclass(kind, Yearly)}
SCENARIOS |= {f"classic with {name}": changed(SCENARIOS["classic"], {"growth": name}) for name in ADDED_KINDS}
SCENARIOS["classic, grow-first"] = changed(SCENARIOS["classic"], {"order": "grow-first"})
SCENARIOS["managed, fish-first"] = changed(SCENARIOS["managed"], {"order": "fish-first"})
each = pytest.mark.parametrize("scenario", SCENARIOS.values(), ids=SCENARIOS)


def test_every_kind_is_in_a_scenario():
    assert {type(scenario.stock) for scenario in SCENARIOS.values()} == set(stock_kinds().values())


@each
def test_the_first_state_has_the_biomass_asked_for(scenario):
    future, stocks = Futures(scenario, 0), {area: 0.37 * K for area, K in scenario.capacities.items()}
    assert future.stocks_of(future.state_of(stocks)) == pytest.approx(stocks)


@each
def test_left_alone_it_fills_the_sea_and_caught_whole_it_does_not(scenario):
    future = Futures(scenario, 0)
    spared = emptied = future.state_of({area: K / 2 for area, K in scenario.capacities.items()})
    for _ in range(300):
        spared, emptied = future.advance(spared, {}, None), future.advance(emptied, future.stocks_of(emptied), None)
    assert future.stocks_of(spared) == pytest.approx(scenario.capacities, rel=1e-3)
    assert sum(future.stocks_of(emptied).values()) < 0.01 * sum(scenario.capacities.values())


@each
def test_its_equilibrium_is_where_its_years_settle(scenario):
    """Expected: stepping the stock under the equilibrium's own share of catch, which is a separate method."""
    future, areas = Futures(scenario, 0), list(scenario.capacities)
    biomass, catch = future.stock.equilibrium(future.model.parameters, future.average, np.full((len(areas), 1), 0.7))
    state, rates = future.state_of(scenario.capacities), dict(zip(areas, (catch / biomass).flat, strict=True))
    for _ in range(500):
        state = future.advance(state, {area: rates[area] * B for area, B in future.stocks_of(state).items()}, None)
    assert list(future.stocks_of(state).values()) == pytest.approx(biomass.ravel(), rel=1e-6)
    assert (catch > 0).all()


@each
def test_the_compiled_loop_and_the_models_years_agree(scenario):
    """The first of many futures, against that future alone when it is given the same catches, one year at a time."""
    reference = reference_of(scenario)
    paths = Futures(scenario, 5, count=7).run(ready_rule("constant-effort", reference))
    alone, areas = Futures(scenario, 5), list(scenario.capacities)
    state, seen = alone.state_of(scenario.start_stocks), alone.assessment()
    for year in range(1, scenario.years + 1):
        # A game's manager scales a rule to the first survey, and this rule does not read that.
        advice = seen.terms(policy := scenario.policy_in(1).model_copy(update={"rule": "constant-effort"})).allowed
        assert list(advice.values()) == pytest.approx(paths.archive.advice[year, :, 0])
        state = alone.advance(state, caught := dict(zip(areas, paths.area_catch[year, :, 0], strict=True)), year)
        assert list(alone.stocks_of(state).values()) == pytest.approx(paths.area_biomass[year, :, 0])
        seen.add_year(paths.archive.catch[year, :, 0], list(advice.values()), alone.stocks_of(state), policy, caught)
    assert (paths.biomass >= 0).all()
    assert len(np.unique(paths.biomass[-1].sum(axis=0))) == 7


@each
def test_it_can_be_run_swept_compared_and_analysed(scenario):
    summary = fishbanks.run(scenario, rule="ices").summary
    swept = fishbanks.sweep(scenario, {"lag": (scenario.lag, scenario.lag + 1, 1)}, rule="ices").tables["grid"]
    measure = "total_catch" if "total_catch" in summary else "mean_catch"
    assert swept[measure][0] == summary[measure] != swept[measure][1]
    none, heavy = fishbanks.compare(scenario, ["none", "constant-effort:rate=0.9"], replicates=50).options["rules"]
    assert none["indicators"]["risk3"] == 0 < heavy["indicators"]["risk3"]
    msy = sum(points.msy.catch for points in reference_points(scenario).values())
    assert fishbanks.analyse(scenario).summary["msy_catch"] == pytest.approx(msy)


def test_a_state_of_several_rows_needs_its_own_equilibrium():
    class TwoRows(Stock):
        def first_state(self, biomass):
            return np.vstack([biomass, biomass])

    with pytest.raises(TypeError, match="TwoRows needs its own equilibrium"):
        TwoRows().equilibrium(None, Futures(SCENARIOS["managed"], 0).average, np.ones((1, 1)))


def test_a_setting_cannot_take_the_name_of_the_managers():
    class Slow(Stock):
        lag: int = 3

    with pytest.raises(TypeError, match="rename its setting lag"):
        managed_scenario(Slow)
