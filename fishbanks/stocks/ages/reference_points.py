"""The fishing mortalities that managers aim at, or keep below."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats
from fishbanks.stocks.ages.equations import MAX_F, Life
from fishbanks.stocks.ages.equilibrium import Steady, lasting_recruits, per_recruit, spaced_efforts, steady

GRID_POINTS = 2001
# f(F + i·step) holds f(F) and step·f′(F), with none of the rounding error of a difference.
_STEP = 1e-30


class Points(NamedTuple):
    """None where F = 5 does not reach it."""

    fmsy: float | None
    msy: float | None
    ssb_msy: float | None
    ssb0: float
    f01: float | None
    fmax: float | None
    f_spr40: float | None


class Curves:
    """One stock's curves on a grid of F, on which each point is bracketed. `factor` is on every year's recruits."""

    def __init__(self, life: Life) -> None:
        self.life, self.F = life, spaced_efforts(life, np.linspace(0, 1, GRID_POINTS))
        self._each = per_recruit(life, self.F + _STEP * 1j)._replace(numbers=np.empty(0), caught=np.empty(0))
        self._fmsy: dict[float, float | None] = {}

    @cached_property
    def points(self) -> Points:
        life, fmsy, first_slope = self.life, self.fmsy(), self._each.catch[0].imag
        best = None if fmsy is None else steady(life, fmsy)
        return Points(
            fmsy=fmsy,
            msy=float(best.catch) if best else None,
            ssb_msy=float(best.spawners) if best else None,
            ssb0=life.ssb0,
            f01=self._first_zero(lambda each: each.catch.imag / first_slope - 0.1),
            fmax=self._first_zero(lambda each: each.catch.imag / first_slope),
            f_spr40=self._first_zero(lambda each: each.spawners.real * life.r0 / life.ssb0 - 0.4),
        )

    def fmsy(self, factor: float = 1.0) -> float | None:
        """The first peak of the lasting catch."""
        if factor not in self._fmsy:
            self._fmsy[factor] = self._first_zero(
                lambda each: (lasting_recruits(self.life, each.spawners, factor) * each.catch).imag / _STEP
            )
        return self._fmsy[factor]

    def highest_effort(self, factors: Any = 1.0) -> Floats:
        """The grid's first F under which the stock dies out, or else 5."""
        # Lasting recruits are linear in the factor, and this is the one that makes them 0.
        with np.errstate(over="ignore"):
            none, one = (lasting_recruits(self.life, self._each.spawners.real, factor) for factor in (0, 1))
        needed = -none / (one[0] - none[0])
        return np.asarray(self.F[np.clip(np.searchsorted(needed, factors), 1, GRID_POINTS - 1)])

    def effort_at(self, depletion: Floats) -> Floats:
        """About the F that holds the exploitable biomass at this share of the unfished one."""
        return np.asarray(np.interp(-depletion, *self._depletions))

    @cached_property
    def _depletions(self) -> tuple[Floats, Floats]:
        F = self.F[self.highest_effort() >= self.F]
        exploitable = steady(self.life, F).exploitable
        return -exploitable / exploitable[0], F

    def _first_zero(self, curve: Callable[[Steady], Any]) -> float | None:
        """Of a curve that falls through 0. One that begins there gives 0."""
        from fishbanks.numerics.calculus import root  # SciPy is slow to import.

        with np.errstate(all="ignore"):  # Far beyond the F that ends a stock, its numbers are too small to hold.
            if not len(past := np.flatnonzero(curve(self._each) <= 0)):
                return None
            if not past[0]:
                return 0.0
            low, high = self.F[past[0] - 1 : past[0] + 1]
            return min(MAX_F, root(lambda F: curve(per_recruit(self.life, F + _STEP * 1j)), low, high))
