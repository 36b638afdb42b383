"""The SQLite file: its format, the checks that it must pass, and what to say when it fails."""

import sqlite3
from pathlib import Path

from fishbanks.errors import InputError

FORMAT = 3
TABLES = {"games", "events", "seats", "preferences"}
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
# A long import is stored in many commits. Until the last, its game has this for the time when it was made.
UNFINISHED = ""
FINISHED_GAMES = f"SELECT code, created FROM games WHERE created != '{UNFINISHED}' ORDER BY rowid"
# Python fails to decode SQLite's own complaint, if that quotes damaged text.
FAULTS = (sqlite3.Error, UnicodeDecodeError)
_ELSEWHERE = "To play now, name another folder, as in: fishbanks serve --data new-games"


class DamagedError(InputError):
    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(
            f"{path} is damaged ({cause}), and was left as it is. If Fishbanks has a sound backup in that folder, "
            f"'fishbanks serve' carries on from it. If not, put a backup of your own in the file's place. {_ELSEWHERE}"
        )


class UnwritableError(InputError):
    """The file may still be read from a copy."""


def failure(error: Exception, path: Path) -> InputError:
    """What went wrong, and what a teacher can do about it."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR) or isinstance(error, OSError):
        return UnwritableError(
            f"The disk that holds {path} is full, or cannot be written to ({error}). "
            "What was saved is safe. Free some space, and try again."
        )
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL):
        return InputError(f"Another program is using {path}. Close that program, and try again.")
    if code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM):
        return UnwritableError(
            f"{path} cannot be opened for writing. Check that its disk is there and has room. {_ELSEWHERE}"
        )
    cause = "unreadable text" if isinstance(error, UnicodeDecodeError) else str(error).partition(" (")[0]
    return DamagedError(path, cause)


def use_write_ahead_log(db: sqlite3.Connection) -> None:
    if db.execute("PRAGMA journal_mode").fetchone() != ("wal",):
        # The change touches only the header. A rollback journal for it could be left beside another file.
        db.executescript("PRAGMA journal_mode = OFF; PRAGMA journal_mode = WAL;")
        if db.execute("PRAGMA journal_mode").fetchone() != ("wal",):  # Some file systems cannot have one.
            db.execute("PRAGMA journal_mode = DELETE")


def checked_version(db: sqlite3.Connection, path: Path) -> int:
    """0 for an empty file."""
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    tables = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
    if tables and (version <= 0 or not tables & TABLES):
        raise InputError(f"{path} belongs to another program, and was left as it is. {_ELSEWHERE}")
    if version > FORMAT:
        raise InputError(
            f"{path} was saved by a newer Fishbanks (format {version}, and this one reads {FORMAT}), "
            f"and was left as it is. Upgrade Fishbanks to open it. {_ELSEWHERE}"
        )
    if version and (missing := TABLES - tables):
        raise DamagedError(path, f"its table of {min(missing)} is missing")
    return version


def is_sound(db: sqlite3.Connection) -> bool:
    try:
        return bool(db.execute("PRAGMA integrity_check(1)").fetchall() == [("ok",)])
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_CORRUPT:
            raise
        return False
