"""What the host can point at, ask and expect at each step. A laptop may be mirrored, so none tells of a hidden year."""

from itertools import pairwise

from fishbanks.classroom.debrief import commands
from fishbanks.classroom.debrief.comparison import games_compared
from fishbanks.classroom.debrief.replaying.course import course_of
from fishbanks.classroom.debrief.replaying.replays import OWNER, PLAYED, replays_of
from fishbanks.classroom.debrief.reveal import is_depleted
from fishbanks.classroom.debrief.stories import fleets_of
from fishbanks.classroom.debrief.text import Text, alone_or_not, money, say, share, ships, whole
from fishbanks.classroom.log.state import Ocean
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.reference_points import reference_points
from fishbanks.management.records import YearRecord

Notes = dict[str, Text]


class SpeakerNotes:
    """A part of the host's view, and of no other."""

    def __init__(self, registry: GameRegistry, game: Game, ocean: Ocean) -> None:
        has_audience = game.state.stage == "over" and not game.state.is_solo
        self.speaker_notes: Notes | None = _for_step(registry, game, ocean) if has_audience else None


def _notes(topic: str, **facts: object) -> Notes:
    return {part: say(f"debrief.speak.{topic}.{part}", **facts) for part in ("point", "ask", "expect")}


def _for_step(registry: GameRegistry, game: Game, ocean: Ocean) -> Notes:
    state, ledger = game.state, ocean.ledger
    if state.revealed is None:
        return _notes("guess")
    match state.step:
        case commands.REVEAL:
            return _whole_reveal(ledger) if state.revealed == state.year else _year(ledger, state.revealed)
        case commands.REGROWTH:
            return _regrowth(ledger)
        case commands.TEAMS:
            return _teams(ocean)
        case commands.WHAT_IF:
            return _what_if(ledger, state.seed)
    if state.detail == commands.EARLIER_CLASSES:
        return _notes("earlier")
    if len(games_compared(registry, game)) > 1:
        return _notes("compared")
    course = course_of(ledger)
    ending = {"stock": share(course.stock[-1]), "assets": money(course.money[-1] / len(ocean.teams))}
    return _notes("again", **ending)


def _catch_per_ship(record: YearRecord) -> float:
    return record.catch / (sum(area.ships for area in record.areas.values()) or 1)


def _year(ledger: Ledger, year: int) -> Notes:
    stock = course_of(ledger).stock
    point = say("debrief.speak.start", stock=share(stock[0]))
    if year:
        each = whole(_catch_per_ship(ledger.records[year - 1]))
        point = say("debrief.speak.year.point", fish=each, before=share(stock[year - 1]), stock=share(stock[year]))
    return _notes("year") | {"point": point}


def _whole_reveal(ledger: Ledger) -> Notes:
    stock, best = course_of(ledger).stock, max(ledger.records, key=lambda record: record.catch)
    if not (best.catch and is_depleted(ledger)):
        lowest = min(stock[1:])
        return _notes("lasted", stock=share(lowest), year=stock.index(lowest, 1))
    first = next(record for record in ledger.records if record.catch)
    per_ship = {"fish": whole(_catch_per_ship(best)), "first": whole(_catch_per_ship(first))}
    return _notes("depleted", year=best.year, stock=share(stock[best.year]), **per_ship)


def _regrowth(ledger: Ledger) -> Notes:
    falls = sum(after < before for before, after in pairwise(course_of(ledger).stock))
    msy = sum(points.msy.catch for points in reference_points(ledger.scenario).values())
    return _notes("regrowth", falls=falls, years=len(ledger.records), fish=whole(msy / ledger.scenario.teams))


def _teams(ocean: Ocean) -> Notes:
    ledger = ocean.ledger
    peaks = [max(fleets_of(ledger, team)) for team in range(len(ocean.teams))]
    if len(peaks) == 1:
        return _notes("owner", ships=ships(peaks[0]), year=fleets_of(ledger, 0).index(peaks[0]) + 1)
    line = max(ledger.ranking, key=lambda line: peaks[line.team])
    return _notes("teams", team=ocean.teams[line.team].name, ships=ships(max(peaks)), rank=line.rank, teams=len(peaks))


def _what_if(ledger: Ledger, seed: int) -> Notes:
    replays, point = replays_of(ledger, seed), say("debrief.speak.replaying")
    if replays.has_main_cases:
        did, would = (money(replays.furthest[case].money[-1]) for case in (PLAYED, OWNER))
        point = say(alone_or_not("debrief.speak.if.point", ledger.scenario.teams), did=did, would=would)
    return _notes("if") | {"point": point}
