"""A path as a user types it."""

import errno
import os
from pathlib import Path

from fishbanks.errors import InputError, printable


def user_path(given: str | os.PathLike[str]) -> Path:
    """With `~` spelled out, which a shell does not do after `=` and Python never does. It need not exist."""
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"A name or a path must be text, not {printable(repr(given), 60)}.")
    path = Path(given)
    try:
        path.stat()
    except ValueError:
        raise InputError(f"{str(path)!r} has a character that no file's name can have.") from None
    except OSError as error:
        # Path.is_file() and its like would raise these.
        if error.errno in (errno.ENAMETOOLONG, errno.ELOOP, errno.EACCES):
            raise InputError(f"Cannot use the path {printable(str(path), 200)}: {error.strerror}.") from None
    if not str(path).startswith("~"):
        return path
    first = path.parts[0]
    home = Path(os.path.expanduser(first))  # noqa: PTH111 (Path.expanduser raises for an unknown user)
    if str(home) != first and home.is_dir():
        return user_path(home.joinpath(*path.parts[1:]))
    if len(path.parts) > 1 and not Path(first).is_dir():
        raise InputError(f"{path} begins with {first}, which is nobody's home folder. Write the path in full.")
    return path  # A name such as ~draft.toml.
