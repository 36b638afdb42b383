"""Who can take a seat: `human`, some simple rivals, or a student's own class."""

from collections.abc import Callable
from functools import partial

from fishbanks.errors import unknown_name
from fishbanks.fishery.experiment.game import BREAK_EVEN_STOCK, FAIR_EFFORT, SeatView, Strategy
from fishbanks.fishery.experiment.human import Habits, Human
from fishbanks.settings.own_code import OwnClass


class Fair:
    """Always 30."""

    def decide(self, view: SeatView) -> int:
        return FAIR_EFFORT


class AllIn:
    """Always the whole endowment."""

    def decide(self, view: SeatView) -> int:
        return view.endowment


class Myopic:
    """The most profit in this round: everything while fishing pays, and otherwise nothing."""

    def decide(self, view: SeatView) -> int:
        return view.endowment if view.stock > BREAK_EVEN_STOCK else 0


class Uniform:
    """Any effort, with equal chances."""

    def decide(self, view: SeatView) -> int:
        return view.random.randint(0, view.endowment)


class Reciprocator:
    """30 at first, and then what the others did on average."""

    def decide(self, view: SeatView) -> int:
        return min(view.endowment, round(sum(view.others) / len(view.others))) if view.others else FAIR_EFFORT


BOTS: dict[str, Callable[[], Strategy]] = {
    "human": Human,
    "fair": Fair,
    "all-in": AllIn,
    "myopic": Myopic,
    "random": Uniform,
    "reciprocator": Reciprocator,
}


def strategy_named(name: str, habits: Habits) -> Callable[[], Strategy]:
    """One of `BOTS`, or `file.py:Class`. The habits are for `human`."""
    if ":" in name or name.endswith(".py"):
        return OwnClass(name, "decide").load()
    if name not in BOTS:
        raise unknown_name("bot for the experiment named", name, BOTS)
    return partial(Human, habits) if name == "human" else BOTS[name]
