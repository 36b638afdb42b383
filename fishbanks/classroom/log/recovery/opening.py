"""Opening the file of games, in whatever state a crash, a disk or a copy has left it."""

import logging
import shutil
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from fishbanks.classroom.log import database
from fishbanks.classroom.log.database import FAULTS, FORMAT, SCHEMA, DamagedError, failure
from fishbanks.classroom.log.recovery.backups import Backups, longest_logs
from fishbanks.classroom.log.recovery.journal import beside, dated, numbered_transaction, set_aside_if_stale
from fishbanks.errors import InputError

logger = logging.getLogger(__name__)


def open_to_write(path: Path, backups: Backups, may_use_backup: bool) -> sqlite3.Connection:
    """For the holder of the folder's lock. A file that is refused is left as it was."""
    if beside(path, "-shm").exists() and not beside(path, "-wal").exists():
        logger.warning(
            "%s is missing. Every finished year is safe, but plans sent since then may have to be sent again.",
            beside(path, "-wal"),
        )
    with _explaining(path):
        backups.remove_partial_file()
        _leave_stale_journal(path, path)
    try:
        return _writer(path, backups)
    except DamagedError:
        with _explaining(path):
            if not (may_use_backup and backups.replace_damaged_file()):
                raise
    return _writer(path, backups)


def open_to_read(path: Path, is_alone: bool, scratch: Path | None = None) -> sqlite3.Connection:
    """`is_alone` if no server has the file open, so that any journal is from a crash.

    With `scratch` it reads a copy there, since SQLite cannot read this kind of file in a folder that it cannot change.
    """
    file = _copied(path, scratch) if scratch else path
    with _explaining(path), ExitStack() as on_failure:
        if is_alone:
            _leave_stale_journal(file, path)
        db = on_failure.enter_context(closing(sqlite3.connect(file, timeout=0.5)))
        if database.checked_version(db, path) == 0:  # The first start was cut short, so there are no games.
            db.close()
            (db := sqlite3.connect(":memory:")).executescript(SCHEMA)
        db.execute("PRAGMA query_only = ON")
        on_failure.pop_all()
    return db


def _copied(path: Path, scratch: Path) -> Path:
    try:
        copy = shutil.copyfile(path, scratch / path.name)
        for ending in ("-wal", "-shm"):
            with suppress(FileNotFoundError):
                shutil.copyfile(beside(path, ending), beside(copy, ending))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    return copy


def _leave_stale_journal(file: Path, original: Path) -> None:
    if kept := set_aside_if_stale(file):
        logger.warning(
            "%s was replaced after Fishbanks last ran, and is opened just as it is. "
            "The journal of the file that it replaced was not applied%s.",
            original,
            f", and is kept as {kept.name}" if file == original else "",
        )


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    try:
        yield
    except (*FAULTS, OSError) as error:
        raise failure(error, path) from None


def _writer(path: Path, backups: Backups) -> sqlite3.Connection:
    with _explaining(path), ExitStack() as on_failure:
        # Writes run on the server's event loop, so they must not wait long for another program's lock.
        db = on_failure.enter_context(closing(sqlite3.connect(path, timeout=0.5)))
        version = database.checked_version(db, path)
        db.executescript("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;")
        db.execute("PRAGMA checkpoint_fullfsync = ON")  # On macOS, a plain sync leaves writes in the drive's cache.
        if not database.is_sound(db):
            _rescue(db, path, longest_logs(backups.files()))
            db.close()  # Copying the file made the system drop this connection's locks on it.
            return _writer(path, backups)
        database.use_write_ahead_log(db)
        if version == 0:
            db.executescript(SCHEMA)
        elif version < FORMAT:  # Each format only adds kinds of entry, and fields with defaults.
            with numbered_transaction(db):
                db.execute(f"PRAGMA user_version = {FORMAT}")
        with suppress(sqlite3.OperationalError):  # On a full disk the games can still be looked at.
            _start_run(db)
        on_failure.pop_all()
    return db


def _start_run(db: sqlite3.Connection) -> None:
    """After this, no copy that was made before can pass for the file that this run's journal belongs to."""
    with numbered_transaction(db):
        db.execute("DELETE FROM games WHERE created = ?", (database.UNFINISHED,))
    with numbered_transaction(db, starts_run=True):
        pass
    db.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _rescue(db: sqlite3.Connection, path: Path, backed_up: Mapping[str, int]) -> None:
    """Writing among bad pages would spread the damage. So keep a copy, and rebuild the file from what can be read.

    A game that is seen to have lost entries keeps only its code, and so is listed as damaged. `backed_up` is the
    length of each log in the backups.
    """
    with closing(sqlite3.connect(":memory:")) as fresh:
        fresh.execute(f"PRAGMA page_size = {db.execute('PRAGMA page_size').fetchone()[0]}")
        fresh.executescript(SCHEMA)
        games, lengths = db.execute("SELECT code, created FROM games ORDER BY rowid").fetchall(), {}
        fresh.executemany("INSERT INTO games VALUES (?, ?)", games)
        with suppress(*FAULTS):  # Without them, the host gets a new link.
            fresh.executemany("INSERT INTO preferences VALUES (?, ?)", db.execute("SELECT * FROM preferences"))
        for code, _ in games:
            entries = _rows_of(db, "events", code)
            fresh.executemany("INSERT INTO events (game, time, entry) VALUES (?, ?, ?)", [row[1:] for row in entries])
            fresh.executemany("INSERT OR IGNORE INTO seats VALUES (?, ?, ?)", _rows_of(db, "seats", code))
            lengths[code] = len(entries)
        fresh.commit()
        copy = _keep_copy(path)
        database.use_write_ahead_log(db)
        fresh.backup(db)
    logger.warning("The file of games was damaged, and is kept as %s. %s", copy, _outcome(lengths, backed_up))


def _outcome(lengths: Mapping[str, int], backed_up: Mapping[str, int]) -> str:
    """A log has no mark at its end, so nothing in a damaged file can show that one is whole."""
    lost = [code for code, length in lengths.items() if not length]
    shorter = [code for code, length in backed_up.items() if lengths.get(code, 0) < length]
    sentences = ["It was rebuilt from what could be read, and any game may lack its last moves."]
    if lost:
        sentences.append(f"These could not be read: {', '.join(lost)}.")
    if shorter:
        sentences.append(f"A backup has more of these, and the host's page can restore it: {', '.join(shorter)}.")
    return " ".join(sentences)


def _rows_of(db: sqlite3.Connection, table: str, code: str) -> list[tuple[object, ...]]:
    """All of a game's rows or none: from the whole table or, if that lacks some, by the index."""
    indexed: set[int] = set()
    with suppress(*FAULTS):
        indexed.update(rowid for (rowid,) in db.execute(f"SELECT rowid FROM {table} WHERE game = ?", (code,)))
    for way in ("NOT INDEXED", ""):
        with suppress(*FAULTS):
            rows = db.execute(f"SELECT rowid, * FROM {table} {way} WHERE game = ? ORDER BY rowid", (code,)).fetchall()
            is_readable = all(isinstance(value, int | str) for row in rows for value in row)
            if is_readable and indexed <= {row[0] for row in rows}:
                return [row[1:] for row in rows]
    return []


def _keep_copy(path: Path) -> Path:
    copy = dated(path, "damaged")
    endings = [ending for ending in ("", "-wal") if (file := beside(path, ending)).exists() and file.stat().st_size]
    try:
        for ending in endings:
            shutil.copy(beside(path, ending), beside(copy, ending))
    except OSError:
        for ending in endings:
            beside(copy, ending).unlink(missing_ok=True)
        raise
    return copy
