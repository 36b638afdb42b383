"""The oceans that a host can choose. docs/study/models.md gives their equations."""

from fishbanks.errors import unknown_name
from fishbanks.fishery.scenarios.classic import Area, Classic
from fishbanks.fishery.scenarios.continuous import OpenAccess, Season
from fishbanks.fishery.scenarios.nature import OceanGrowth, OceanKind
from fishbanks.settings.base import new_default


class TwoSpeciesSea(Classic):
    """The game with a predator and its prey: without the prey, the predator hardly regrows."""

    ocean: OceanKind = new_default(Classic, "ocean", "two-species")
    growth: OceanGrowth = new_default(Classic, "growth", "interacting")
    deep: Area = Area(capacity=800, start_density=0.85, best_catch=25, ship_cost=250)
    coast: Area = Area(capacity=400, start_density=0.85, best_catch=20, ship_cost=200)


class SeasonalSea(Classic):
    """The game with a cycle of good and bad years: a fleet built in the good ones is too large for the bad."""

    ocean: OceanKind = new_default(Classic, "ocean", "seasonal")
    r_season: Season = Season(amplitude=0.8, peak=1 / 6)
    deep: Area = Area(capacity=600, start_density=5 / 6, best_catch=25, ship_cost=250)
    coast: Area = Area(capacity=350, start_density=0.8, best_catch=15, ship_cost=150)


class NoisySea(Classic):
    """The game with runs of good and bad luck in regrowth, which hide what fishing does."""

    ocean: OceanKind = new_default(Classic, "ocean", "noisy")
    process_sd: float = new_default(Classic, "process_sd", 0.5)
    process_autocorrelation: float = new_default(Classic, "process_autocorrelation", 0.3)
    noise_sd: float = new_default(Classic, "noise_sd", 0.05)
    deep: Area = Area(capacity=700, start_density=5 / 6, best_catch=25, ship_cost=250)
    coast: Area = Area(capacity=400, start_density=0.8, best_catch=15, ship_cost=150)


class CrayfishLake(Classic):
    """The game with the crayfish of `open-access`, which regrow fast, and then collapse with little warning."""

    ocean: OceanKind = new_default(Classic, "ocean", "crayfish")
    growth: OceanGrowth = new_default(Classic, "growth", OpenAccess().growth)
    r: float = new_default(Classic, "r", OpenAccess().r)
    fish_price: float = new_default(Classic, "fish_price", 10)
    # If a tenth escaped the traps, the lake would be full again within three years.
    max_catch_fraction: float = new_default(Classic, "max_catch_fraction", 0.999)
    deep: Area = Area(capacity=800, start_density=0.9, best_catch=50, ship_cost=250)
    coast: Area = Area(capacity=400, start_density=0.9, best_catch=30, ship_cost=150)


class CodBank(Classic):
    """The game with the cod of `ages`: a large stock of old fish, which is slow to grow back once they are gone."""

    ocean: OceanKind = new_default(Classic, "ocean", "ages")
    growth: OceanGrowth = new_default(Classic, "growth", "ages")
    deep: Area = Area(capacity=1600, start_density=0.9, best_catch=25, ship_cost=250)
    coast: Area = Area(capacity=950, start_density=0.9, best_catch=15, ship_cost=150)


OCEANS: dict[str, type[Classic]] = {
    "classic": Classic,
    "two-species": TwoSpeciesSea,
    "seasonal": SeasonalSea,
    "noisy": NoisySea,
    "crayfish": CrayfishLake,
    "ages": CodBank,
}


def ocean_named(name: str) -> Classic:
    if name not in OCEANS:
        raise unknown_name("ocean", name, OCEANS)
    return as_stored(OCEANS[name]())


def as_stored(ocean: Classic) -> Classic:
    """A plain `Classic`, which is what a stored game reads back."""
    return Classic.model_validate(ocean.model_dump())
