"""Talk within a team or an ocean, and the host's announcements."""

import time
from collections.abc import Callable
from itertools import islice
from typing import Any

from fishbanks.game.events import MANAGER, Message, Player, Said
from fishbanks.game.game import Game
from fishbanks.game.refusal import RefusalError, clean_text, one_of
from fishbanks.game.state import GameState

MAX_LENGTH = 280
BURST, BURST_SECONDS = 5, 20.0
MAX_MESSAGES = 20_000
SHOWN = 40


def say(game: Game, player: Player, to: object, text: object) -> None:
    state, now = game.state, time.monotonic()
    if not state.features.chat or len(state.messages) >= MAX_MESSAGES:
        raise RefusalError("chat_off")
    if player.is_muted:
        raise RefusalError("muted")
    channel = one_of(to, ["ocean"] if player.team == MANAGER else ["ocean", "team"])
    message = Message(player.ocean, player.team if channel == "team" else None, player.id, _text(text))
    recent = [moment for moment in game.said_at.get(player.id, ()) if now - moment < BURST_SECONDS]
    if len(recent) >= BURST:
        raise RefusalError("too_fast", limit=BURST, seconds=BURST_SECONDS)
    game.record(Said(message))
    game.said_at[player.id] = [*recent, now]


def announce(game: Game, text: object) -> None:
    game.record(Said(Message(0, None, None, _text(text))))


def _text(value: object) -> str:
    return clean_text(value, MAX_LENGTH, "bad_message")


def latest(state: GameState, ocean: int, is_wanted: Callable[[Message], bool]) -> list[dict[str, Any]]:
    """Oldest first. What a muted or removed player said is hidden, so that muting also clears an insult away."""

    def is_shown(message: Message) -> bool:
        if message.player is None:
            return is_wanted(message)
        speaker = state.players[message.player]
        return message.ocean == ocean and is_wanted(message) and not speaker.is_muted and speaker.status != "removed"

    # Only the end of a long log is searched, since every page does this after every change.
    places = range(len(state.messages) - 1, max(-1, len(state.messages) - 25 * SHOWN), -1)
    found = islice((place for place in places if is_shown(state.messages[place])), SHOWN)
    return [_shown(state, place) for place in sorted(found)]


def _shown(state: GameState, place: int) -> dict[str, Any]:
    message = state.messages[place]
    speaker = None if message.player is None else state.players[message.player]
    who = {"player": message.player, "name": speaker and speaker.name, "from_team": speaker and speaker.team}
    return {"id": place, **who, "to_team": message.team, "text": message.text}
