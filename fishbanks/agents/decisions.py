"""Which decisions are legal, and who makes them."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Protocol

from fishbanks.agents.records import Decision
from fishbanks.agents.view import TeamView
from fishbanks.errors import InputError, unknown_name


class Strategy(Protocol):
    def decide(self, view: TeamView) -> Decision: ...


@dataclass(frozen=True)
class Person:
    """A team of people. If they entered nothing, it repeats its last deployment and orders nothing."""

    entered: Decision | None = None

    def decide(self, view: TeamView) -> Decision:
        return self.entered or Decision(view.books[-1].sent if view.books else {})


class CountError(InputError):
    """A count of ships that is not a whole number within its limit."""

    def __init__(self, what: str, value: object, limit: int) -> None:
        super().__init__(f"{what} must be a whole number from 0 to {limit}, not {value!r}")
        self.what = what
        self.limit = limit


def legal_decision(sent: Mapping[str, object], order: object, view: TeamView) -> Decision:
    """The decision with a count for every area, if the team is able to carry it out."""
    for area in sent:
        if area not in view.areas:
            raise unknown_name("area", str(area), view.areas)
    counts = {area: _count(area, sent.get(area, 0), view.ships) for area in view.areas}
    _count("sent", sum(counts.values()), view.ships)
    return Decision(counts, _count("order", order, view.order_limit))


def _count(what: str, value: object, limit: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) <= limit:
        raise CountError(what, value, limit)
    return int(value)
