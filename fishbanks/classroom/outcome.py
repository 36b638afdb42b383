"""How a class's game went, in a few numbers and with no name, so that later classes can be set beside it."""

from dataclasses import dataclass
from statistics import fmean
from typing import Literal

from fishbanks.classroom.debrief.replaying.course import course_of
from fishbanks.classroom.log.state import GameState
from fishbanks.management.policy import FREE_FOR_ALL

Kind = Literal["free", "governed", "second"]
# A sea grows with its teams, and `Outcome.kind` tells of the policies.
_NOT_THE_SEA = {"teams", "bots", "hide_last_year", "policy", "policy_year"}
_PEOPLE = ("team", "host")


@dataclass(frozen=True)
class Outcome:
    """Games with equal `conditions` can be compared. A second game has the `seed` of its first.

    `stock` is a share of capacity and `assets` are cents for each team. Both are means over the oceans, and
    place 0 is the start.
    """

    created: str
    seed: int
    conditions: tuple[int, bool]
    kind: Kind
    stock: tuple[float, ...]
    assets: tuple[float, ...]

    @property
    def years(self) -> int:
        return len(self.stock) - 1


def outcome_of(state: GameState, created: str) -> Outcome | None:
    """None for a solo game, and for a trial: one that stopped before halfway, or in which people made few plans."""
    if state.stage != "over" or state.is_solo or 2 * state.years_played < state.scenario.years:
        return None
    deciders = [decider for ocean in state.oceans for year in ocean.deciders for decider in year]
    if 2 * sum(map(deciders.count, _PEOPLE)) < len(deciders):
        return None
    ledgers = [ocean.ledger for ocean in state.oceans]
    is_governed = any(record.policy != FREE_FOR_ALL for ledger in ledgers for record in ledger.records)
    kind: Kind = "second" if state.origin else "governed" if is_governed else "free"
    has_rivals = any(len(ocean.teams) > 1 for ocean in state.oceans)
    courses = list(map(course_of, ledgers))
    stock = map(fmean, zip(*(course.stock for course in courses), strict=True))
    assets = map(fmean, zip(*(team for course in courses for team in course.assets_by_team), strict=True))
    conditions = hash(state.scenario.model_dump_json(exclude=_NOT_THE_SEA)), has_rivals
    return Outcome(created, state.seed, conditions, kind, tuple(stock), tuple(assets))
