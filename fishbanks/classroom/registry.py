"""All the games of a data folder."""

import secrets
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, cast

from fishbanks.classroom.alone.games import AloneGames
from fishbanks.classroom.game_cache import GameCache
from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Created, Event, Origin, Player, Team
from fishbanks.classroom.log.recovery.backups import UNREADABLE, Backup
from fishbanks.classroom.log.store import Logs, StorageError, Store, StoredGame
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.governing import PolicyForm, checked_policy
from fishbanks.classroom.play.refusal import RefusalError, clean_name, one_of
from fishbanks.classroom.setup.new_game import GameForm, created_from, new_seed
from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.oceans import OCEANS, ocean_named
from fishbanks.management.policy import FREE_FOR_ALL

if TYPE_CHECKING:
    from fishbanks.classroom.setup.uploads import UploadedOcean

# Without vowels a code spells no word, and none of these is mistaken for a digit.
CODE_LETTERS = "CDGHJKMNPQRTVWX"
CODE_LENGTH = 5
UPLOADED = "custom"
ALONE_FOLDER = "played-alone"
SOLOS_FOR_A_PHONE, SOLOS_FOR_A_GAME = 10, 1000


class GameRegistry:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.uploaded: UploadedOcean | None = None  # The host's latest, until the server stops.
        self.games = GameCache(store)
        self.alone = AloneGames(store.path.parent / ALONE_FOLDER, self.allows_play_alone)
        self.importing: set[str] = set()  # The codes of games that are partly stored.
        self._find_offspring()

    def _find_offspring(self) -> None:
        self._offspring: dict[Origin, list[str]] = defaultdict(list)
        for summary in self.games.summaries():
            if summary.origin:
                self._offspring[summary.origin].append(summary.code)

    def find(self, code: str) -> Game:
        if (game := self.games.get("".join(code.split()).upper())) is None:
            raise RefusalError("wrong_code")
        return game

    def find_class_game(self, code: str) -> Game:
        """A solo game's code leads nobody to it."""
        if (game := self.find(code)).state.is_solo:
            raise RefusalError("wrong_code")
        return game

    def oceans(self) -> dict[str, Classic]:
        uploaded = {UPLOADED: self.uploaded.scenario} if self.uploaded else {}
        return {name: ocean_named(name) for name in OCEANS} | uploaded

    def create(self, form: GameForm, team_names: Sequence[str]) -> Game:
        oceans = self.oceans()
        name = one_of(form.get("ocean", "classic"), oceans)
        title = self.uploaded.name if self.uploaded and name == UPLOADED else None
        return self.add([created_from(form, oceans[name], title, team_names)])

    def add(
        self, log: Sequence[Event], seats: Mapping[str, int] | None = None, code: str = "", times: Sequence[str] = ()
    ) -> Game:
        """Store a whole new game, under `code` if that is free."""
        code = self.free_code(code)
        return self.put(Game(self.store, code, self.store.append(code, log, seats or {}, times), log))

    def free_code(self, wanted: str = "") -> str:
        while not wanted or self.store.has_code(wanted):
            wanted = "".join(secrets.SystemRandom().sample(CODE_LETTERS, CODE_LENGTH))
        return wanted

    def put(self, game: Game) -> Game:
        """List a game that has just been stored."""
        self.games.put(game)
        if game.state.origin:
            self._offspring[game.state.origin].append(game.code)
        return game

    def delete(self, game: Game) -> None:
        """With the solo games that were started from it, and from the backups too."""
        doomed = [*self.solos_of(game), game]
        self.store.erase([one.code for one in doomed])
        for one in doomed:
            self.games.remove(one.code)
            one.is_deleted = True
        self._find_offspring()

    def discard(self, code: str) -> None:
        """Delete one log without reading it, as a damaged one must be."""
        self.store.erase([code])
        self.games.remove(code)

    def backups(self) -> list[Backup]:
        """Newest first."""
        return self.store.backups.listed()

    def restore(self, name: str) -> None:
        """Put each game of a backup back as it was then, with its seats, whether it is now further on, damaged or gone.

        Games that the backup lacks, such as those made since, stay as they are, and so does the host's link. A game
        that is damaged in the backup is passed over. If any game will change, the present state is first kept as one
        more backup, so restoring that one undoes this. A game that was deleted is in no backup, and stays deleted.

        A Game in memory that is replaced gets `is_deleted`, and its code then finds the restored one. It raises
        RefusalError("no_backup") or StorageError, and then no game has changed.
        """
        store = self.store
        store.backups.wait()
        if name not in [backup.name for backup in self.backups()]:
            raise RefusalError("no_backup")
        try:
            with store.backups.opened(name) as db:
                logs = Logs(db, store.path.with_name(name))
                held = (
                    StoredGame(code, made, logs.rows(code), logs.seats(code)) for code, made in logs.games().items()
                )
                games = [game for game in held if _differs(store, game) and _can_be_opened(logs, game)]
        except UNREADABLE:
            raise RefusalError("no_backup") from None
        if any(game.code in self.importing for game in games):
            raise StorageError("A game of this backup is being imported. Restore the backup when that has ended.")
        if not games:
            return
        try:
            store.backups.make()
        except UNREADABLE as error:
            raise StorageError(f"Nothing was restored, since the present games could not be kept: {error}") from error
        store.replace(games)
        for game in games:
            self.games.read_again(game.code, game.created)
        self._find_offspring()

    def play_again(self, game: Game, form: PolicyForm) -> Game:
        """A second game with the same teams, phones and weather, under a policy from its first year."""
        game.require("over")
        state = game.state
        if state.is_solo:
            raise RefusalError("not_allowed")
        if sequel := self.sequel_of(game):
            return sequel
        policy = checked_policy(state, state.oceans[0], form, "host")
        first, *more = (ocean.teams for ocean in state.oceans)
        scenario = state.scenario.model_copy(update={"policy": FREE_FOR_ALL, "policy_year": 1})
        features, origin = replace(state.features, solo=False), Origin("sequel", game.code)
        created = Created(scenario, state.seed, first, state.round_seconds, tuple(more), features, origin, state.title)
        players = (
            replace(one, status="choosing") if one.status == "waiting" else one for one in state.players.values()
        )
        choices = (events.PolicyChosen(ocean.number, policy, "host") for ocean in state.oceans)
        return self.add([created, *map(events.PlayerChanged, players), *choices], game.seats)

    def start_solo(self, game: Game, device: str, name: str | None) -> Game:
        """One student against bots, in the first ocean of `game` with other weather. An unfinished one goes on."""
        state, known, own = game.state, game.player_at(device), self.solos_of(game, device)
        if not state.features.solo or (known and known.status == "removed"):
            raise RefusalError("not_allowed")
        if unfinished := [solo for solo in own if solo.state.stage != "over"]:
            return unfinished[0]
        if len(own) >= SOLOS_FOR_A_PHONE or len(self.solos_of(game)) >= SOLOS_FOR_A_GAME:
            raise RefusalError("too_many_solos", limit=SOLOS_FOR_A_PHONE)
        ocean, player = state.oceans[0], Player(0, clean_name(known.name if known else name), 0, "member")
        scenario = ocean.ledger.scenario
        teams = tuple(Team(team.name, scenario.bot_of(number)) for number, team in enumerate(ocean.teams))
        created = Created(scenario, new_seed(), teams, None, origin=Origin("solo", game.code), title=state.title)
        solo = self.add([created, events.PlayerChanged(player)], {device: player.id})
        solo.start()
        return solo

    def allows_play_alone(self) -> bool:
        return self.store.preference("play_alone") != "off"

    def allow_play_alone(self, is_allowed: bool) -> None:
        """Switching it off stops the games under way. They are kept, and can go on when it is on again."""
        self.store.set_preference("play_alone", "on" if is_allowed else "off")
        if not is_allowed:
            self.alone.put_all_away()

    def parent_of(self, game: Game) -> Game | None:
        return self.games.get(game.state.origin.code) if game.state.origin else None

    def sequel_of(self, game: Game) -> Game | None:
        return next(iter(self._born_of(game, "sequel")), None)

    def solos_of(self, game: Game, device: str | None = None) -> list[Game]:
        return [solo for solo in self._born_of(game, "solo") if device is None or device in solo.seats]

    def relatives(self, game: Game) -> list[Game]:
        """The games whose pages show something of this one."""
        return [other for other in (self.parent_of(game), self.sequel_of(game)) if other]

    def keep_in_memory(self, watched: Iterable[Game]) -> None:
        """Put away all but these games, and those that their pages show something of."""
        shown = set(watched)
        self.alone.keep_in_memory(shown)
        kin = ((game, *self.relatives(game), *self.solos_of(game)) for game in shown)
        self.games.close_all_but({game.code for games in kin for game in games})

    def _born_of(self, game: Game, kind: Literal["solo", "sequel"]) -> list[Game]:
        return [child for code in self._offspring.get(Origin(kind, game.code), ()) if (child := self.games.get(code))]


def _differs(store: Store, game: StoredGame) -> bool:
    with suppress(InputError):
        return (store.rows(game.code), store.seats(game.code)) != (game.rows, game.seats)
    return True


def _can_be_opened(logs: Logs, game: StoredGame) -> bool:
    with suppress(InputError):
        Game(cast(Store, logs), game.code, game.created, logs.log(game.code))  # Opening a game only reads.
        return True
    return False
