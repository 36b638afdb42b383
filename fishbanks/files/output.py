"""The folder of `--out`: all its files appear whole, or none does."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from fishbanks.errors import InputError


@contextmanager
def staged_folder(folder: str | Path | None) -> Iterator[Path | None]:
    """Yield a scratch folder, whose files move into `folder` when the block ends without an error.

    Do the work inside the block, so that a bad folder is refused before it.
    """
    if folder is None:
        yield None
        return
    target = Path(folder)
    try:
        target.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=target) as scratch:
            yield Path(scratch)
            for file in Path(scratch).iterdir():
                file.replace(target / file.name)
    except OSError as error:
        raise InputError(f"Cannot write to the folder {target}: {error.strerror}. Choose another.") from None


def set_aside(stale: Iterable[Path]) -> None:
    """Add .old to the names of earlier work's files, which would otherwise pass for this work's."""
    for file in filter(Path.is_file, stale):
        file.replace(file.with_name(f"{file.name}.old"))
