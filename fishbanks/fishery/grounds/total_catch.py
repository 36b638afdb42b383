"""The total catch that a rule sets for `grounds`, by the survey and the manager of every yearly fishery."""

import math
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext

from fishbanks.fishery.futures import Futures
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.management.rules import names_code
from fishbanks.settings.own_random import SeededDraws


def landed(catches: Iterable[float], allowed: float) -> float:
    """A year's catch. Adding up its trips again could pass the total allowed, in the last digit."""
    return min(math.fsum(catches), allowed)


class TotalCatch:
    """`left` is what may still be landed this year. With no rule it has no end."""

    def __init__(self, scenario: Grounds, seed: int, may_run_code: bool) -> None:
        self.left, self.allowed, self.estimates = math.inf, list[float](), list[float]()
        self._has_rule = scenario.rule is not None
        if scenario.rule is not None:
            believed = scenario.well_mixed
            self._policy, self._assessment = believed.policy_in(1), Futures(believed, seed).assessment(may_run_code)
            # As the first chunk of futures has.
            self._draws: AbstractContextManager[None] = (
                SeededDraws(seed, "rule 0") if names_code(scenario.rule) else nullcontext()
            )

    def open_year(self, stock: float, catches: Iterable[float]) -> None:
        """Only the survey reads the `stock` that last year left. `catches` are of that year's trips."""
        if not self._has_rule:
            return
        seen = self._assessment
        if self.allowed:
            seen.add_year([landed(catches, self.allowed[-1])], self.allowed[-1:], {"sea": stock}, self._policy)
        with self._draws:
            (self.left,) = (seen.terms(self._policy).allowed or {}).values()
        self.estimates.append(seen.stock_now("fish"))
        self.allowed.append(self.left)
