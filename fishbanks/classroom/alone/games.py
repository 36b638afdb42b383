"""Starting, resuming and limiting the games that are played alone. docs/teach/alone.md states the limits."""

import logging
import time
from collections import deque
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from fishbanks.classroom.alone.seas import Sea, new_code, opening_log, sea_of
from fishbanks.classroom.alone.store import AloneStore, opened
from fishbanks.classroom.debrief.commands import AGAIN
from fishbanks.classroom.log.store import StorageError
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.errors import InputError

MAX_KEPT, MAX_AT_ONCE = 1000, 120
STARTS_FOR_A_PHONE, STARTS_FOR_AN_ADDRESS, STARTS_SECONDS = 20, 300, 3600.0
LEFT_SECONDS = 60.0  # With no page open for this long, a game is no longer being played. A reload takes less.
IDLE_SECONDS = 600.0  # An open page with no move for this long gives up its place, if another game needs it.

logger = logging.getLogger(__name__)


class Progress(NamedTuple):
    year: int
    is_over: bool
    is_debriefed: bool

    @classmethod
    def of(cls, game: Game) -> "Progress":
        return cls(game.state.year, game.state.stage == "over", game.state.step == AGAIN)


class _Start(NamedTuple):
    time: float
    device: str
    address: str


@dataclass
class _InPlay:
    game: Game
    opened_at: float
    watched_at: float


class AloneGames:
    """A phone has at most one game of each sea. Only the games being played are in memory."""

    def __init__(self, folder: Path, is_allowed: Callable[[], bool], clock: Callable[[], float] = time.time) -> None:
        self._folder, self._is_allowed, self._clock = folder, is_allowed, clock
        self._store: AloneStore | None = None
        self._devices: dict[str, str] = {}  # Of all that are kept, by code. The least recently opened is first.
        self._in_play: dict[str, _InPlay] = {}
        self._progress: dict[str, Progress] = {}  # Of the others, once asked for.
        self._starts: deque[_Start] = deque()

    def open_stored(self) -> None:
        """At the server's start, so that no class waits for the file to be checked. It reads no game."""
        try:
            if self._folder.exists():
                self._opened()
        except StorageError as error:
            logger.warning("%s", error)

    def close(self) -> None:
        if self._store:
            self._store.close()

    def progress_of(self, device: str) -> dict[Sea, Progress]:
        known = ((sea, self._progress_in(code)) for sea, code in self._codes_of(device).items())
        return {sea: progress for sea, progress in known if progress}

    def find(self, code: str, device: str | None) -> Game:
        """For anyone but its player, a game is not there."""
        self._require_allowed()
        if device is None or self._devices.get(code) != device:
            raise RefusalError("alone_gone")
        if code not in self._in_play:
            self._make_room_to_play()
        if (game := self._in_play[code].game if code in self._in_play else self._read(code)) is None:
            raise RefusalError("alone_gone")
        return self._play(game, device)

    def start(self, sea: Sea, device: str, address: str, team_names: Sequence[str], is_again: bool = False) -> Game:
        """An unfinished game goes on, and so does its debrief, unless the player asks to play again."""
        self._require_allowed()
        store, last = self._opened(), self._codes_of(device).get(sea)
        progress = self._progress_in(last) if last else None
        if last and progress and not (progress.is_over if is_again else progress.is_debriefed):
            return self.find(last, device)
        self._require_few_starts(device, address)
        if last not in self._in_play:
            self._make_room_to_play()
        if last or len(self._devices) >= MAX_KEPT:
            self._delete(last or next(code for code in self._devices if code not in self._in_play))
        code, log = new_code(sea), opening_log(sea, team_names)
        game = self._play(Game(store, code, store.append(code, log, {device: 0}), log), device)
        self._starts.append(_Start(self._clock(), device, address))
        game.start()
        return game

    def keep_in_memory(self, watched: Collection[Game]) -> None:
        now = self._clock()
        for code, playing in list(self._in_play.items()):
            if playing.game in watched:
                playing.watched_at = now
            elif now - playing.watched_at > LEFT_SECONDS:
                self._put_away(code)

    def put_all_away(self) -> None:
        for code in list(self._in_play):
            self._put_away(code)

    def _opened(self) -> AloneStore:
        if self._store is None:
            self._store = opened(self._folder)
            self._devices = self._store.devices()
        return self._store

    def _codes_of(self, device: str) -> dict[Sea, str]:
        return {sea: code for code, own in self._devices.items() if own == device and (sea := sea_of(code))}

    def _progress_in(self, code: str) -> Progress | None:
        if code in self._in_play:
            return Progress.of(self._in_play[code].game)
        if code not in self._progress and (game := self._read(code)):
            self._progress[code] = Progress.of(game)
        return self._progress.get(code)

    def _read(self, code: str) -> Game | None:
        """None if it is damaged. Its phone's next game then takes its place."""
        store = self._opened()
        with suppress(InputError, IndexError):
            return Game(store, code, store.rows(code)[0][0], store.log(code))
        return None

    def _play(self, game: Game, device: str) -> Game:
        self._devices[game.code] = self._devices.pop(game.code, device)
        self._in_play[game.code] = _InPlay(game, self._clock(), self._clock())
        return game

    def _put_away(self, code: str) -> None:
        """A page that still shows it goes to the home page, from which it can be opened again."""
        if playing := self._in_play.pop(code, None):
            playing.game.is_deleted = True
            self._progress[code] = Progress.of(playing.game)

    def _delete(self, code: str) -> None:
        self._opened().delete(code)
        self._put_away(code)
        self._progress.pop(code, None)
        del self._devices[code]

    def _require_allowed(self) -> None:
        if not self._is_allowed():
            raise RefusalError("alone_off")

    def _require_few_starts(self, device: str, address: str) -> None:
        while self._starts and self._clock() - self._starts[0].time > STARTS_SECONDS:
            self._starts.popleft()
        if sum(start.device == device for start in self._starts) >= STARTS_FOR_A_PHONE:
            raise RefusalError("alone_phone", limit=STARTS_FOR_A_PHONE)
        if sum(start.address == address for start in self._starts) >= STARTS_FOR_AN_ADDRESS:
            raise RefusalError("alone_address", limit=STARTS_FOR_AN_ADDRESS)

    def _make_room_to_play(self) -> None:
        if len(self._in_play) < MAX_AT_ONCE:
            return
        store = self._opened()
        last_move, code = min(
            (max(one.opened_at, store.last_change(code)), code) for code, one in self._in_play.items()
        )
        if self._clock() - last_move < IDLE_SECONDS:
            raise RefusalError("alone_busy")
        self._put_away(code)
