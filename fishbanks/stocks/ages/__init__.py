"""Fish of every age, which grow, mature and enter the fishery as they get older. docs/study/ages.md has the equations.

Its biomass is the exploitable one, Σ N·s·w.
"""

import math
from functools import lru_cache
from typing import Any, ClassVar, Literal, Self

import numpy as np
from pydantic import model_validator

from fishbanks.numerics.compiling import Floats
from fishbanks.settings.base import HUGE, WithPresets, setting
from fishbanks.stocks.ages import reports, year
from fishbanks.stocks.ages.equations import MAX_F, Life, length_at, ogive
from fishbanks.stocks.ages.equilibrium import lasting_recruits, per_recruit, share_of_efforts, spaced_efforts
from fishbanks.stocks.ages.presets import PRESETS
from fishbanks.stocks.ages.reference_points import Curves
from fishbanks.stocks.base import Conditions, Factors, LifeHistory, Report, Stock


def _of_preset(name: str, meaning: str, unit: str = "", **limits: float) -> Any:
    return setting(PRESETS["cod"][name], meaning, unit, **limits)


def _age(name: str, meaning: str) -> Any:
    return _of_preset(name, meaning, "years", ge=-1e4, le=1e4)


class Ages(Stock, WithPresets):
    """One stock with ages: cod, sardine or orange roughy, whose fish grow, mature and are caught as they get older."""

    PRESETS: ClassVar[dict[str, dict[str, Any]]] = PRESETS
    LIMITS_CATCH = True
    HAS_LOGNORMAL_NOISE = True

    preset: Literal["cod", "sardine", "roughy"] = setting("cod", "The fish whose values fill those that are not given")
    max_age: int = _of_preset("max_age", "Oldest age, which holds all older fish too", "years", ge=2, le=500)
    M: float = _of_preset("M", "Natural mortality", "a year", gt=0, le=100)
    linf: float = _of_preset("linf", "Length that an old fish nears", "length", gt=0, le=HUGE)
    k: float = _of_preset("k", "How fast a fish nears that length", "a year", gt=0, le=1000)
    t0: float = _of_preset("t0", "Age at which the length would be 0", "years", ge=-1e4, lt=1)
    weight_a: float = _of_preset("weight_a", "Weight of a fish of length 1", "biomass", gt=0, le=HUGE)
    weight_b: float = _of_preset("weight_b", "Power of length in a fish's weight", gt=0, le=100)
    maturity_50: float = _age("maturity_50", "Age at which half of the fish spawn")
    maturity_95: float = _age("maturity_95", "Age at which 95% spawn")
    selectivity_50: float = _age("selectivity_50", "Age at first capture, at which the gear takes half as many")
    selectivity_95: float = _age("selectivity_95", "Age at which the gear takes 95% as many as it can")
    steepness: float = _of_preset("steepness", "Share of r0 that a fifth of the unfished spawners give", gt=0.2, le=1)
    r0: float = setting(1e6, "Recruits to the unfished stock", "fish a year", gt=0, le=1e30)
    F: float | None = setting(None, "Fishing mortality of every year, in place of a rule", "a year", ge=0, le=MAX_F)

    @model_validator(mode="after")
    def _can_live(self) -> Self:
        for curve in ("maturity", "selectivity"):
            half, most = (getattr(self, f"{curve}_{percent}") for percent in (50, 95))
            if most <= half:
                raise ValueError(f"{curve}_95 ({most:g}) must be above {curve}_50 ({half:g})")
        life = self.life
        for name, shares in (("maturity", life.maturity), ("selectivity", life.selectivity)):
            if shares[-1] < 1e-100:
                raise ValueError(f"No fish reaches {name}_50: lower it, or raise max_age ({self.max_age})")
        if not all(1e-100 < size < 1e100 for size in (life.ssb0, life.capacity)):
            raise ValueError(
                f"The unfished stock would have {life.ssb0:g} of spawners and {life.capacity:g} to catch, which is"
                " beyond what can be computed. Check M, r0, linf, weight_a and weight_b"
            )
        return self

    @property
    def life(self) -> Life:
        """The schedules by age, with the unfished biomass."""
        return _life_of(self)

    @property
    def curves(self) -> Curves:
        return _curves_of(self)

    @property
    def own_capacity(self) -> float:
        return self.life.capacity

    @property
    def life_history(self) -> LifeHistory:
        life = self.life
        return LifeHistory(life.ssb0 / life.capacity, self.linf, self.k, life.first_length)

    @property
    def fixed_fishing(self) -> str | None:
        return None if self.F is None else "F"

    def parameters(self, factors: Factors) -> Life:
        return self.life

    def state_at(self, biomass: Floats, capacities: Floats) -> Floats:
        """With the ages that a steady F leaves at this biomass, so a depleted stock has few old fish."""
        F, places = np.unique(self.curves.effort_at(biomass / capacities).ravel(), return_inverse=True)
        blocks = year.steady_blocks(self.life, F, places, biomass.ravel())
        return np.ascontiguousarray(np.vstack(np.hsplit(blocks, len(biomass))))

    advance: ClassVar = staticmethod(year.advance)
    biomass: ClassVar = staticmethod(year.exploitable)
    monitor: ClassVar = staticmethod(year.monitor)

    def equilibrium(self, parameters: Life, conditions: Conditions, levels: Floats) -> tuple[Floats, Floats]:
        """The levels run from the F that ends the stock, or 5, down to an F of 0."""
        life, factors = parameters, conditions.rates * conditions.rate_factor
        F = spaced_efforts(life, 1 - levels, self.curves.highest_effort(factors))
        efforts, places = np.unique(F.ravel(), return_inverse=True)  # Most futures have the same.
        each, places = per_recruit(life, efforts), places.reshape(F.shape)
        with np.errstate(over="ignore"):
            recruits = np.maximum(0, lasting_recruits(life, each.spawners[places], factors))
        recruits = recruits * conditions.capacities * conditions.capacity_factor / life.capacity
        return recruits * each.exploitable[places], recruits * each.catch[places]

    def msy_levels(self, parameters: Life, conditions: Conditions) -> Floats:
        """If the catch still rises at F = 5, that is the best that can be done."""
        factors, places = np.unique(conditions.rates * conditions.rate_factor, return_inverse=True)
        F = np.array([MAX_F if peak is None else peak for peak in map(self.curves.fmsy, factors.tolist())])
        return np.asarray(1 - share_of_efforts(parameters, F, self.curves.highest_effort(factors)))[places]

    def analysis(self) -> Report:
        return reports.analysis(self.curves)

    def history(self, states: Floats) -> Report:
        return reports.history(self.life, states)


@lru_cache(maxsize=64)
def _life_of(stock: Ages) -> Life:
    ages, growth = np.arange(1.0, stock.max_age + 1), (stock.linf, stock.k, stock.t0)
    with np.errstate(all="ignore"):  # The settings' own check says what is wrong.
        life = Life(
            M=stock.M,
            steepness=stock.steepness,
            r0=stock.r0,
            length=(length := length_at(ages, *growth)),
            weight=stock.weight_a * length**stock.weight_b,
            maturity=ogive(ages, stock.maturity_50, stock.maturity_95),
            selectivity=ogive(ages, stock.selectivity_50, stock.selectivity_95),
            first_length=float(length_at(np.clip([stock.selectivity_50], 1, stock.max_age), *growth)[0]),
            fixed_F=math.nan if stock.F is None else stock.F,
        )
        unfished = per_recruit(life, 0.0)
        return life._replace(ssb0=float(stock.r0 * unfished.spawners), capacity=float(stock.r0 * unfished.exploitable))


@lru_cache(maxsize=16)
def _curves_of(stock: Ages) -> Curves:
    return Curves(stock.life)


STOCK = Ages
