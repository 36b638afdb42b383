"""A yearly scenario's reference points, and what its manager believes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.builtin import Yearly, average_year
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.management.rules import Reference
from fishbanks.numerics.compiling import Floats
from fishbanks.stocks.growth import LOGISTIC
from fishbanks.stocks.reference_points import LEVELS, ReferencePoints, search


@lru_cache(maxsize=32)
def reference_points(scenario: Yearly) -> dict[str, ReferencePoints]:
    """By species, for the stock that the manager believes in."""
    stock = scenario.stock
    exact = stock.msy_levels(stock.parameters(lambda _: np.ones(1)), average_year(scenario, lambda _: np.ones(1)))
    levels = LEVELS if exact is None else np.union1d(LEVELS, exact)
    factors = np.ones_like(levels)
    parameters, year = stock.parameters(lambda _: factors), average_year(scenario, lambda _: factors)

    def steady_states(at: Floats) -> Floats:
        biomass, catch = stock.equilibrium(parameters, year, at)
        is_reachable = (catch <= scenario.max_catch_fraction * biomass) | (not isinstance(scenario, Classic))
        return np.array([biomass, catch, *scenario.effort_and_profit(biomass, catch), is_reachable])

    areas = list(scenario.capacities)
    species = {name: [areas.index(area) for area in own] for name, own in scenario.species.items()}
    capacities = year.capacities[:, 0] * year.capacity_factor
    return search(steady_states, levels, capacities, species, None if exact is None else exact[0])


def reference_of(scenario: Yearly, starts: Sequence[float] | Floats | None = None) -> Reference:
    """What a rule is scaled to. `starts` are what each species is thought to begin with, if not the truth."""
    if starts is None:
        starts = [sum(scenario.start_stocks[area] for area in own) for own in scenario.species.values()]
    first, *others = parts = tuple(map(partial(_of_species, scenario), reference_points(scenario).values(), starts))
    sums: dict[str, Any] = {name: sum(getattr(part, name) for part in parts) for name in ("K", "msy", "bmsy", "start")}
    return replace(first, **sums, species=parts) if others else first


def _of_species(scenario: Yearly, points: ReferencePoints, start: float) -> Reference:
    if points.msy.catch <= 0:
        raise InputError("A harvest control rule needs a stock that regrows, and this one never does.")
    is_game = isinstance(scenario, Classic)
    return Reference(
        r=scenario.r if isinstance(scenario, Managed) else 4 * points.msy.catch / points.capacity,
        K=points.capacity,
        msy=points.msy.catch,
        bmsy=points.msy.stock,
        limit=scenario.limit,
        years=scenario.years,
        start=float(start),
        last_catch=scenario.last_catch,
        catchability=scenario.catchability,
        assessment_interval=scenario.assessment_interval,
        life_history=scenario.stock.life_history,
        is_estimated=scenario.assessment == "fitted",
        highest=points.capacity if is_game else np.inf,
        owner=partial(_owner, scenario, points) if is_game or scenario.price else None,
    )


def _owner(scenario: Yearly, points: ReferencePoints) -> dict[str, Any]:
    """The stock that a sole owner aims at in each year, and the growth that is expected before then."""
    if not isinstance(scenario, Managed) or scenario.order == "fish-first":
        no_growth = {"law": LOGISTIC, "law_shape": 1, "curve": (0.0, 0.0), "year_r": 0, "year_K": points.capacity}
        return {"target": points.mey.escapement, **no_growth}
    # SciPy is slow to import.
    from fishbanks.fishery.continuous.model import priced_model
    from fishbanks.fishery.continuous.singular_path import path_times, singular_path

    model, (rates, capacities) = priced_model(scenario), scenario.seasons()
    targets = np.interp(np.arange(scenario.years) + 1, path_times(model), singular_path(model), period=scenario.period)
    law = {"law": model["law"], "law_shape": model["shape"], "curve": scenario.stock.curve}
    return {"target": targets, "year_r": rates, "year_K": scenario.K * capacities, **law}
