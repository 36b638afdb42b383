"""All the replays of a finished ocean. They are worked out a year at a time, and kept."""

import time
from collections.abc import Iterator
from contextlib import suppress

from fishbanks.classroom.debrief.replaying.course import Course, kept_with_ledger
from fishbanks.classroom.debrief.replaying.projection import CarryingOn, extended, is_emptying, project
from fishbanks.classroom.debrief.replaying.replay import AsPlayed, Script, SoleOwner, UnderRule, replay
from fishbanks.classroom.play.game import Game
from fishbanks.errors import InputError
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.rules import joined_rule, rule_names

PLAYED, OWNER = "played", "owner"
CASES = (PLAYED, OWNER, *rule_names())
# `Stepped.detail` is a place in this list, where None is all cases. Stored games hold it, so later rules go last.
_LATER_RULES = ("rfb",)
DETAILS = (*(case for case in CASES if case not in _LATER_RULES), None, *_LATER_RULES)
TURN_SECONDS = 0.01


class Replays:
    """`courses` has each of `CASES` once `is_done`, less any rule that does not suit the stock.

    If the game ended before its cost had come, `projections` has the same cases, carried on for some years.
    """

    def __init__(self, ledger: Ledger, seed: int) -> None:
        self._scenario, self._records, self._seed = ledger.scenario, ledger.records, seed
        self.courses: dict[str, Course] = {}
        self.projections: dict[str, Course] = {}
        self.is_done = False
        self.work = self._work()

    @property
    def has_main_cases(self) -> bool:
        return self.is_done and self.courses.keys() >= {PLAYED, OWNER}

    @property
    def furthest(self) -> dict[str, Course]:
        """What the cases are judged by: a short game can end before the bill comes."""
        return self.projections or self.courses

    def take_turn(self) -> None:
        """A short one, after which a server can serve its pages."""
        until = time.monotonic() + TURN_SECONDS
        for _ in self.work:
            if time.monotonic() > until:
                return

    def finish(self) -> "Replays":
        for _ in self.work:
            pass
        return self

    def _work(self) -> Iterator[None]:
        played: dict[str, tuple[Ledger, Script]] = {}
        try:
            for case in CASES:
                ledger, script = Ledger(self._scenario), script_of(case, self._scenario)
                with suppress(InputError):  # As for a stock that never regrows.
                    yield from replay(ledger, self._records, self._seed, script)
                    self.courses[case] = Course.of(ledger)
                    played[case] = ledger, CarryingOn() if case == PLAYED else script
            for case, (ledger, script) in played.items() if self._ended_too_soon() else ():
                longer = extended(self._scenario, ledger.records)
                yield from project(longer, self._records[-1], self._seed, script)
                self.projections[case] = Course.of(longer)
        finally:
            self.is_done = True

    def _ended_too_soon(self) -> bool:
        """The sea was still emptying, or the class was ahead of the sole owner by having emptied it further."""
        if not self.courses.keys() >= {PLAYED, OWNER}:
            return False
        real, owner = self.courses[PLAYED], self.courses[OWNER]
        is_ahead = real.money[-1] > owner.money[-1] and real.stock[-1] < owner.stock[-1]
        return is_ahead or is_emptying(real, len(self._records))


replays_of = kept_with_ledger(Replays)


def unfinished_replays(game: Game) -> list[Replays]:
    state = game.state
    oceans = state.oceans if state.stage == "over" and not game.is_deleted else []
    return [replays for ocean in oceans if not (replays := replays_of(ocean.ledger, state.seed)).is_done]


def script_of(case: str, scenario: Classic) -> Script:
    if case in (PLAYED, OWNER):
        return AsPlayed() if case == PLAYED else SoleOwner()
    return UnderRule(joined_rule(case, _ramp(scenario) if case == "points" else {}), scenario.teams)


def _ramp(scenario: Classic) -> dict[str, str]:
    """`points` has no curve of its own. This one rises from nothing at the limit to Fmsy in a full sea."""
    rate = min(points.msy.catch / (points.msy.stock or 1) for points in reference_points(scenario).values())
    return {"d": f"{scenario.limit}/1", "rate": f"0/{rate}"}
