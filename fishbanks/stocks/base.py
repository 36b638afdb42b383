"""The contract of a stock that is stepped by years.

A state is an array of [component, future]. Catch and biomass are arrays of [area, future], and a game is one future.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

import numpy as np

from fishbanks.files.plots import Plot
from fishbanks.numerics.compiling import Floats, kernel
from fishbanks.settings.base import Settings

# Given a setting's name, each future's factor on it.
Factors = Callable[[str], Floats]
# The spawning biomass; and of last year's catch from the length at first capture up, its number and its summed length.
SIGNS = SPAWNERS, MEASURED, SUMMED_LENGTH = range(3)


class Conditions(NamedTuple):
    """What one year brings."""

    capacities: Floats  # [area, future]: the unfished biomass, K.
    rates: Floats  # [future]: the factor on growth, r.
    capacity_factor: float  # This year's season and regime, as is the next.
    rate_factor: float
    growth_noise: Floats  # [area, future]: a factor on growth with a mean of 1.
    shocks: Floats  # [area, future]: a factor on the whole stock with a mean of 1.


class LifeHistory(NamedTuple):
    """What a manager knows of a fish that has lengths."""

    spawning_share: float  # The unfished spawning biomass over K.
    linf: float
    k: float
    first_length: float  # Lc, the length at first capture.


class Report(NamedTuple):
    """What a kind adds to a command's result. A table is its columns by name."""

    summary: Mapping[str, object] = {}
    tables: Mapping[str, Mapping[str, Any]] = {}
    plots: Sequence[Plot] = ()


class Stock(Settings):
    """A kind's settings and equations. The defaults suit one whose state is just biomass, and which is fished first."""

    # Whether it gets a scenario under its own name, and is a choice of `growth` in the game.
    HAS_OWN_SCENARIO: ClassVar[bool] = True
    # Whether `advance` writes into `catch` what could really be caught. Nothing else then limits it to the biomass.
    LIMITS_CATCH: ClassVar[bool] = False
    # Whether `growth_noise` is exp(ε − σ²/2), and not 1 + ε.
    HAS_LOGNORMAL_NOISE: ClassVar[bool] = False

    @property
    def own_capacity(self) -> float | None:
        """K, if it follows from the settings. The kind's scenario then has no setting for it."""
        return None

    @property
    def life_history(self) -> LifeHistory | None:
        """A kind that has one has a `monitor` too."""
        return None

    @property
    def fixed_fishing(self) -> str | None:
        """The name of a setting that is given, and under which `advance` sets the catch whatever a rule advises."""
        return None

    def parameters(self, factors: Factors) -> Any:
        """What the kernels get in place of `self`: by default, the settings as a record of numbers."""
        return np.rec.array([tuple(dict(self).values())], [(name, "f8") for name, _ in self])[0]

    def first_state(self, biomass: Floats) -> Floats:
        return biomass.copy()

    def state_at(self, biomass: Floats, capacities: Floats) -> Floats:
        """In place of `first_state`, for a kind whose first state depends on how depleted it is."""
        return self.first_state(biomass)

    @staticmethod
    def advance(stock: Any, conditions: Conditions, state: Floats, catch: Floats, following: Floats) -> None:
        """A kernel that writes next year's state into `following`. See also `LIMITS_CATCH`."""
        raise NotImplementedError

    @staticmethod
    @kernel
    def biomass(stock: Any, state: Floats, written: Floats) -> None:
        """A kernel that writes what can be caught in each area: by default, the first rows of the state."""
        for area in range(len(written)):
            for future in range(written.shape[1]):
                written[area, future] = state[area, future]

    @staticmethod
    @kernel
    def monitor(stock: Any, state: Floats, written: Floats) -> None:
        """A kernel that writes the `SIGNS`, as [sign, area, future]."""

    def equilibrium(self, parameters: Any, conditions: Conditions, levels: Floats) -> tuple[Floats, Floats]:
        """The biomass before fishing, and the catch that holds it there for ever.

        `levels` pick the steady states, from 0 for an empty area to 1 for an unfished one.
        """
        held = levels * conditions.capacities * conditions.capacity_factor
        if (
            self.state_at(held, conditions.capacities).shape != held.shape
        ):  # A kernel would write past the end of its arrays.
            raise TypeError(f"{type(self).__name__} needs its own equilibrium, since its state is more than biomass.")
        following = np.empty_like(held)
        self.advance(parameters, conditions, held, np.zeros_like(held), following)
        surplus = np.maximum(0, following - held)
        return held + surplus, surplus

    def msy_levels(self, parameters: Any, conditions: Conditions) -> Floats | None:
        """Each future's level of greatest catch, if a formula gives it. Otherwise it is searched for."""
        return None

    def analysis(self) -> Report:
        """For `analyse`, in the kind's own scenario."""
        return Report()

    def history(self, states: Floats) -> Report:
        """For `run`, from the states of [year, component] at each year's start and after the last.

        The columns of a table named `series` join the run's own.
        """
        return Report()
