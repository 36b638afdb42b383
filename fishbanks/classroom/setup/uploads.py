"""An ocean from a teacher's scenario file or catch series. It works on bytes alone, and may take seconds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fishbanks.classroom.play.roster import MAX_TEAMS
from fishbanks.classroom.setup.conversion import Convertible, converted, left_out
from fishbanks.classroom.setup.new_game import MAX_YEARS
from fishbanks.errors import InputError
from fishbanks.files.reading import Hints, parse_series
from fishbanks.files.reading.hints import NO_HINTS
from fishbanks.files.reading.limits import brief
from fishbanks.files.series import Series
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.futures import assessment_of
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.oceans import as_stored
from fishbanks.fishery.scenarios.scenario_file import MAX_BYTES, parse_scenario
from fishbanks.fishery.strategies import bot_class
from fishbanks.settings.base import changed
from fishbanks.studies.fit.fitting import fit_stock
from fishbanks.studies.fit.problem import START_BOUNDS
from fishbanks.studies.fit.results import Fit, fitted_scenario, status_in_words

MAX_FILES = 2
_NAMES_A_SCENARIO = re.compile(rb"""scenario["']?[ \t]*=[ \t]*["']""")


@dataclass(frozen=True)
class UploadedOcean:
    """`name` and `notes` hold a user's text. The notes tell the stock's size, so they are for the host alone."""

    scenario: Classic
    name: str
    notes: tuple[str, ...]


def ocean_from_upload(
    files: Sequence[tuple[str, bytes]], hints: Hints = NO_HINTS, start: str | None = None
) -> UploadedOcean:
    """From each file's name and content. Whatever they hold, the only error is InputError.

    `hints` and `start` are for a catch series. `start` is "capacity" or "free", and None tries them in that order.
    """
    if not 1 <= len(files) <= MAX_FILES:
        raise InputError("Upload one scenario file, or one or two files with the years, the catch and an index.")
    try:
        if any(_is_scenario(*file) for file in files):
            scenario, notes = _from_scenario(files, hints, start)
        else:
            scenario, notes = _from_series(parse_series(files, hints), start)
    except InputError:
        raise
    except Exception as error:  # Parsers fail in their own ways on input such as a number of 5,000 digits.
        raise InputError(
            "This upload could not be made into an ocean. Check that it is a scenario file or a table of years,"
            " catches and an index, and that its numbers are of ordinary size."
        ) from error
    return UploadedOcean(scenario, _ocean_name(files[0][0]), tuple(notes))


def _is_scenario(name: str, content: bytes) -> bool:
    # Without its zero bytes, the ASCII of a UTF-16 file can be searched too.
    return name.lower().endswith(".toml") or bool(_NAMES_A_SCENARIO.search(content[:MAX_BYTES].replace(b"\0", b"")))


def _ocean_name(file_name: str) -> str:
    stem = re.sub(r"\.\w{1,5}$", "", re.split(r"[/\\]", file_name)[-1])
    return brief(stem.replace("_", " ")).strip() or "Uploaded ocean"


def _from_scenario(files: Sequence[tuple[str, bytes]], hints: Hints, start: str | None) -> tuple[Classic, list[str]]:
    if len(files) > 1:
        raise InputError("A scenario file describes a whole ocean. Upload it alone.")
    if hints != NO_HINTS or start is not None:
        raise InputError("The choices of columns and start are for a catch series. Clear them for a scenario file.")
    source = parse_scenario(files[0][1])
    if isinstance(source, Classic):
        return _for_a_class(as_stored(source))
    if not isinstance(source, Convertible):
        raise InputError(
            f"The scenario {name_of(source)} is for study alone, and cannot be played. Upload a classic,"
            " managed, one-stock, seasonal, noisy, open-access or two-species scenario, or a catch series."
        )
    ocean, notes = converted(source)
    if unused := left_out(source):
        notes.append(f"The game does not use these settings of your file: {', '.join(unused)}.")
    return ocean, notes


def _for_a_class(ocean: Classic) -> tuple[Classic, list[str]]:
    limits = {key: most for key, most in (("years", MAX_YEARS), ("teams", MAX_TEAMS)) if getattr(ocean, key) > most}
    notes = [
        f"A game has at most {most} {key}, so your {getattr(ocean, key)} were cut." for key, most in limits.items()
    ]
    ocean = changed(ocean, limits)
    if ocean.shift.year:
        notes.append(f"The sea shifts in year {ocean.shift.year}. The manager and debrief keep the old K and MSY.")
    if ocean.survey_gaps:
        notes.append("When a survey is missed, the manager is shown the last one again, and is not told.")
    if ocean.policy_year > ocean.years:
        raise InputError(f"policy_year ({ocean.policy_year}) is after the last year ({ocean.years}). Lower it.")
    # A misspelt bot or rule must fail now, and not in front of the class.
    for bot in ocean.bots:
        bot_class(bot)
    assessment_of(Ledger(ocean), seed=0).terms(ocean.policy)
    return ocean, notes


def _from_series(series: Series, start: str | None) -> tuple[Classic, list[str]]:
    fit, start = _first_estimate(series, list(START_BOUNDS) if start is None else [start])
    first, last = int(series.years[0]), int(series.years[-1])
    # The fit puts all of the scatter down to the index, so it gives no noise on growth. Nor does it tell of a lag.
    ocean, notes = converted(changed(fitted_scenario(fit), {"process_sd": 0, "lag": 0}))
    began = "was unfished" if start == "capacity" else "may already have been fished"
    fitted = f"A Schaefer model was fitted to {first}–{last}, assuming that the stock {began} before {first}."
    remarks = map(_for_a_page, (*fit.warnings, *fit.notes))
    return ocean, [f"{fitted} {status_in_words(fit, last)}", *notes, *filter(None, remarks), *series.notes]


def _first_estimate(series: Series, starts: list[str]) -> tuple[Fit, str]:
    faults: list[str] = []
    for start in starts:
        try:
            fit = fit_stock(series.catch, series.indices, start=start, bootstraps=0)
        except InputError:
            if not faults:
                raise
            break  # A free start needs one more year of data, but the first fault says more.
        if fit.converged:
            return fit, start
        faults.append(fit.warnings[0])
    if any("cannot tell K" in fault for fault in faults):
        raise InputError(
            "These data cannot tell how many fish the sea holds (K): very different stocks explain them about equally"
            " well. That takes years in which the index falls under large catches, and years in which it recovers"
            " under small ones. Add such years, or choose a built-in ocean."
        )
    raise InputError(f"These data give no stock to play. {_for_a_page(faults[0])} Or choose a built-in ocean.")


def _for_a_page(text: str) -> str:
    """The fit's advice names other models and intervals, and an upload has neither."""
    text = text.replace("--start free", "a free start")
    return " ".join(sentence for sentence in re.split(r"(?<=\.) ", text) if not re.search("--|intervals", sentence))
