"""How the experiment's people chose: each effort has an appeal, and is picked with a chance that grows as exp(appeal).

That is McFadden's conditional logit. People differ in one trait, their greed. `fitted.json` has the weights.
"""

from dataclasses import dataclass
from functools import cache
from random import Random
from statistics import NormalDist
from typing import Any

import numpy as np

from fishbanks.fishery.experiment.game import BREAK_EVEN_STOCK, CAPACITY, FAIR_EFFORT, SeatView
from fishbanks.fishery.experiment.people import fitted
from fishbanks.settings.base import Settings, setting

HASTE_ROUNDS = 10  # In this many rounds, haste fades to 1/e.


def _weight(meaning: str, least: float = -20) -> Any:
    return setting(0, meaning, "log odds", ge=least, le=20)


class Habits(Settings):
    """The weights in `appeal`, where distances between efforts are measured in fair shares of 30."""

    greed: float = _weight("The average person's pull towards more effort")
    greed_sd: float = _weight("Standard deviation of that pull between people", least=0)
    haste: float = _weight("More pull in the first rounds")
    plenty: float = _weight("More pull from a fuller stock")
    loss: float = _weight("Less pull while fishing does not pay")
    restraint: float = _weight("Less pull after the others took more than their share")
    fairness: float = _weight("Staying near the fair share, the more so the fuller the stock")
    conformity: float = _weight("Staying near what the others did")
    habit: float = _weight("Doing the same again")
    all_or_nothing: float = _weight("Liking for the whole endowment, and for 0")
    fives: float = _weight("Liking for multiples of 5")
    tens: float = _weight("Further liking for multiples of 10")


@dataclass(frozen=True)
class Situation:
    """What a choice depends on: numbers, or arrays of many choices. Round 1 ignores the last two."""

    round: Any
    stock: Any
    endowment: Any
    last_effort: Any
    others_mean: Any


def appeal(effort: Any, now: Situation, habits: Habits) -> Any:
    """Of an effort, to a person whose greed is `habits.greed`."""
    fullness, has_past = now.stock / CAPACITY, now.round > 1
    pull = (
        habits.greed
        + habits.haste * np.exp((1 - now.round) / HASTE_ROUNDS)
        + habits.plenty * fullness
        - habits.loss * (now.stock < BREAK_EVEN_STOCK)
        - habits.restraint * has_past * excess(now.others_mean)
    )
    return (
        pull * excess(effort)
        - habits.fairness * fullness * abs(excess(effort))
        - habits.conformity * has_past / FAIR_EFFORT * abs(effort - now.others_mean)
        + habits.habit * has_past * (effort == now.last_effort)
        + habits.all_or_nothing * ((effort == 0) | (effort == now.endowment))
        + habits.fives * (effort % 5 == 0)
        + habits.tens * (effort % 10 == 0)
    )


def excess(effort: Any) -> Any:
    """Over the fair share, in fair shares."""
    return effort / FAIR_EFFORT - 1


def pick(appeals: Any, luck: Any) -> Any:
    """The place of the chosen option along the last axis. `luck` is uniform from 0 to 1."""
    running_total = np.exp(appeals).cumsum(axis=-1)
    return (running_total < luck * running_total[..., -1:]).sum(axis=-1)


@cache
def fitted_habits() -> Habits:
    return Habits(**fitted()["habits"])


def one_person(habits: Habits, trait: float) -> Habits:
    """`trait` is the share of people who are less greedy."""
    greed = habits.greed + habits.greed_sd * NormalDist().inv_cdf(trait)
    return habits.model_copy(update={"greed": greed, "greed_sd": 0})


def choose(now: Situation, habits: Habits, random: Random) -> int:
    return int(pick(appeal(np.arange(now.endowment + 1), now, habits), random.random()))


class Human:
    """Chooses as the people of the experiment did, with a greed of its own."""

    def __init__(self, habits: Habits | None = None) -> None:
        self.habits = habits or fitted_habits()

    def decide(self, view: SeatView) -> int:
        if view.round == 1:
            self.habits = one_person(self.habits, view.trait)
        others_mean = sum(view.others) / max(1, len(view.others))
        now = Situation(view.round, view.stock, view.endowment, view.last_effort or 0, others_mean)
        return choose(now, self.habits, view.random)
