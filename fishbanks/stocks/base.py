"""The contract of a stock that is stepped by years.

A state is an array of [component, future]. Catch and biomass are arrays of [area, future], and a game is one future.
"""

from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats, kernel
from fishbanks.settings.base import Settings

# Given a setting's name, each future's factor on it.
Factors = Callable[[str], Floats]
# What `monitor` writes. Each adds up over areas.
SIGNS = SPAWNERS, MEASURED, SUMMED_LENGTH = range(3)


class Conditions(NamedTuple):
    """What one year brings."""

    capacities: Floats  # [area, future]: the unfished biomass, K.
    rates: Floats  # [future]: the factor on growth, r.
    capacity_factor: float  # This year's season and regime, as is the next.
    rate_factor: float
    growth_noise: Floats  # [area, future]: a factor on growth with a mean of 1.
    shocks: Floats  # [area, future]: a factor on the whole stock with a mean of 1.


class Stock(Settings):
    """A kind's settings and equations. The defaults suit one whose state is just biomass, and which is fished first."""

    # Whether it gets a scenario under its own name, and is a choice of `growth` in the game.
    HAS_OWN_SCENARIO: ClassVar[bool] = True

    def parameters(self, factors: Factors) -> Any:
        """What the kernels get in place of `self`: by default, the settings as a record of numbers."""
        return np.rec.array([tuple(dict(self).values())], [(name, "f8") for name, _ in self])[0]

    def first_state(self, biomass: Floats) -> Floats:
        return biomass.copy()

    @staticmethod
    def advance(stock: Any, conditions: Conditions, state: Floats, catch: Floats, following: Floats) -> None:
        """A kernel that writes next year's state into `following`. No catch is above its area's biomass."""
        raise NotImplementedError

    @staticmethod
    @kernel
    def biomass(stock: Any, state: Floats, written: Floats) -> None:
        """A kernel that writes what can be caught in each area: by default, the first rows of the state."""
        for area in range(len(written)):
            for future in range(written.shape[1]):
                written[area, future] = state[area, future]

    def equilibrium(self, parameters: Any, conditions: Conditions, levels: Floats) -> tuple[Floats, Floats]:
        """The biomass before fishing, and the catch that holds it there for ever.

        `levels` pick the steady states, from 0 for an empty area to 1 for an unfished one.
        """
        held = levels * conditions.capacities * conditions.capacity_factor
        if self.first_state(held).shape != held.shape:  # A kernel would write past the end of its arrays.
            raise TypeError(f"{type(self).__name__} needs its own equilibrium, since its state is more than biomass.")
        following = np.empty_like(held)
        self.advance(parameters, conditions, held, np.zeros_like(held), following)
        surplus = np.maximum(0, following - held)
        return held + surplus, surplus

    def msy_levels(self, parameters: Any) -> Floats | None:
        """Each future's level of greatest catch, if a formula gives it. Otherwise it is searched for."""
        return None
