"""The managed year of any stock, for many futures side by side: survey, advise, fish, advance."""

from typing import Any, NamedTuple

from fishbanks.management.advice import Archive, advise_futures
from fishbanks.management.survey import observe, observe_signs
from fishbanks.numerics.compiling import Floats, Records, kernel, plain_or_compiled
from fishbanks.stocks.base import Conditions, Stock

# Each stands for a kind's own kernel, which takes its place in a copy of `run_years`.
advance, biomass, monitor = Stock.advance, Stock.biomass, Stock.monitor


class OperatingModel(NamedTuple):
    """The truth, which no rule changes. All areas are one species, or else each is its own."""

    parameters: Any
    first_state: Floats
    capacities: Floats  # [area, future]
    rates: Floats  # [future]
    capacity_factors: Floats  # [year], as is the next.
    rate_factors: Floats
    growth_noise: Floats  # [year, area, future], as are the shocks. One row stands for all years.
    shocks: Floats
    lag: int
    survey_noise: Floats  # [year, species, future]
    catch_noise: Floats  # [year, species, future]: the catch for a unit of advice.
    max_catch_fraction: float
    limits_catch: bool  # Whether `advance` may change the catch.


class Paths(NamedTuple):
    """What happens, as [year, species or area, future]. Where each area is a species, they are the same arrays."""

    biomass: Floats
    area_biomass: Floats
    area_catch: Floats  # It begins a year before the start, as the archive's does.
    states: Floats  # This year's and the next, in turn.
    archive: Archive
    signs: Floats  # [year, sign, area, future]. It has no years unless the stock is monitored.


@plain_or_compiled
def conditions_in(model: OperatingModel, year: int) -> Conditions:
    noise, shocks = model.growth_noise[year % len(model.growth_noise)], model.shocks[year % len(model.shocks)]
    season = model.capacity_factors[year], model.rate_factors[year]
    return Conditions(model.capacities, model.rates, season[0], season[1], noise, shocks)


@kernel
def fish(most: float, stocks: Floats, advice: Floats, noise: Floats, catch: Floats) -> None:
    """Write each species' catch: the advice with its error, and never more than the share `most` of the stock."""
    for species in range(len(catch)):
        stock, advised, error, caught = stocks[species], advice[species], noise[species], catch[species]
        for future in range(len(caught)):
            caught[future] = min(most * stock[future], advised[future] * error[future])


@kernel
def _pool(areas: Floats, total: Floats) -> None:
    for future in range(len(total)):
        total[future] = 0.0
    for area in areas:
        for future in range(len(total)):
            total[future] += area[future]


@kernel
def _spread(catch: Floats, total: Floats, areas: Floats, written: Floats) -> None:
    """The same share of each area's biomass is caught."""
    for area in range(len(areas)):
        for future in range(len(total)):
            written[area, future] = areas[area, future] * (catch[future] / total[future]) if total[future] else 0.0


def run_years(rules: Records, model: OperatingModel, paths: Paths) -> None:
    """Fill `paths` from the first state. `rules` has the rule's numbers for each year and species."""
    archive, is_pooled = paths.archive, paths.biomass.shape[1] < paths.area_biomass.shape[1]
    state = model.first_state
    for year in range(len(rules) + 1):
        biomass(model.parameters, state, paths.area_biomass[year])
        if is_pooled:
            _pool(paths.area_biomass[year], paths.biomass[year, 0])
        if len(paths.signs):
            monitor(model.parameters, state, paths.signs[year])
        if year == len(rules):
            break
        observe(model.survey_noise, model.lag, year, paths.biomass, archive.indices)
        if len(paths.signs):
            observe_signs(model.survey_noise, model.lag, year, paths.signs, archive)
        for species in range(rules.shape[1]):
            advise_futures(rules[year, species], year, species, archive, 0)
        noise, catch = model.catch_noise[year % len(model.catch_noise)], archive.catch[year + 1]
        fish(model.max_catch_fraction, paths.biomass[year], archive.advice[year + 1], noise, catch)
        if is_pooled:
            _spread(catch[0], paths.biomass[year, 0], paths.area_biomass[year], paths.area_catch[year + 1])
        advance(model.parameters, conditions_in(model, year), state, paths.area_catch[year + 1], paths.states[year % 2])
        if is_pooled and model.limits_catch:
            _pool(paths.area_catch[year + 1], catch[0])
        state = paths.states[year % 2]
