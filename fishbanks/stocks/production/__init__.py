"""Surplus production: each area is one biomass, which grows by one of the laws in `growth.py`."""

from typing import Any, Literal, NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats, compiled, inlined, kernel
from fishbanks.stocks.base import Conditions, Factors, Stock
from fishbanks.stocks.growth import LAWS, LOGISTIC, Law, grow_after_fishing, grow_while_fished, growth, peak_density

Order = Literal["fish-first", "grow-first"]
# The game's table: the regrowth at evenly spaced densities, in a sea of this capacity.
GAME_REGROWTH, GAME_CAPACITY = (0, 58, 132, 212, 339, 517, 582, 517, 240, 74, 0), 4000
GAME_CURVE = np.array(GAME_REGROWTH) / GAME_CAPACITY


class Parameters(NamedTuple):
    law: int
    shapes: Floats  # For each future.
    curve: Floats
    fishes_first: bool
    ceiling: float  # As a share of capacity.


@inlined
def _advance(
    law: int, is_after: bool, stock: Parameters, year: Conditions, state: Floats, catch: Floats, following: Floats
) -> None:
    for area in range(len(state)):
        now, taken, then = state[area], catch[area], following[area]
        capacities, noise, shocks = year.capacities[area], year.growth_noise[area], year.shocks[area]
        for future in range(len(now)):
            rate, capacity = year.rates[future] * year.rate_factor, capacities[future] * year.capacity_factor
            parents = min(now[future] - taken[future], capacity) if is_after else now[future]
            added = growth(law, parents, rate, capacity, stock.shapes[future], stock.curve) * noise[future]
            if is_after:
                then[future] = grow_after_fishing(parents, added, shocks[future], capacity)
            else:
                grown = grow_while_fished(parents, added, taken[future])
                then[future] = min(grown * shocks[future], stock.ceiling * capacity)


@compiled
def _surplus(stock: Parameters, year: Conditions, biomass: Floats) -> Floats:
    surplus = np.empty_like(biomass)
    for area in range(len(biomass)):
        for at in range(biomass.shape[1]):
            rate, capacity = year.rates[at] * year.rate_factor, year.capacities[area, at] * year.capacity_factor
            surplus[area, at] = growth(stock.law, biomass[area, at], rate, capacity, stock.shapes[at], stock.curve)
    return np.maximum(surplus, 0.0)


@compiled
def _peaks(stock: Parameters) -> Floats:
    return np.array([peak_density(stock.law, shape, stock.curve) for shape in stock.shapes])


class Production(Stock):
    """`shape` is Pella's, or the Allee threshold. `curve` is the table's growth for a unit of capacity."""

    HAS_OWN_SCENARIO = False  # `managed` and `classic` hold its settings among their own.

    law: Law = "logistic"
    shape: float = 1
    curve: tuple[float, ...] = (0, 0)
    order: Order = "fish-first"
    can_pass_K: bool = False  # If it grows first.

    def parameters(self, factors: Factors) -> Parameters:
        shapes, ceiling = self.shape * factors("pella_shape"), np.inf if self.can_pass_K else 1.0
        return Parameters(LAWS.index(self.law), shapes, np.array(self.curve, dtype=float), self.fishes_first, ceiling)

    @staticmethod
    @kernel
    def advance(stock: Parameters, conditions: Conditions, state: Floats, catch: Floats, following: Floats) -> None:
        if stock.law == LOGISTIC and not stock.fishes_first:  # With constants the loop has no branch, and vectorises.
            _advance(LOGISTIC, False, stock, conditions, state, catch, following)
        else:
            _advance(stock.law, stock.fishes_first, stock, conditions, state, catch, following)

    def equilibrium(self, parameters: Parameters, conditions: Conditions, levels: Floats) -> tuple[Floats, Floats]:
        if self.fishes_first:
            return super().equilibrium(parameters, conditions, levels)
        biomass = levels * conditions.capacities * conditions.capacity_factor
        return biomass, _surplus(parameters, conditions, biomass)

    @property
    def fishes_first(self) -> bool:
        return self.order == "fish-first"

    def msy_levels(self, parameters: Parameters, conditions: Conditions) -> Floats | None:
        return None if self.fishes_first else _peaks(parameters)  # Fished first, the ceiling at K can move the peak.


def production_of(scenario: Any, curve: Floats = GAME_CURVE, can_pass_K: bool = False) -> Production:
    """From a scenario's `growth`, `order`, `pella_shape` and `allee_threshold`."""
    shape = scenario.allee_threshold if scenario.growth == "allee" else scenario.pella_shape
    return Production(law=scenario.growth, shape=shape, curve=tuple(curve), order=scenario.order, can_pass_K=can_pass_K)


STOCK = Production
