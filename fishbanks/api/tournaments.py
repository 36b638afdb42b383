"""`tournament`: students' own fishers against the bots."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from fishbanks.agents.strategies import bot_class, bot_names
from fishbanks.analysis.grid import Progress
from fishbanks.analysis.tournament import fault_of, round_robin
from fishbanks.api.choosing import checked_seed, chosen_scenario, whole_number
from fishbanks.api.results import Findings, Result, deliver
from fishbanks.errors import InputError
from fishbanks.files.output import staged_folder
from fishbanks.files.plots import Panel, Plot, Ranges
from fishbanks.settings.builtin import name_of
from fishbanks.settings.classic import Classic
from fishbanks.settings.own_code import OWN_MODULE, classes_in, load_class

MAX_ENTRIES, MAX_GAMES = 100, 1000
PICTURED = 20
Entry = str | Path | type[Any]


def tournament(
    entries: Entry | Sequence[Entry] = (),
    settings: Mapping[str, object] | None = None,
    *,
    scenario: str | Path = "classic",
    games: int = 10,
    seed: int = 0,
    progress: Progress | None = None,
    out: str | Path | None = None,
) -> Result:
    """Each pair of strategies shares an ocean for `games` games. The built-in bots always take part.

    An entry is a class, `file.py:Class`, a file or a folder of files. One that fails is left out, and
    `options["failed"]` says why.
    """
    seed, games = checked_seed(seed), whole_number("games", games, 1, MAX_GAMES)
    ocean = chosen_scenario(scenario, settings, None)
    if not isinstance(ocean, Classic):
        raise InputError(f"A tournament is played in an ocean of the game, such as classic, and not {name_of(ocean)}.")
    if ocean.teams < 2 or "bots" in (settings or {}):
        raise InputError("A tournament needs at least 2 teams, and seats the bots itself: leave bots out.")
    given = [entries] if isinstance(entries, str | Path | type) else entries
    with staged_folder(out) as folder:
        field, failed = _field(given)
        scores, failed_in_play = round_robin(ocean, field, games, seed, progress)
        findings = _findings(pd.DataFrame(scores))
        ranking = findings.tables["ranking"].to_dict("records")
        return deliver(findings, ocean, seed, folder, games=games, ranking=ranking, failed=failed | failed_in_play)


def _field(entries: Iterable[Entry]) -> tuple[dict[str, type[Any]], dict[str, str]]:
    """Each class by its name in the ranking, and why any file could not be run."""
    field: dict[str, type[Any]] = {name: bot_class(name) for name in bot_names()}
    failed, sources = {}, [source for entry in entries for source in _sources(entry)]
    for source in sources:
        try:
            found = _classes(source)
        except (Exception, SystemExit) as error:
            failed[str(source)] = fault_of(error)
            continue
        if twice := found.keys() & field.keys():
            raise InputError(f"{min(twice)} is entered twice. Enter it once, or rename one of them.")
        field |= found
        if len(field) > MAX_ENTRIES + len(bot_names()):
            raise InputError(f"A tournament takes at most {MAX_ENTRIES} entries. Split them into groups.")
    return field, failed


def _sources(entry: Entry) -> list[str | type[Any]]:
    if isinstance(entry, type):
        return [entry]
    path = Path(entry)
    files = sorted(map(str, path.glob("*.py"))) if path.is_dir() else [str(entry)]
    if not files or not (path.exists() or Path(str(entry).rpartition(":")[0]).is_file()):
        raise InputError(f"There is no Python file at {str(entry)!r}. An entry is file.py:Class, a file or a folder.")
    return [*files]


def _classes(source: str | type[Any]) -> dict[str, type[Any]]:
    if isinstance(source, type):
        return {source.__name__: source}
    if not Path(source).is_file():
        file, _, name = source.rpartition(":")
        return {f"{Path(file).stem}:{name}": load_class(source, "decide")}
    own = {name: kind for name, kind in classes_in(source, "decide").items() if kind.__module__ == OWN_MODULE}
    if not own:
        raise InputError(f"{source} defines no class of its own with a decide() method.")
    return {f"{Path(source).stem}:{name}": kind for name, kind in own.items()}


def _findings(games: pd.DataFrame) -> Findings:
    pairs = games.groupby(["entry", "rival"], as_index=False)[["assets", "stock"]].mean()
    by_entry = pairs.groupby("entry")
    ranking = by_entry[["assets", "stock"]].mean()
    ranking.insert(1, "assets_alone", pairs[pairs["entry"] == pairs["rival"]].set_index("entry")["assets"])
    ranking = ranking.sort_values("assets", ascending=False, kind="stable").reset_index()
    ranking.insert(0, "rank", ranking["assets"].round(2).rank(ascending=False, method="min").astype(int))
    shown, panels = ranking["entry"][:PICTURED].tolist(), list[Panel]()
    for column, heading, scale in [
        ("assets", "A team's final assets ($1,000)", 0.001),
        ("stock", "Fish left (%)", 100),
    ]:
        spread = scale * by_entry[column].agg(["mean", "min", "max"]).loc[shown].to_numpy()
        panels.append(Panel(heading, "", [Ranges([""] * len(shown) if panels else shown, *spread.T)]))
    plot = Plot("ranking", "The mean, and the range from the worst rival to the best", panels)
    summary = {"winner": ranking["entry"][0], "entries": len(ranking)}
    return Findings(summary, {"ranking": ranking, "pairs": pairs, "games": games}, [plot])
