"""Step 5, one click away: the class beside the host's earlier classes, of which it tells no name, code or date."""

from collections.abc import Sequence
from statistics import median
from typing import get_args

from fishbanks.classroom.debrief import slides
from fishbanks.classroom.debrief.slides import bars, by_year, graph, row, slide
from fishbanks.classroom.debrief.text import Text, say, share
from fishbanks.classroom.outcome import Kind, Outcome, outcome_of
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.views import View
from fishbanks.files.plots import Plot

MOST_GAMES = 30
COLOURS: dict[Kind, str] = {"free": slides.WARNING, "governed": slides.GUESS, "second": slides.FISH}


def earlier_classes(registry: GameRegistry, game: Game) -> tuple[Outcome, list[Outcome]] | None:
    """This game, and the latest of other classes under its conditions. One that was imported twice counts once."""
    if not (own := outcome_of(game.state, game.created_at)):
        return None
    others = {
        (other.created, other.seed, other.kind): other
        for other in registry.games.outcomes()
        if other.conditions == own.conditions and other.seed != own.seed and other.created <= own.created
    }
    return (own, [others[key] for key in sorted(others)[-MOST_GAMES:]]) if others else None


def earlier_slide(own: Outcome, others: Sequence[Outcome]) -> View:
    """Leaving out the shorter games would leave out collapses, so all are compared where the shortest ended."""
    year = min(one.years for one in (own, *others))
    rows, lines = [row(say("debrief.earlier.you"), [own.assets[year], own.stock[year]], is_marked=True)], []
    for kind in get_args(Kind):
        if group := [other for other in others if other.kind == kind]:
            name = say(f"debrief.earlier.{kind}", count=len(group))
            rows.append(row(name, [median(one.assets[year] for one in group), _middle_stock(group, year)]))
            lines += [by_year("" if at else name, COLOURS[kind], "faint", one.stock) for at, one in enumerate(group)]
    lines.append(by_year(say("debrief.earlier.you"), slides.SHIPS, "solid", own.stock))
    pictures: list[Plot | View] = [
        graph(say("debrief.stock"), "share", lines, max(one.years for one in (own, *others))),
        bars(say("debrief.earlier.after", year=year), slides.ending_columns(say("debrief.again.assets"), None), rows),
    ]
    says = [say(f"debrief.earlier.own_{own.kind}", year=year, stock=share(own.stock[year]))]
    says += [_peers_told(own, [other for other in others if other.kind == own.kind], year)]
    notes = [say("debrief.earlier.note")]
    return slide(say("debrief.earlier.title"), says, say("debrief.earlier.ask"), pictures, notes)


def _middle_stock(games: Sequence[Outcome], year: int) -> float:
    return median(one.stock[year] for one in games)


def _peers_told(own: Outcome, peers: Sequence[Outcome], year: int) -> Text:
    if not peers:
        return say("debrief.earlier.no_peers")
    emptier = sum(peer.stock[year] < own.stock[year] for peer in peers)
    middle = share(_middle_stock(peers, year))
    if len(peers) == 1:
        return say("debrief.earlier.peer", stock=middle)
    return say("debrief.earlier.peers", games=len(peers), stock=middle, emptier=emptier)
