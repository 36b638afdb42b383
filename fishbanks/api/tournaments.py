"""`tournament`: students' own fishers against the bots."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from fishbanks.errors import InputError, whole_number
from fishbanks.files.output import staged_folder
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.fishery.scenarios.choosing import checked_seed, chosen_scenario
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.numerics.grid import Progress
from fishbanks.studies.results import Result, deliver
from fishbanks.studies.tournament.entries import Entry, entrants
from fishbanks.studies.tournament.round_robin import findings_of, round_robin

MAX_GAMES, MAX_SECONDS = 1000, 86_400


def tournament(
    entries: Entry | Sequence[Entry] = (),
    settings: Mapping[str, object] | None = None,
    *,
    scenario: str | Path = "classic",
    games: int = 10,
    seed: int = 0,
    time_limit: float = 5,
    progress: Progress | None = None,
    out: str | Path | None = None,
) -> Result:
    """Each pair of strategies shares an ocean for `games` games. The built-in bots take part, `human` only if named.

    An entry is a class, `file.py:Class`, a file or a folder of files. One that fails is left out, as is one that
    takes over `time_limit` seconds in a game, and `options["failed"]` says why.
    """
    seed, games = checked_seed(seed), whole_number("games", games, 1, MAX_GAMES)
    if isinstance(time_limit, bool) or not isinstance(time_limit, int | float) or not 0 < time_limit <= MAX_SECONDS:
        raise InputError(f"The time limit must be above 0 and at most {MAX_SECONDS:,} seconds, not {time_limit!r}.")
    ocean = chosen_scenario(scenario, settings, None)
    if not isinstance(ocean, Classic):
        raise InputError(f"A tournament is played in an ocean of the game, such as classic, and not {name_of(ocean)}.")
    if ocean.teams < 2 or "bots" in (settings or {}):
        raise InputError("A tournament needs at least 2 teams, and seats the bots itself: leave bots out.")
    given = entries if isinstance(entries, Iterable) and not isinstance(entries, str | type) else [entries]
    with staged_folder(out) as folder:
        playing, failed = entrants(given, time_limit, seed)
        scores, failed_in_play = round_robin(ocean, playing, games, seed, time_limit, progress)
        findings = findings_of(scores)
        ranking = findings.tables["ranking"].to_dict("records")
        return deliver(findings, ocean, seed, folder, games=games, ranking=ranking, failed=failed | failed_in_play)
