"""A fish's life by age, and the equations that a year and the equilibrium share."""

from typing import Any, NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats, plain_or_compiled

MAX_F = 5.0


class Life(NamedTuple):
    """The arrays are by age, from 1 to the plus group."""

    M: float
    steepness: float
    r0: float
    length: Floats
    weight: Floats
    maturity: Floats
    selectivity: Floats
    first_length: float  # Lc, the length at first capture.
    ssb0: float = 0.0
    capacity: float = 0.0  # The unfished exploitable biomass.
    fixed_F: float = np.nan  # If it is a number, no quota is heeded.


def length_at(age: Any, linf: float, k: float, t0: float) -> Any:
    """Von Bertalanffy's curve."""
    return linf * -np.expm1(-k * (age - t0))


def ogive(ages: Floats, half: float, most: float) -> Floats:
    """A logistic curve that is 50% at the age `half`, and 95% at `most`."""
    with np.errstate(over="ignore"):
        return np.asarray(1 / (1 + 19.0 ** (-(ages - half) / (most - half))))


@plain_or_compiled
def mortality(M: float, F: Any, selectivity: Any) -> Any:
    """Z."""
    return M + F * selectivity


@plain_or_compiled
def catch_per_effort(selectivity: Any, Z: Any, survival: Any) -> Any:
    """Baranov's equation, for `survival` = e^−Z: F times this is the share of an age that is caught."""
    return selectivity / Z * (1 - survival)


@plain_or_compiled
def recruits_of(spawners: float, steepness: float, r0: float, ssb0: float) -> float:
    """Beverton and Holt's curve."""
    crowding = (1 - steepness) * ssb0 + (5 * steepness - 1) * spawners
    return 4 * steepness * r0 * spawners / crowding if spawners > 0 else 0.0
