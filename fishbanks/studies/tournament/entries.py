"""From what a teacher names to the classes that play, each under a name of its own."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from fishbanks.errors import InputError
from fishbanks.fishery.strategies import bot_class, bot_names
from fishbanks.settings.own_code import NoClassError, OwnClass, classes_defined_in
from fishbanks.settings.own_files import OwnFiles
from fishbanks.settings.own_random import seeded_draws
from fishbanks.settings.paths import user_path
from fishbanks.studies.tournament.entry_guard import EntryError, Guard

MAX_ENTRIES = 100
# A file gets this many times a game's limit to load, since it may import a large library.
LOADING = 4
Entry = str | Path | type[Any]
Classes = dict[str, type[Any]]
_being_loaded: set[Path] = set()


@dataclass(frozen=True)
class _Source:
    """`text` is a file, or `file.py:Class`."""

    text: str
    file: Path


def entrants(entries: Iterable[Entry], seconds: float, seed: int) -> tuple[Classes, dict[str, str]]:
    """Each class by its name in the ranking, and why any file could not be run. A bot may be entered by its name."""
    given, bots = list(entries), bot_names()
    invited = [entry for entry in given if isinstance(entry, str) and entry in bots and not user_path(entry).exists()]
    playing: Classes = {
        name: bot_class(name) for name in bots if bot_class(name).IN_EVERY_TOURNAMENT or name in invited
    }
    sources = [source for entry in given if entry not in invited for source in _sources(entry)]
    files = {source.file for source in sources if isinstance(source, _Source)}
    helpers = _imported_by_others(files)
    _refuse_too_many(len(sources) - len(helpers))
    labels, guard, failed = _labels(files), Guard(), {}
    for source in sources:
        if isinstance(source, type):
            found = {source.__name__: source}
        else:
            try:
                found = _loaded(source, labels[source.file], guard, seconds, seed)
            except EntryError as error:
                if not (source.file in helpers and isinstance(error.__cause__, NoClassError)):
                    failed[error.entry] = str(error)
                continue
        if twice := found.keys() & playing.keys():
            raise InputError(f"{min(twice)} is entered twice. Enter it once, or rename one of them.")
        playing |= found
        _refuse_too_many(len(playing.keys() - bots))
    return playing, failed


def _imported_by_others(files: set[Path]) -> set[Path]:
    imported: set[Path] = set()
    for file in files:
        with suppress(InputError):  # Loading it will say that it cannot be read.
            imported |= {Path(helper.path) for helper in OwnFiles(file).helpers} - {file}
    return imported & files


def _refuse_too_many(count: int) -> None:
    if count > MAX_ENTRIES:
        raise InputError(f"A tournament takes at most {MAX_ENTRIES} entries. Split them into groups.")


def _sources(entry: object) -> list[_Source | type[Any]]:
    if isinstance(entry, type):
        return [entry]
    if not isinstance(entry, str | Path):
        raise InputError(f"An entry is a class, a file or a folder, and not an instance of {type(entry).__name__}.")
    path = user_path(entry)
    if path.is_dir():
        # A course's site hands over a folder for each student.
        files = _handed_in(path, "*") or _handed_in(path, "*/*")
        if files:
            return [_Source(str(file), file.absolute()) for file in files]
    elif (file := path if path.exists() else Path(str(path).rpartition(":")[0])).is_file():
        return [_Source(str(entry), file.absolute())]
    raise InputError(f"There is no Python file at {str(entry)!r}. An entry is file.py:Class, a file or a folder.")


def _handed_in(folder: Path, pattern: str) -> list[Path]:
    """Notebooks and `name.py.txt` too, so that they are left out aloud."""
    files = folder.glob(pattern)
    shown = (file for file in files if not any(part[0] == "." for part in file.relative_to(folder).parts))
    return sorted(file for file in shown if file.name.lower().endswith((".py", ".py.txt", ".ipynb")) and file.is_file())


def _labels(files: set[Path]) -> dict[Path, str]:
    """A file's name, with as many of its folders as tell it from the others."""
    labels: dict[Path, str] = {}
    for depth in range(1, 1 + max((len(file.parts) for file in files), default=0)):
        tails = {file: "/".join(file.with_suffix("").parts[-depth:]) for file in files}
        counts = Counter(tails.values())
        labels = {file: tail for file, tail in tails.items() if counts[tail] == 1} | labels
    return {file: labels.get(file, file.name) for file in files}


def _loaded(source: _Source, label: str, guard: Guard, seconds: float, seed: int) -> Classes:
    if source.file.name.lower().endswith((".py.txt", ".ipynb")):
        raise EntryError(source.text, "This is not a .py file. Save the class in one.")
    if source.file in _being_loaded:
        raise InputError("This file starts a tournament of itself. Put that call under if __name__ == '__main__':")
    _being_loaded.add(source.file)
    try:
        with guard.console(), seeded_draws(seed, f"loading {label}"):
            classes = guard.run(partial(_classes, source.text), lambda: source.text, LOADING * seconds)
    finally:
        _being_loaded.discard(source.file)
    return {f"{label}:{name}": kind for name, kind in classes.items()}


def _classes(text: str) -> Classes:
    if user_path(text).is_file():
        return classes_defined_in(text, "decide")
    return {text.rpartition(":")[2]: OwnClass(text, "decide").load()}
