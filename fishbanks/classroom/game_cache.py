"""The stored games by code. Only those in use are in memory, and the others are read again when asked for."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from fishbanks.classroom.log.events import Origin
from fishbanks.classroom.log.store import Store
from fishbanks.classroom.outcome import Outcome, outcome_of
from fishbanks.classroom.play.game import Game
from fishbanks.errors import InputError

# A reload, or a step from the list to a game and back, should not have to read a log.
RECENT_GAMES = 3
# Reading a longer log again would hold up every class, so such a game stays in memory.
LONG_LOG = 20_000


@dataclass(frozen=True)
class Summary:
    """What a list of games shows of one."""

    code: str
    created: str
    stage: str
    year: int
    players: int
    sea: dict[str, str | None]
    ocean_count: int
    origin: Origin | None
    has_deadline: bool = False  # Then it goes on with no page open.

    @classmethod
    def of(cls, game: Game) -> "Summary":
        state = game.state
        members = sum(player.status == "member" for player in state.players.values())
        sea = {"kind": state.scenario.ocean, "title": state.title}
        place = game.code, game.created_at, state.stage, state.year
        has_deadline = state.stage == "playing" and state.schedule is not None and not state.paused
        return cls(*place, members, sea, len(state.oceans), state.origin, has_deadline)


class GameCache(Mapping[str, Game]):
    """Oldest first. A game whose log cannot be read is only in `damaged`, with the reason, and is left as it is."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._summaries: dict[str, Summary] = {}
        self._outcomes: dict[str, Outcome | None] = {}  # As each game was when it was last put away.
        self._open: dict[str, Game] = {}  # The least recently used is first.
        self._long: set[str] = set()
        self.damaged: dict[str, str] = {}
        for code, made in store.games().items():
            self.read_again(code, made)

    def __getitem__(self, code: str) -> Game:
        game = self._open.pop(code, None) or self._read(code, self._summaries[code].created)
        if game is None:
            raise KeyError(code)
        self._open[code] = game
        return game

    def __contains__(self, code: object) -> bool:
        return code in self._summaries

    def __iter__(self) -> Iterator[str]:
        return iter(list(self._summaries))

    def __len__(self) -> int:
        return len(self._summaries)

    def summaries(self) -> list[Summary]:
        return [Summary.of(self._open[code]) if code in self._open else kept for code, kept in self._summaries.items()]

    def outcomes(self) -> list[Outcome]:
        """Of the classes' finished games. It reads no log."""
        now = {code: outcome_of(game.state, game.created_at) for code, game in self._open.items()}
        return [outcome for code, outcome in (self._outcomes | now).items() if outcome and code in self]

    def put(self, game: Game) -> None:
        self._open[game.code], self._summaries[game.code] = game, Summary.of(game)

    def read_again(self, code: str, made: str) -> None:
        """Whoever holds a Game from before can no longer change it, since its log may have been replaced."""
        if replaced := self._open.pop(code, None):
            replaced.is_deleted = True
        self.damaged.pop(code, None)
        if game := self._read(code, made):
            self._summarise(game)
            if self._keeps_open(code):
                self._open[code] = game

    def remove(self, code: str) -> None:
        for place in (self._open, self._summaries, self._outcomes, self.damaged):
            place.pop(code, None)

    def close_all_but(self, in_use: Collection[str]) -> None:
        """Whoever may still change a game must name it here, or it could be in memory twice."""
        for code in [code for code in self._open if code not in in_use and code not in self._long][:-RECENT_GAMES]:
            if not self._keeps_open(code):
                self._summarise(self._open.pop(code))

    def _summarise(self, game: Game) -> None:
        self._summaries[game.code] = Summary.of(game)
        self._outcomes[game.code] = outcome_of(game.state, game.created_at)

    def _keeps_open(self, code: str) -> bool:
        if self._store.length(code) > LONG_LOG:
            self._long.add(code)
        return code in self._long

    def _read(self, code: str, made: str) -> Game | None:
        try:
            return Game(self._store, code, made, self._store.log(code))
        except InputError as error:
            self.damaged[code] = str(error)
        self._summaries.pop(code, None)
        return None
