"""Compiles or loads all that a game may call, so that no class waits for it."""

from collections.abc import Iterator

from fishbanks.fishery.economy.decisions import Person
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.model import play_through
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import ADDED_KINDS, Managed
from fishbanks.fishery.scenarios.oceans import OCEANS, ocean_named
from fishbanks.management.policy import Policy

# The other rules call no compiled code, or the same as one of these.
RULES = ("constant-effort", "feedback", "optimal")


def warm_up_in_steps() -> Iterator[None]:
    """It pauses after each short game, where it may be dropped."""
    yield from usual_steps()
    yield from rarer_steps()


def usual_steps() -> Iterator[None]:
    reference_of(Managed())  # For a stock that grows before it is fished, as the lab's does.
    yield from _short_games(has_added_kind=False)


def _short_games(has_added_kind: bool) -> Iterator[None]:
    for ocean in map(ocean_named, OCEANS):
        for rule in RULES if (ocean.growth in ADDED_KINDS) == has_added_kind else ():
            scenario = ocean.model_copy(update={"teams": 1, "years": 2, "policy": Policy(rule=rule)})
            play_through(Ledger(scenario), [Person()], seed=0)
            yield


def rarer_steps() -> Iterator[None]:
    """What is slow to compile and few games ask for, so that a first game need not wait for it."""
    yield from _short_games(has_added_kind=True)
