"""A round robin of strategies: each pair shares an ocean half and half, under the same run of weathers."""

import sysconfig
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations_with_replacement
from pathlib import Path
from statistics import fmean

from fishbanks.agents.decisions import Strategy
from fishbanks.agents.fishery import Fishery
from fishbanks.agents.ledger import Ledger
from fishbanks.analysis.grid import Progress
from fishbanks.errors import InputError
from fishbanks.settings.classic import Classic

_LIBRARIES = {Path(__file__).parents[1], *(Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib"))}


@dataclass(frozen=True)
class Score:
    """One side of one game. `assets` are the mean of its teams', in dollars, and `stock` a share of capacity."""

    entry: str
    rival: str
    game: int
    assets: float
    stock: float


class EntryError(Exception):
    def __init__(self, entry: str, cause: BaseException) -> None:
        super().__init__(fault_of(cause))
        self.entry = entry


def fault_of(error: BaseException) -> str:
    """One line, with the place in the student's own file if it came from there."""
    if isinstance(error, InputError | SyntaxError):
        return str(error)
    frames = (frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith("<"))
    own = [frame for frame in frames if _LIBRARIES.isdisjoint(Path(frame.filename).parents)]
    place = f", at line {own[-1].lineno} of {Path(own[-1].filename).name}" if own else ""
    return f"{type(error).__name__}: {error}{place}"


def round_robin(
    scenario: Classic, entries: Mapping[str, Callable[[], Strategy]], games: int, seed: int, progress: Progress | None
) -> tuple[list[Score], dict[str, str]]:
    """The scores, and why each entry that failed did. All its games are left out, so the rest meet the same rivals."""
    pairs, scores, failures = list(combinations_with_replacement(sorted(entries), 2)), [], dict[str, str]()
    for done, pair in enumerate(pairs):
        if progress:
            progress(done, len(pairs))
        for game in range(games):
            if failures.keys() & pair:
                break
            # The two swap seats from game to game, which evens out an odd number of teams.
            seats = [pair[(team + game) % 2] for team in range(scenario.teams)]
            try:
                scores += _play(scenario, seats, entries, game, seed)
            except EntryError as error:
                failures[error.entry] = f"{error} (in game {game + 1} of {' against '.join(pair)})"
    return [score for score in scores if not failures.keys() & {score.entry, score.rival}], failures


def _play(
    scenario: Classic, seats: list[str], entries: Mapping[str, Callable[[], Strategy]], game: int, seed: int
) -> list[Score]:
    strategies = []
    for name in seats:
        try:
            strategies.append(entries[name]())
        except (Exception, SystemExit) as error:
            raise EntryError(name, error) from error
    model = Fishery(Ledger(scenario), strategies, seed + game, may_run_code=True)
    try:
        model.run_to_the_end()
    except (Exception, SystemExit) as error:
        if model.acting_team is None:
            raise
        raise EntryError(seats[model.acting_team], error) from error
    ledger = model.ledger
    stock, (first, second) = ledger.stock_fraction(ledger.stocks), seats[:2]
    return [
        Score(entry, rival, game + 1, fmean(at.assets for at in ledger.ranking if seats[at.team] == entry) / 100, stock)
        for entry, rival in {first: second, second: first}.items()
    ]
