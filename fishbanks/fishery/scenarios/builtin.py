"""The scenarios that come with Fishbanks. The two yearly families share their names, so one engine serves both."""

import numpy as np

from fishbanks.errors import unknown_name
from fishbanks.fishery.experiment.scenario import Experiment
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.continuous import Noisy, OneStock, OpenAccess, Optimal, OptimalGompertz, Seasonal
from fishbanks.fishery.scenarios.managed import ADDED_KINDS, Managed, ManagedStock, managed_scenario
from fishbanks.fishery.scenarios.oceans import OCEANS
from fishbanks.fishery.scenarios.pulses import OptimalPulses, TwoSpecies
from fishbanks.settings.base import Settings, summary_line
from fishbanks.stocks.base import Conditions, Factors

BUILT_IN: dict[str, type[Settings]] = {
    **{name if kind is Classic else f"game-{name}": kind for name, kind in OCEANS.items()},
    "managed": Managed,
    **{name.replace("_", "-"): managed_scenario(kind) for name, kind in ADDED_KINDS.items()},
    "grounds": Grounds,
    "experiment": Experiment,
    "one-stock": OneStock,
    "seasonal": Seasonal,
    "noisy": Noisy,
    "open-access": OpenAccess,
    "optimal": Optimal,
    "optimal-gompertz": OptimalGompertz,
    "two-species": TwoSpecies,
    "optimal-pulses": OptimalPulses,
}


def built_in(name: str) -> Settings:
    if name not in BUILT_IN:
        raise unknown_name("scenario", name, BUILT_IN)
    return BUILT_IN[name]()


def name_of(scenario: Settings) -> str:
    return next(name for name, kind in BUILT_IN.items() if type(scenario) is kind)


def summary_of(scenario: Settings) -> str:
    return summary_line(type(scenario))


Yearly = ManagedStock | Classic


def average_year(scenario: Yearly, factors: Factors) -> Conditions:
    """With no luck, and before any shift of regime."""
    capacities = np.outer(list(scenario.capacities.values()), factors("K"))
    (rate, capacity_factor), no_luck = scenario.average_season, np.ones_like(capacities)
    return Conditions(capacities, factors("r"), float(capacity_factor), float(rate), no_luck, no_luck)
