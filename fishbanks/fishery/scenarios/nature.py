"""How an ocean of the game regrows: its law, its good and bad years, and its noise. Stored games hold these."""

from statistics import fmean
from typing import TYPE_CHECKING, Annotated, Literal, Self

import numpy as np
from pydantic import Field, create_model, model_validator

from fishbanks.fishery.scenarios.continuous import Growing, Season
from fishbanks.fishery.scenarios.managed import ADDED_KINDS, Managed, Shift
from fishbanks.settings.base import Items, Settings, new_default, setting
from fishbanks.stocks.base import Stock
from fishbanks.stocks.growth import LAWS, Law
from fishbanks.stocks.interacting import Pair
from fishbanks.stocks.production import GAME_CAPACITY, GAME_REGROWTH, Order, production_of

OceanKind = Literal["classic", "two-species", "seasonal", "noisy", "crayfish", "ages", "custom"]
Regrowth = Annotated[float, Field(ge=0, le=1e9)]
# A stock is counted once a year, so a shorter swing would be seen as some other one, or not at all.
SHORTEST_SWING = 2


if TYPE_CHECKING:
    OceanGrowth = str
    _AddedKinds = Settings
else:  # Each added kind of stock is a choice of `growth`, with a group of settings under its name.
    OceanGrowth = Literal[Law, "interacting", *ADDED_KINDS]
    _GROUPS = {name: (kind, kind()) for name, kind in ADDED_KINDS.items()}
    _AddedKinds = create_model("Kinds", __base__=Settings, **_GROUPS)


class Nature(_AddedKinds):
    ocean: OceanKind = setting("classic", "Kind of ocean, by which the pages name it and its two areas")
    growth: OceanGrowth = setting("table", "Growth law; interacting makes each area a species")
    r: float = setting(1, "Growth rate; for the table or two species, a factor on growth", "a year", gt=0, le=20)
    pella_shape: float = new_default(Growing, "pella_shape", 1)
    allee_threshold: float = new_default(Growing, "allee_threshold", 0.2)
    regrowth: Items[Regrowth] = setting(
        GAME_REGROWTH,
        "The table: regrowth at evenly spaced densities from 0 to 1",
        "fish a year",
        min_length=2,
        max_length=1001,
    )
    regrowth_capacity: float = setting(GAME_CAPACITY, "Capacity for which regrowth is given", "fish", ge=1, le=1e9)
    order: Order = new_default(Managed, "order", "fish-first")
    pair: Pair = Pair()

    period: float = new_default(Managed, "period", 6)
    r_season: Season = Season()
    K_season: Season = Season()  # A factor on each area's capacity, so its mean is 1.

    process_sd: float = new_default(Managed, "process_sd", 0)
    process_autocorrelation: float = new_default(Managed, "process_autocorrelation", 0)
    noise_sd: float = new_default(Managed, "noise_sd", 0)
    shift: Shift = Shift()

    @model_validator(mode="after")
    def _every_setting_of_growth_counts(self) -> Self:
        own_settings = {
            "pella": ["pella_shape"],
            "allee": ["allee_threshold"],
            "table": ["regrowth", "regrowth_capacity"],
            "interacting": ["pair"],
        } | {name: [name] for name in ADDED_KINDS}
        for law, names in own_settings.items():
            if self.growth != law:
                self.refuse_unused(f"unless growth is {law}", *names)
        if self.growth not in LAWS:
            self.refuse_unused(f"while growth is {self.growth}", "order")
        if self.growth in ADDED_KINDS and (fixed := self.stock.fixed_fishing):
            raise ValueError(f"{self.growth}.{fixed} cannot be set in a game, where the ships decide the catch")
        if not self.process_sd:
            self.refuse_unused("while process_sd is 0", "process_autocorrelation")
        return self

    @model_validator(mode="after")
    def _seasons_can_be_felt(self) -> Self:
        self.r_season.check_positive("r", self.r, may_touch_zero=True)
        if self.K_season.amplitude >= min(self.K_season.series, default=1):
            raise ValueError("K_season is a factor on capacity, and must stay above 0: lower K_season.amplitude")
        if not self.is_seasonal:
            self.refuse_unused("unless r_season or K_season varies", "period")
        for name, season in (("r_season", self.r_season), ("K_season", self.K_season)):
            season.refuse_idle_swing(name)
            if self.period < SHORTEST_SWING * season.cycles:
                raise ValueError(f"A swing must last {SHORTEST_SWING} years: raise period, or lower {name}.cycles")
        return self

    @model_validator(mode="after")
    def _is_what_it_is_called(self) -> Self:
        needs = {
            "two-species": (self.has_two_species, "growth=interacting"),
            "seasonal": (self.is_seasonal, "an r_season or K_season that varies"),
            "noisy": (bool(self.process_sd or self.noise_sd), "a process_sd or noise_sd above 0"),
            "crayfish": (self.growth == "logistic", "growth=logistic"),
            "ages": (self.growth == "ages", "growth=ages"),
        }
        is_met, need = needs.get(self.ocean, (True, ""))
        if not is_met:
            raise ValueError(f"ocean={self.ocean} is only a name, and needs {need}. Set that, or set ocean=custom")
        return self

    @property
    def has_two_species(self) -> bool:
        return self.growth == "interacting"

    @property
    def is_seasonal(self) -> bool:
        return self.r_season.varies or self.K_season.varies

    @property
    def stock(self) -> Stock:
        if self.growth in LAWS:
            return production_of(self, np.array(self.regrowth) / self.regrowth_capacity)
        kind: Stock = self.pair if self.has_two_species else getattr(self, self.growth)
        return kind

    @property
    def average_season(self) -> tuple[float, float]:
        """The factors on growth and on capacity."""
        return self.r * fmean(self.r_season.series or [1]), fmean(self.K_season.series or [1])
