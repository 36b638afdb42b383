"""Games in SQLite: an append-only log for each, and apart from it the seats and the host's key."""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

import platformdirs
from filelock import FileLock, Timeout
from pydantic import ValidationError

from fishbanks.errors import InputError
from fishbanks.game.events import EVENT, Created, Event

FORMAT = 2
FILE_NAME = "games.sqlite"
SCHEMA = f"""
BEGIN;
CREATE TABLE games (code TEXT PRIMARY KEY, created TEXT NOT NULL);
CREATE TABLE events (
    id INTEGER PRIMARY KEY,
    game TEXT NOT NULL REFERENCES games ON DELETE CASCADE,
    time TEXT NOT NULL,
    entry TEXT NOT NULL
);
CREATE INDEX events_of_game ON events (game, id);
CREATE TRIGGER events_never_change BEFORE UPDATE ON events
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TABLE seats (
    game TEXT NOT NULL REFERENCES games ON DELETE CASCADE,
    device TEXT NOT NULL,
    player INTEGER NOT NULL,
    PRIMARY KEY (game, device)
);
CREATE TABLE preferences (name TEXT PRIMARY KEY, value TEXT NOT NULL);
PRAGMA user_version = {FORMAT};
COMMIT;
"""


def data_folder(chosen: str | Path | None) -> Path:
    return Path(chosen or platformdirs.user_data_path("fishbanks", appauthor=False)).expanduser().absolute()


class StorageError(Exception):
    """A write failed, and so changed nothing."""


class Store:
    """One server's hold on a data folder. A write is on the disk when its method returns."""

    def __init__(self, folder: Path, is_reading: bool = False) -> None:
        """A reader takes no lock and changes nothing, so it may look while a server runs."""
        self.path = folder / FILE_NAME
        self._lock = FileLock(folder / "server.lock", timeout=0)
        if is_reading:
            self._db = _connect(self.path, is_reading)
            return
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._lock.acquire()
            self.path.touch(mode=0o600)  # It holds the host's key and students' names.
        except Timeout:
            raise InputError(
                f"Fishbanks is already running with the games in {folder}. Use that one, or stop it first."
            ) from None
        except OSError as error:
            raise InputError(
                f"Cannot keep games in {folder}: {error.strerror}. Choose another folder with --data."
            ) from None
        try:
            self._db = _connect(self.path, is_reading)
        except BaseException:
            self._lock.release()
            raise

    def close(self) -> None:
        self._db.close()
        self._lock.release()

    def games(self) -> dict[str, str]:
        """When each game was made, by its code, oldest first."""
        return dict(self._db.execute("SELECT code, created FROM games ORDER BY rowid"))

    def log(self, code: str) -> list[Event]:
        try:
            return [EVENT.validate_json(entry) for _, entry in self.rows(code)]
        except (sqlite3.Error, ValidationError):
            raise InputError(
                f"Game {code} in {self.path} is damaged, and was left alone. Use another --data folder."
            ) from None

    def seats(self, code: str) -> dict[str, int]:
        return dict(self._db.execute("SELECT device, player FROM seats WHERE game = ?", (code,)))

    def rows(self, code: str) -> list[tuple[str, str]]:
        """Each entry's time and JSON."""
        return self._db.execute("SELECT time, entry FROM events WHERE game = ? ORDER BY id", (code,)).fetchall()

    def append(self, code: str, log: Sequence[Event], seats: Mapping[str, int], times: Sequence[str] = ()) -> str:
        """Add entries and seats to a game, all or none, and return the first entry's time. An import has its own."""
        times = times or [datetime.now(UTC).isoformat(timespec="seconds")] * len(log)
        rows = [(code, time, EVENT.dump_json(event).decode()) for time, event in zip(times, log, strict=True)]
        with self._writing():
            if isinstance(log[0], Created):
                self._db.execute("INSERT INTO games VALUES (?, ?)", (code, times[0]))
            self._db.executemany("INSERT INTO seats VALUES (?, ?, ?)", [(code, *seat) for seat in seats.items()])
            self._db.executemany("INSERT INTO events (game, time, entry) VALUES (?, ?, ?)", rows)
        return times[0]

    def delete(self, code: str) -> None:
        """For good: students' names and messages are overwritten on the disk too."""
        with self._writing():
            self._db.execute("DELETE FROM games WHERE code = ?", (code,))
        with suppress(sqlite3.Error):  # Otherwise the old pages stay in the write-ahead file until it is reused.
            self._db.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def preference(self, name: str) -> str | None:
        row = self._db.execute("SELECT value FROM preferences WHERE name = ?", (name,)).fetchone()
        return str(row[0]) if row else None

    def set_preference(self, name: str, value: str) -> None:
        with self._writing():
            self._db.execute("INSERT OR REPLACE INTO preferences VALUES (?, ?)", (name, value))

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            with self._db:
                yield
        except sqlite3.Error as error:
            raise StorageError(f"Cannot write to {self.path}: {error}.") from error


def _connect(path: Path, is_reading: bool) -> sqlite3.Connection:
    db = None
    try:
        # Writes run on the server's event loop, so they must not wait long for another program's lock.
        db = sqlite3.connect(path, timeout=0.5)
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > FORMAT:
            db.close()
            raise InputError(f"{path} has format {version}, and this version reads {FORMAT}. Upgrade Fishbanks.")
        if is_reading:
            db.execute("PRAGMA query_only = ON")
            db.execute("SELECT code FROM games LIMIT 1")
            return db
        db.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;")
        db.execute("PRAGMA secure_delete = ON")
        if version == 0:
            db.executescript(SCHEMA)
        elif version < FORMAT:  # Format 2 only adds kinds of entry, and fields with defaults.
            db.execute(f"PRAGMA user_version = {FORMAT}")
    except sqlite3.Error as error:
        if db is not None:
            db.close()
        raise InputError(f"Cannot open {path}: {error}. Choose another folder with --data.") from None
    return db
