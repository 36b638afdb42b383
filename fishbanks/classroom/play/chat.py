"""Talk within a team or an ocean, and the host's announcements."""

import time
from typing import Literal

from fishbanks.classroom.log.events import MANAGER, AnnouncementWithdrawn, Message, Player, Said
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError, clean_text

MAX_LENGTH = 280
BURST, BURST_SECONDS = 5, 20.0
MAX_MESSAGES = 20_000


def say(game: Game, player: Player, to: Literal["ocean", "team"], text: str) -> None:
    state, now = game.state, time.monotonic()
    if not state.features.chat or len(state.messages) >= MAX_MESSAGES:
        raise RefusalError("chat_off")
    if player.is_muted:
        raise RefusalError("muted")
    if to == "team" and player.team == MANAGER:
        raise RefusalError("not_understood")
    message = Message(player.ocean, player.team if to == "team" else None, player.id, _text(text))
    recent = [moment for moment in game.said_at.get(player.id, ()) if now - moment < BURST_SECONDS]
    if len(recent) >= BURST:
        raise RefusalError("too_fast", limit=BURST, seconds=BURST_SECONDS)
    game.record(Said(message))
    game.said_at[player.id] = [*recent, now]


def announce(game: Game, text: str) -> None:
    game.record(Said(Message(0, None, None, _text(text))))


def withdraw_announcement(game: Game) -> None:
    if game.state.announcement:
        game.record(AnnouncementWithdrawn())


def _text(value: str) -> str:
    return clean_text(value, MAX_LENGTH, "bad_message")
