"""The file of games played alone. It is apart from the classes', so that no backup, list or export holds them."""

import logging
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from fishbanks.classroom.log.database import DamagedError
from fishbanks.classroom.log.events import DebriefEvent, Event
from fishbanks.classroom.log.store import StorageError, Store
from fishbanks.errors import InputError

MAX_ENTRIES = 150

logger = logging.getLogger(__name__)


class AloneStore(Store):
    """A write does not wait for the disk, since a class would wait with it. So a power cut can lose these games."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self._db.execute("PRAGMA synchronous = OFF")

    def devices(self) -> dict[str, str]:
        """Each game's phone, by its code. The game that was played longest ago is first."""
        last_entry = "SELECT max(id) FROM events WHERE events.game = seats.game"
        return dict(self._read(f"SELECT game, device FROM seats ORDER BY ({last_entry})"))

    def append(self, code: str, log: Sequence[Event], seats: Mapping[str, int], times: Sequence[str] = ()) -> str:
        """Only the debrief's steps can be repeated without end. Past the limit they are shown, and not stored."""
        if isinstance(log[0], DebriefEvent) and self.length(code) + len(log) > MAX_ENTRIES:
            return ""
        return super().append(code, log, seats, times)


def opened(folder: Path) -> AloneStore:
    """A file that is too damaged to open gives way to an empty one. Raises StorageError."""
    try:
        try:
            return AloneStore(folder)
        except DamagedError:
            logger.warning("The games played alone, in %s, were damaged and have been removed.", folder)
            shutil.rmtree(folder)
            return AloneStore(folder)
    except (InputError, OSError) as error:
        raise StorageError(str(error)) from error
