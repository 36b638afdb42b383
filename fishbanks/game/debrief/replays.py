"""All the replays of a finished ocean. They are worked out a year at a time, and kept."""

from collections.abc import Iterator
from contextlib import suppress
from weakref import WeakKeyDictionary

from fishbanks.agents.assessment import LIMIT
from fishbanks.agents.ledger import Ledger
from fishbanks.agents.sea_points import sea_points
from fishbanks.errors import InputError
from fishbanks.game.debrief.course import Course
from fishbanks.game.debrief.replay import AsPlayed, Script, replay
from fishbanks.game.debrief.scripts import SoleOwner, UnderRule
from fishbanks.rules import joined_rule, rule_names
from fishbanks.settings.classic import Classic

PLAYED, OWNER = "played", "owner"
# `Stepped.detail` is a place in this list.
CASES = (PLAYED, OWNER, *rule_names())


class Replays:
    """`courses` has each of `CASES` once `is_done`, less any rule that does not suit the stock."""

    def __init__(self, ledger: Ledger, seed: int) -> None:
        self._scenario, self._records, self._seed = ledger.scenario, ledger.records, seed
        self.courses: dict[str, Course] = {}
        self.is_done = False
        self.work = self._work()

    def finish(self) -> "Replays":
        for _ in self.work:
            pass
        return self

    def _work(self) -> Iterator[None]:
        try:
            for case in CASES:
                ledger = Ledger(self._scenario)
                with suppress(InputError):  # As for a stock that never regrows.
                    yield from replay(ledger, self._records, self._seed, script_of(case, self._scenario))
                    self.courses[case] = Course.of(ledger)
        finally:
            self.is_done = True


# A rewind gives an ocean a new ledger, and so drops its replays.
_KEPT: WeakKeyDictionary[Ledger, Replays] = WeakKeyDictionary()


def replays_of(ledger: Ledger, seed: int) -> Replays:
    """For a game that is over."""
    if ledger not in _KEPT:
        _KEPT[ledger] = Replays(ledger, seed)
    return _KEPT[ledger]


def script_of(case: str, scenario: Classic) -> Script:
    if case in (PLAYED, OWNER):
        return AsPlayed() if case == PLAYED else SoleOwner()
    return UnderRule(joined_rule(case, _ramp(scenario) if case == "points" else {}), scenario.teams)


def _ramp(scenario: Classic) -> dict[str, str]:
    """`points` has no curve of its own. This one rises from nothing at the limit to Fmsy in a full sea."""
    rate = min(points.msy.catch / (points.msy.stock or 1) for points in sea_points(scenario).values())
    return {"d": f"{LIMIT}/1", "rate": f"0/{rate}"}
