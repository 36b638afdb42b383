"""Fishers who share a catch that a manager allows."""

from fractions import Fraction
from typing import TYPE_CHECKING

import mesa
import numpy as np
import pandas as pd

from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.managed import ManagedStock
from fishbanks.management.closed_loop import fish
from fishbanks.management.records import Terms

if TYPE_CHECKING:
    from fishbanks.fishery.model import Fishery

MAX_AGENT_STEPS = 100_000_000


class Sharer(mesa.Agent):  # type: ignore[misc]
    """Lands its share of each catch. Shares are exact fractions, so the parts add up to the whole."""

    def __init__(self, model: mesa.Model, share: Fraction) -> None:
        super().__init__(model)
        self.share = share
        self.catch = self.assets = 0.0  # All that it has landed, and earned.

    def land(self, allowed: float) -> Fraction:
        landed = Fraction(allowed) * self.share
        self.catch += float(landed)
        return landed

    def earn(self, profit: float) -> None:
        self.assets += profit * float(self.share)


def sharers(model: mesa.Model, count: int, inequality: float) -> mesa.agent.AgentSet:
    """Fishers whose shares follow their skills, which are evenly spread over 1 ± `inequality`."""
    skills = [Fraction(skill) for skill in np.linspace(1 - inequality, 1 + inequality, count)]
    total = sum(skills)
    return mesa.agent.AgentSet([Sharer(model, skill / total) for skill in skills], random=model.random)


class Sharers:
    """The fleet of a `managed` stock, which lands the advice with an error."""

    def __init__(self, model: "Fishery", scenario: ManagedStock) -> None:
        self._scenario, self._future, self._assessment = scenario, model.future, model.manager.assessment
        self.fishers = sharers(model, scenario.fishers, scenario.inequality)
        self._state, self.years_played = self._future.model.first_state, 0
        self.stocks = self._future.stocks_of(self._state)

    def fish(self, terms: Terms) -> float:
        """Play a year, and return its catch."""
        model, ((area, stock),), (advice,) = self._future.model, self.stocks.items(), (terms.allowed or {}).values()
        biomass, catch = np.array([[stock]]), np.empty((1, 1))
        error = model.catch_noise[self.years_played % len(model.catch_noise)]
        fish(model.max_catch_fraction, biomass, np.array([[advice]]), error, catch)
        possible = self._future.landable(self._state, {area: catch.item()}, self.years_played + 1)[area]
        catch[:] = landed = float(sum(self.fishers.map("land", possible)))
        self.fishers.do("earn", self._scenario.effort_and_profit(biomass, catch, model.capacities)[1].item())
        self.years_played += 1
        self._state = self._future.advance(self._state, {area: landed}, self.years_played)
        self.stocks = self._future.stocks_of(self._state)
        self._assessment.add_year([landed], [advice], self.stocks, terms.policy)
        return landed


def sharer_table(fishers: mesa.agent.AgentSet) -> pd.DataFrame:
    return pd.DataFrame(
        {"fisher": number, "share": float(fisher.share), "catch": fisher.catch, "profit": fisher.assets}
        for number, fisher in enumerate(fishers, 1)
    )


def refuse_long_run(steps: float, agents: float, remedy: str) -> None:
    if steps * (agents + 20) > MAX_AGENT_STEPS:  # The model's own step costs about as much as 20 agents'.
        raise InputError(f"With --agents, {steps:,.0f} steps of {agents:,.0f} agents are too many. {remedy}")
