"""Guessing the stock, and moving through the debrief."""

from fishbanks.classroom.debrief.replaying.replays import DETAILS
from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Player
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError, whole_number

REVEAL, REGROWTH, TEAMS, WHAT_IF, AGAIN = STEPS = range(1, 6)
# The details of steps 4 and 5 that are one click away.
ALL_CASES, EARLIER_CLASSES = DETAILS.index(None), 1


def guess(game: Game, player: Player, percent: int) -> None:
    """A guess can be changed until the reveal starts."""
    game.require("over")
    if game.state.revealed is not None:
        raise RefusalError("guess_too_late")
    share = whole_number(percent, "guess", 0, 100) / 100
    if game.state.guesses.get(player.id) != share:
        game.record(events.Guessed(player.id, share))


def reveal(game: Game, year: int | None) -> None:
    game.require("over")
    shown = events.Revealed(None if year is None else whole_number(year, "year", 0, game.state.year))
    game.record(shown, *[events.Stepped(REVEAL)] * (game.state.step != REVEAL))


def show_step(game: Game, step: int, detail: int = 0) -> None:
    """Every later step shows the stock, so going to one completes the reveal."""
    game.require("over")
    state, number = game.state, whole_number(step, "step", REVEAL, AGAIN)
    teams = max(len(ocean.teams) for ocean in state.oceans)
    details = {TEAMS: teams, WHAT_IF: len(DETAILS) - 1, AGAIN: EARLIER_CLASSES}
    stepped = events.Stepped(number, whole_number(detail, "detail", 0, details.get(number, 0)))
    if (stepped.step, stepped.detail) != (state.step, state.detail):
        game.record(*[events.Revealed(state.year)] * (number > REVEAL and state.revealed != state.year), stepped)
