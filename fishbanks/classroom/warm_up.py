"""Compiles or loads all that a game may call, so that no class waits for it."""

from collections.abc import Iterator

from fishbanks.fishery.economy.decisions import Person
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.model import play_through
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.fishery.scenarios.oceans import OCEANS, ocean_named
from fishbanks.management.policy import Policy

# The other rules call no compiled code, or the same as one of these.
RULES = ("constant-effort", "feedback", "optimal")


def warm_up_in_steps() -> Iterator[None]:
    """It pauses after each short game, where it may be dropped."""
    reference_of(Managed())  # For a stock that grows before it is fished, as the lab's does.
    for ocean in OCEANS:
        for rule in RULES:
            scenario = ocean_named(ocean).model_copy(update={"teams": 1, "years": 2, "policy": Policy(rule=rule)})
            play_through(Ledger(scenario), [Person()], seed=0)
            yield
