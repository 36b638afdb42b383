"""The open pages of a running server: it keeps their games' time, and tells them when to look again."""

import asyncio
import logging
import math
import time
from collections.abc import Callable
from contextlib import suppress

from fishbanks.classroom.alone.seas import ALONE
from fishbanks.classroom.debrief.replaying.replays import unfinished_replays
from fishbanks.classroom.log.events import Player
from fishbanks.classroom.log.state import Memo
from fishbanks.classroom.log.store import StorageError
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.web import CARRIES_ON
from fishbanks.web.jobs.collecting import no_collections
from fishbanks.web.jobs.job_queue import JobQueue
from fishbanks.web.security.identity import is_stranded
from fishbanks.web.transport.network import Network

TICK_SECONDS = 0.25
CHORES_SECONDS = 5.0
DEBRIEF_SECONDS = 3600.0  # A game that has been over and untouched for longer gives no seat back.
BLOCKED_SECONDS = 30.0  # A phone says again that it is blocked well within this.
UPLOADER = "the host's upload"  # Its name in the job queue.
CLASS_FIRST_SECONDS = 0.5  # While a class's new year goes out, the replays of games played alone wait.
REST_FOR_WORK, LONGEST_REST = 4, 1.0
Refresh = Callable[[], None]

logger = logging.getLogger(__name__)


class OpenPages:
    def __init__(self, registry: GameRegistry, network: Network) -> None:
        self.registry = registry
        self.network = network
        network.on_change = network.tunnel.on_change = self.changed_everywhere
        self.jobs = JobQueue()
        self.jobs.compile_listeners.add(lambda: self.changed(None))
        self.quit_at = math.inf  # The server looks at this.
        self.stuck: set[Game] = set()  # Games whose year is due and could not be stored.
        self.count = 0
        self.shared: Memo | None = None  # While a game's pages are being refreshed.
        self.lasting = Memo()  # Until the next `changed_everywhere`, which follows each change of the network.
        self._watchers: dict[Game | None, dict[Refresh, str | None]] = {}  # With a phone's device.
        self._rests: dict[Game | None, tuple[object, float]] = {}  # The moment last shown, and when to show more.
        self._stale: set[Game | None] = set()
        self._wake = asyncio.Event()
        self._class_first_until = 0.0
        self._blocked: dict[tuple[Game, int], float] = {}  # Until when each player's report holds.

    def watch(self, game: Game | None, refresh: Refresh, device: str | None) -> Callable[[], None]:
        """Refresh a page when `game` changes or, without one, when any does. Returns the way to stop."""

        def stop() -> None:
            self._watchers[game].pop(refresh, None)
            if not self._watchers[game]:
                del self._watchers[game]
            self.changed(game)

        self._watchers.setdefault(game, {})[refresh] = device
        self.changed(game)
        return stop

    def online(self, game: Game) -> set[int]:
        players = (game.player_at(device) for device in self._watchers.get(game, {}).values() if device)
        return {player.id for player in players if player}

    def stranded(self, game: Game) -> list[Player]:
        """The members who can no longer be known by any of their cookies, since the server's address has changed."""
        if not (lost := self.lasting(self._without_cookies, game.code, len(game.seats))):
            return []
        if game.state.stage == "over" and time.time() - self.registry.store.last_change(game.code) > DEBRIEF_SECONDS:
            return []
        players = (game.state.players[number] for number in sorted(lost - self.online(game)))
        return [player for player in players if player.status == "member"]

    def _without_cookies(self, code: str, seat_count: int) -> set[int]:
        """Seats are only ever added, so `seat_count` tells whether a kept answer is still good."""
        names, seats = self.network.passing_names, self.registry.store.seats(code)
        return set(seats.values()) - {player for device, player in seats.items() if not is_stranded(device, names)}

    def note_blocked_socket(self, game: Game, player: int) -> None:
        if (game, player) not in self._blocked:
            self.changed(game)
        self._blocked[game, player] = time.monotonic() + BLOCKED_SECONDS

    def blocked(self, game: Game) -> set[int]:
        """The players whose phones get pages but no socket."""
        return {player for own, player in self._blocked if own is game}

    def changed(self, game: Game | None) -> None:
        """Changes that arrive together are sent out together."""
        self._stale |= {game} if _is_alone(game) else {game, None, *(self.registry.relatives(game) if game else ())}
        self._wake.set()

    def changed_everywhere(self) -> None:
        self.lasting = Memo()
        for game in list(self._watchers):
            self.changed(game)

    def tick(self, game: Game) -> None:
        try:
            has_changed = game.tick(time.time(), is_attended=game in self._watchers)
        except StorageError as error:
            if game not in self.stuck:
                logger.error("%s", error)
                self.stuck.add(game)
                self.changed(game)
            return
        if has_changed or game in self.stuck:
            self.stuck.discard(game)
            self.changed(game)

    async def run(self) -> None:
        chores_due = 0.0
        while True:
            rests = (self._rests[game][1] - time.monotonic() for game in self._stale if game in self._rests)
            with suppress(TimeoutError):
                async with asyncio.timeout(min([TICK_SECONDS, *rests])):
                    await self._wake.wait()
            # A game that nobody watches needs one more tick to stop its clock, and then none.
            # One played alone has no clock.
            for game in {game for game in self._watchers if not _is_alone(game)} | self._stale | self.stuck:
                if game is not None:
                    _guarded(self.tick, game)
            self._wake.clear()
            # Frames on their way would age into the oldest generation, and set off walks of every open page.
            with no_collections(freezes=False):
                for game in self._due_in_turn():
                    self._refresh(game)
                    await asyncio.sleep(0)  # Its frames go out before the next game's are built.
            _guarded(self._work_on_replays)
            if time.monotonic() > chores_due:
                chores_due = time.monotonic() + CHORES_SECONDS
                _guarded(self._look_at_network)
                _guarded(self._tend_games)
            await asyncio.sleep(0)  # Waiting for an event that is already set would let nothing else run.

    def _tend_games(self) -> None:
        """Games with a deadline keep it, and their drafts, while nobody watches. The idle ones are put away."""
        games = self.registry.games
        timed = [game for one in games.summaries() if one.has_deadline and (game := games.get(one.code))]
        for game in timed:
            _guarded(self.tick, game)
        self.registry.keep_in_memory([*timed, *filter(None, self._watchers.keys() | self._stale)])

    def _due_in_turn(self) -> list[Game | None]:
        """Only one game played alone has a turn in each round, and it comes last, so that no class waits for many."""
        due = [game for game in self._stale if self._is_due(game)]
        alone = sorted(filter(_is_alone, due), key=lambda game: self._rests.get(game, (None, 0.0))[1])
        if alone[1:]:
            self._wake.set()
        return [game for game in due if not _is_alone(game)] + alone[:1]

    def _is_due(self, game: Game | None) -> bool:
        """A new year or phase goes out at once. Small changes gather during a rest, so that they cannot crowd it."""
        shown, until = self._rests.get(game, (None, 0.0))
        return _moment(game) != shown or time.monotonic() >= until

    def _refresh(self, game: Game | None) -> None:
        self._stale.discard(game)
        if self._rests.pop(game, (None, 0.0))[0] != _moment(game) and not _is_alone(game):
            self._class_first_until = time.monotonic() + CLASS_FIRST_SECONDS
        start, self.shared = time.monotonic(), Memo()
        for refresh in list(self._watchers.get(game, ())):
            _guarded(refresh)
        self.shared, end = None, time.monotonic()
        if game in self._watchers:
            self._rests[game] = _moment(game), end + min(LONGEST_REST, REST_FOR_WORK * (end - start))
        else:
            self.stuck.discard(game)

    def _work_on_replays(self) -> None:
        """One short turn, for a game that is watched. One whose debrief is furthest on goes first."""
        watched = (game for game in self._watchers if game and game.state.stage == "over")
        for game in sorted(watched, key=lambda game: (_is_alone(game), -game.state.step)):
            if _is_alone(game) and (game.state.step == 1 or time.monotonic() < self._class_first_until):
                return
            if unfinished := unfinished_replays(game):
                self._wake.set()
                unfinished[0].take_turn()
                if unfinished[0].is_done:
                    self.changed(game)
                return

    def _look_at_network(self) -> None:
        if self.network.refresh():
            self.changed_everywhere()
        for game, player in [key for key, until in self._blocked.items() if until < time.monotonic()]:
            del self._blocked[game, player]
            self.changed(game)


def _is_alone(game: Game | None) -> bool:
    return game is not None and game.state.origin == ALONE


def _moment(game: Game | None) -> object:
    return game and (game.state.stage, game.state.year, len(game.state.oceans_trading()))


def _guarded(work: Callable[..., None], *arguments: object) -> None:
    """A fault in one page or game must not stop the others."""
    try:
        work(*arguments)
    except Exception:
        logger.exception(CARRIES_ON)
