"""The records of an earlier fishery, from which a manager who must estimate begins.

They come from the true stock, with luck of their own. They break off before year 1, so that a future starts just as it
does for a manager who knows.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.builtin import Yearly
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.managed import Shift
from fishbanks.management import closed_loop
from fishbanks.management.advice import EARLIER_SURVEYS, Archive
from fishbanks.management.estimation.estimator import Knowledge
from fishbanks.numerics.compiling import Floats, with_globals
from fishbanks.numerics.noise import lognormal

if TYPE_CHECKING:
    from fishbanks.fishery.futures import Futures

# Effort rises from nothing for two thirds of the history, and then falls to half of its peak.
_TIMES, _EFFORTS = (0, 2 / 3, 1), (0, 1, 0.5)
# The peak differs between futures, or the catches would tell Fmsy to anyone who knew this file.
PEAK_SD = 0.3


def knowledge_of(futures: "Futures") -> Knowledge:
    scenario, stock, survey = futures.scenario, futures.stock, futures.survey
    changes = {"years": scenario.history_years, "shift": Shift(), "strong_year": None, "lag": 0}
    earlier = scenario.model_copy(update={key: changes[key] for key in changes.keys() & type(scenario).model_fields})
    past = replace(futures, scenario=earlier, stream=f"{futures.stream}history ")
    unfished = stock.state_at(past.average.capacities * past.average.capacity_factor, past.average.capacities)
    paths, shares = past.new_paths(past.count), _shares_caught(scenario, past.draws("effort", PEAK_SD, years=1))

    def fish_by_effort(rule: object, year: int, species: int, archive: Archive, since: int) -> None:
        archive.advice[year + 1, species] = shares[year, species] * paths.biomass[year, species]

    kernels = {name: getattr(stock, name) for name in ("advance", "biomass", "monitor")}
    run_years = with_globals(closed_loop.run_years, advise_futures=fish_by_effort, **kernels)
    run_years(np.zeros(shares.shape[:2], []), past.model._replace(first_state=unfished), paths)
    was_missed = np.isnan(past.model.survey_noise[: earlier.years])
    return Knowledge(
        past_indices=np.where(was_missed, np.nan, paths.archive.indices[EARLIER_SURVEYS:]),
        past_catches=paths.archive.catch[1:],
        is_missed=np.zeros(survey.draws.shape, bool) if survey.is_missed is None else survey.is_missed,
        lag=scenario.lag,
        fishes_first=getattr(scenario, "order", None) == "fish-first",
        break_even=_break_even(scenario),
        discount=0.0 if isinstance(scenario, Classic) else scenario.discount,
    )


def _shares_caught(scenario: Yearly, draws: Floats) -> Floats:
    """As [year, species, future]. Twice the effort leaves the square of what was left."""
    course = np.interp(np.arange(1, scenario.history_years + 1) / scenario.history_years, _TIMES, _EFFORTS)
    at_msy = [points.msy for points in reference_points(scenario).values()]
    left_at_msy = np.array([[max(0.1, msy.escapement / msy.stock) if msy.catch else 1.0] for msy in at_msy])
    shares: Floats = 1 - left_at_msy ** (scenario.history_effort * course[:, None, None] * lognormal(draws, PEAK_SD))
    return shares


def _break_even(scenario: Yearly) -> tuple[float, ...]:
    """In a game it follows from the prices and the ships, which everybody knows."""
    if not isinstance(scenario, Classic):
        return (scenario.break_even,)
    densities, paying = np.linspace(0, 1, len(scenario.catch_share)), {}
    for name, area in scenario.areas.items():
        share = area.ship_cost / max(area.best_catch * scenario.fish_price, 1e-9)
        paying[name] = np.interp(share, np.maximum.accumulate(scenario.catch_share), densities)
    return tuple(float(np.mean([paying[area] for area in own])) for own in scenario.species.values())
