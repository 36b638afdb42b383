"""The whole debrief as one HTML file, with no script and no request."""

from dataclasses import replace
from datetime import date
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from babel.dates import format_date

from fishbanks.classroom.debrief import stories, what_if
from fishbanks.classroom.debrief.comparison import comparison_slide
from fishbanks.classroom.debrief.earlier import earlier_classes, earlier_slide
from fishbanks.classroom.debrief.regrowth import regrowth_slide
from fishbanks.classroom.debrief.replaying.replays import replays_of
from fishbanks.classroom.debrief.reveal import reveal_slide
from fishbanks.classroom.debrief.text import say
from fishbanks.classroom.debrief.views import guesses_in
from fishbanks.classroom.log.state import Ocean
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.views import View
from fishbanks.files.plots import Line, Panel
from fishbanks.files.reports import report_text
from fishbanks.web.pages.debrief.words import IN_ENGLISH, Wording, number, worded

# A step's slide, and a slide for each detail that can be picked out of it.
Chapter = tuple[View, list[View]]


def chapters(registry: GameRegistry, game: Game, ocean: Ocean) -> list[Chapter]:
    """The five steps of one ocean."""
    state, ledger = game.state, ocean.ledger
    replays = replays_of(ledger, state.seed).finish()
    cases, earlier = what_if.what_if_slide(replays, 0), earlier_classes(registry, game)
    return [
        (reveal_slide(ledger, state.year, guesses_in(state, ocean)), []),
        (regrowth_slide(ledger), []),
        (
            stories.teams_slide(ocean, tells_cheating=True),
            [stories.story_slide(ocean, line.team) for line in ledger.ranking if len(ocean.teams) > 1],
        ),
        (cases, [what_if.what_if_slide(replays, detail) for detail, _ in cases["choices"]]),
        (comparison_slide(registry, game, ocean.number), [earlier_slide(*earlier)] if earlier else []),
    ]


def debrief_html(code: str, made: str, oceans: list[list[Chapter]], wording: Wording = IN_ENGLISH) -> str:
    """It reads nothing of a live game, so another process can run it."""
    from fishbanks.files.figures import inline_svg  # Matplotlib is slow to import.

    def drawn(panel: Panel) -> str:
        lines = [mark for mark in panel.marks if isinstance(mark, Line)]
        marks = [replace(line, label="", names=[worded(name, wording) for name in line.names]) for line in lines]
        bare = replace(panel, title="", x_label=worded(panel.x_label, wording), marks=marks)
        return inline_svg(bare, 2 if lines[0].style == "bars" else 3.2, tools["number"], str(next(salts)))

    tools, salts = {tool.__name__: partial(tool, wording=wording) for tool in (worded, number)}, count()
    day = format_date(date.fromisoformat(made[:10]), "long", wording.locale)
    facts = {"code": code, "date": day, "oceans": oceans, "language": wording.language}
    return report_text(Path(__file__).with_name("debrief.html"), say=say, drawn=drawn, **facts, **tools)


def debrief_job(progress: object, *arguments: Any) -> str:
    return debrief_html(*arguments)
