"""An ocean's nature: its weather, what ships can catch in it, and how it regrows."""

from collections.abc import Mapping

import numpy as np

from fishbanks.core import yearly
from fishbanks.core.noise import normal_draws
from fishbanks.settings.classic import Classic


class Sea:
    """Years count from 1. The year None is an average one, for reference points."""

    def __init__(self, scenario: Classic, seed: int) -> None:
        self.scenario = scenario
        self._capacities = scenario.capacities
        self._share_curve, self._growth_curve = np.array(scenario.catch_share), np.array(scenario.growth_curve)
        draws = normal_draws(seed, "weather", scenario.years)
        self._weather = np.clip(1 + scenario.weather_sd * draws, scenario.weather_min, scenario.weather_max)

    def weather(self, year: int | None) -> float:
        return 1.0 if year is None else float(self._weather[year - 1])

    def possible_catch(self, area: str, stock: float, ships: float, weather: float) -> float:
        """What the ships catch in a whole season."""
        full_sea_catch, most = float(ships * self.scenario.areas[area].best_catch), self.scenario.max_catch_fraction
        return yearly.possible_catch(stock, self._capacities[area], full_sea_catch, self._share_curve, weather, most)

    def regrown(self, escapements: Mapping[str, float], year: int | None) -> dict[str, float]:
        """Next year's stock of each area, from what fishing left."""
        return {
            area: yearly.regrown(left, self._capacities[area], self._growth_curve) for area, left in escapements.items()
        }
