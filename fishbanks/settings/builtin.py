"""The scenarios that come with Fishbanks."""

from fishbanks.errors import unknown_name
from fishbanks.settings.base import Settings, summary_line
from fishbanks.settings.classic import Classic
from fishbanks.settings.continuous import Noisy, OneStock, OpenAccess, Optimal, OptimalGompertz, Seasonal
from fishbanks.settings.managed import Managed
from fishbanks.settings.oceans import CrayfishLake, NoisySea, SeasonalSea, TwoSpeciesSea
from fishbanks.settings.pulses import OptimalPulses, TwoSpecies

BUILT_IN: dict[str, type[Settings]] = {
    "classic": Classic,
    "game-two-species": TwoSpeciesSea,
    "game-seasonal": SeasonalSea,
    "game-noisy": NoisySea,
    "game-crayfish": CrayfishLake,
    "managed": Managed,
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
