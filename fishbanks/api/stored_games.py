"""`games`: the classroom games that a data folder holds."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from functools import partial
from pathlib import Path

import pandas as pd

from fishbanks.classroom.log import gradebook, importing
from fishbanks.classroom.log.export import MEDIA_TYPES, exported
from fishbanks.classroom.log.store import FILE_NAME, StorageError, Store, data_folder
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.classroom.registry import GameRegistry
from fishbanks.errors import InputError, unknown_name
from fishbanks.files.output import staged_folder
from fishbanks.settings.paths import user_path

ACTIONS = ("list", "export", "gradebook", "import", "delete")
_WRITING_FILES = ("export", "gradebook")
_USAGE = "Use games('list'), ('export' or 'gradebook', CODE, out=..., names=...), ('import', FILE) or ('delete', CODE)."
COLUMNS = ["code", "created", "stage", "years", "oceans", "teams", "players", "made_from"]


def games(
    action: str = "list",
    subject: str | Path | None = None,
    *,
    data: str | Path | None = None,
    out: str | Path | None = None,
    names: bool = True,
) -> pd.DataFrame:
    """List the stored games, "export" or "delete" the one whose code is `subject`, or "import" the file `subject`.

    It returns a row for each game that it listed or acted on. `out` is a .json, .csv or .xlsx file, or a folder for
    all three. Only the .json can be imported. `names=False` leaves out names and messages. A game whose log cannot
    be read has the stage "damaged", and can only be deleted. Deleting a game removes it from the backups too.

    "gradebook" writes a .csv file with a row for each student of that game, and of its first or second game.
    """
    if action not in ACTIONS:
        raise unknown_name("action", action, ACTIONS)
    if (subject is None) != (action == "list") or (action not in _WRITING_FILES and (out is not None or not names)):
        raise InputError(_USAGE)
    folder, found = data_folder(data), _read(user_path(str(subject))) if action == "import" else None
    if found is None and not _has_games(folder):
        if action == "list":
            return _table([])
        raise InputError(f"There are no games in {folder}. Name the folder that 'serve' showed with --data.")
    with closing(Store(folder, is_reading=action in ("list", *_WRITING_FILES))) as store:
        registry = GameRegistry(store)
        try:
            if found is not None:
                return _table([importing.add_imported(registry, found)])
            if action == "list":
                made = store.games()
                rows = (_row(registry.games[code]) if code in registry.games else _damaged(code, made) for code in made)
                return _rows(rows)
            if (code := "".join(str(subject).split()).upper()) in registry.games.damaged:
                if action in _WRITING_FILES:
                    raise store.damaged(code)
                deleted = _rows([_damaged(code, store.games())])
                registry.discard(code)
                return deleted
            game = _game(registry, str(subject))
            if action == "export":
                return _table([game]).assign(files=pd.Series([_export(store, game, out, names)]))
            if action == "gradebook":
                return _table([game]).assign(files=pd.Series([_write_gradebook(registry, game, out, names)]))
            deleted = _table([game, *registry.solos_of(game)])
            registry.delete(game)
            return deleted
        except StorageError as error:
            raise InputError(str(error)) from None


def _has_games(folder: Path) -> bool:
    try:
        return (folder / FILE_NAME).exists()
    except OSError as error:
        raise InputError(f"Cannot read the folder {folder}: {error.strerror}.") from None


def _table(found: Iterable[Game]) -> pd.DataFrame:
    return _rows(map(_row, found))


def _rows(rows: Iterable[tuple[object, ...]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=COLUMNS)


def _row(game: Game) -> tuple[object, ...]:
    state = game.state
    teams = sum(len(ocean.teams) for ocean in state.oceans)
    players = sum(player.status == "member" for player in state.players.values())
    made_from = f"{state.origin.code} ({state.origin.kind})" if state.origin else ""
    return game.code, game.created_at, state.stage, state.years_played, len(state.oceans), teams, players, made_from


def _damaged(code: str, made: Mapping[str, str]) -> tuple[object, ...]:
    return (code, made[code], "damaged", 0, 0, 0, 0, "")


def _game(registry: GameRegistry, code: str) -> Game:
    try:
        return registry.find(code)
    except RefusalError:
        folder = registry.store.path.parent
        raise InputError(f"No game in {folder} has the code {code!r}. See 'fishbanks games list'.") from None


def _read(path: Path) -> importing.Imported:
    try:
        with path.open("rb") as file:
            return importing.read_export(file.read(importing.MAX_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _export(store: Store, game: Game, out: str | Path | None, names: bool) -> list[str]:
    target = user_path(out or f"fishbanks-{game.code}.json")
    if (kind := target.suffix.lower().removeprefix(".")) in MEDIA_TYPES:
        paths = {kind: target}
    else:
        kinds = [kind for kind in MEDIA_TYPES if game.state.years_played or kind == "json"]
        paths = {kind: target / f"fishbanks-{game.code}.{kind}" for kind in kinds}
    if not game.state.years_played and list(paths) != ["json"]:
        raise InputError(f"No year of {game.code} has been played, so it has no tables. Export it as .json.")
    rows = store.rows(game.code)
    return _write({path: partial(exported, game.code, rows, kind, names) for kind, path in paths.items()})


def _write_gradebook(registry: GameRegistry, game: Game, out: str | Path | None, names: bool) -> list[str]:
    target = user_path(out or f"fishbanks-{game.code}-students.csv")
    if target.suffix.lower() != ".csv":
        raise InputError(f"A gradebook is a .csv file, and {target} is not. Name another with --out.")
    return _write({target: gradebook.prepared(registry, game, names)})


def _write(contents: Mapping[Path, Callable[[], bytes]]) -> list[str]:
    """All of these files, which share a folder, or none."""
    if taken := [path for path in contents if path.exists()]:
        raise InputError(f"{taken[0]} is already there. Move it, or name another file with --out.")
    with staged_folder(next(iter(contents)).parent) as folder:
        assert folder is not None
        for path, content in contents.items():
            (folder / path.name).write_bytes(content())
    return list(map(str, contents))
