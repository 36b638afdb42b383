"""`fit`: a surplus production model, fitted to a fishery's own history."""

from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path

import pandas as pd

from fishbanks.errors import InputError, whole_number
from fishbanks.files import examples
from fishbanks.files.output import set_aside, staged_folder
from fishbanks.files.reading import Hints, parse_series, read_series, series_from_frame
from fishbanks.files.series import Series
from fishbanks.fishery.scenarios.choosing import checked_seed
from fishbanks.settings.paths import user_path
from fishbanks.studies.fit.fitting import BOOTSTRAPS, MAX_BOOTSTRAPS, fit_stock
from fishbanks.studies.fit.process_error.fitting import DRAWS, LEAST_DRAWS, MAX_DRAWS, fit_with_process_error
from fishbanks.studies.fit.retrospective import MAX_PEELS, PEELS
from fishbanks.studies.fit.saving import folder_notes, result_of, save_fit, stale_files
from fishbanks.studies.results import Result

Data = str | Path | Sequence[str | Path] | pd.DataFrame


def fit(
    data: Data,
    *,
    growth: str = "schaefer",
    start: str = "capacity",
    seed: int = 0,
    bootstraps: int = BOOTSTRAPS,
    process_error: bool = False,
    priors: Mapping[str, str | float] | None = None,
    draws: int | None = None,
    retrospective: int | None = None,
    year: str | None = None,
    catch: str | None = None,
    index: str | Sequence[str] = (),
    effort: str | Sequence[str] = (),
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    where: str | Sequence[str] = (),
    years: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    out: str | Path | None = None,
) -> Result:
    """Fit to the catches and indices in a file, several files or a DataFrame. "example" is a simulated series.

    `growth` is schaefer, fox or pella. `start` is capacity, for a stock that began at K, or free. `year` to `years`
    say how to read data that do not explain themselves. `out` names a folder for tables, figures and a scenario.
    `process_error` fits a Bayesian state-space model by `draws` of its posterior, with `priors` such as
    `{"r": "lognormal:median=0.3,sd=0.5"}`. `retrospective` is the number of shorter fits: 5 with it, and else 0.
    `summary` holds the estimates, which are None if the data cannot tell them; `options["warnings"]` then says why.
    `options["columns"]` says what each column was used as, or that it was left out. Bad input raises InputError.
    """
    seed, bootstraps = checked_seed(seed), whole_number("bootstraps", bootstraps, 0, MAX_BOOTSTRAPS)
    _refuse_idle_options(process_error, bootstraps, priors, draws)
    draws = whole_number("draws", DRAWS if draws is None else draws, LEAST_DRAWS, MAX_DRAWS)
    peels = whole_number(
        "retrospective", PEELS * process_error if retrospective is None else retrospective, 0, MAX_PEELS
    )
    hints = Hints(year, catch, _several(index), _several(effort), sheet, decimal, encoding, _several(where), years)
    names, series = _read(data, hints)
    settings: dict[str, object] = {"data": names, "growth": growth, "start": start}
    model = series.catch, series.indices, growth, start, seed
    with staged_folder(out) as folder:
        if process_error:
            found = fit_with_process_error(*model, draws, priors, peels, progress)
            texts = {name: str(text) for name, text in (priors or {}).items()}
            settings |= {"process_error": True, "draws": draws, "priors": texts}
        else:
            found = fit_stock(*model, bootstraps, progress, peels)
            settings["bootstraps"] = bootstraps
        settings |= {"retrospective": peels} if peels else {}
        notes, stale = [*series.notes, *found.notes], []
        if out is not None:
            stale = stale_files(found, series.years, user_path(out))
            notes += folder_notes(found, stale)
        result = result_of(found, series, settings, seed, notes)
        if folder is not None:
            save_fit(found, result, folder)
            set_aside(stale)
        return result


def _refuse_idle_options(process_error: object, bootstraps: int, priors: object, draws: object) -> None:
    if not isinstance(process_error, bool):
        raise InputError(f"process_error must be True or False, not {process_error!r}.")
    if process_error and bootstraps != BOOTSTRAPS:
        raise InputError("A fit with process error has no bootstraps. Its intervals come from --draws.")
    if not process_error and (priors or draws is not None):
        raise InputError("Only a fit with process error has priors and draws. Add --process-error.")
    if priors is not None and not isinstance(priors, Mapping):
        raise InputError('priors takes texts by name, as in {"r": "lognormal:median=0.3,sd=0.5"}.')


def _several(texts: str | Sequence[str]) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else tuple(texts)


def _read(data: Data, hints: Hints) -> tuple[list[str], Series]:
    """The names of the data, without their folders, and the series."""
    if isinstance(data, pd.DataFrame):
        return ["a DataFrame"], series_from_frame(data, hints)
    paths = list(data) if isinstance(data, list | tuple) else [data]
    files = [user_path(path) for path in paths if isinstance(path, str | PathLike)]
    if not files or len(files) < len(paths):
        raise InputError("fit takes a file's path, a list of paths or a DataFrame. To try it, give it 'example'.")
    if paths == ["example"] and not files[0].is_file():
        return ["the simulated example"], parse_series([("example", examples.SIMULATED.read_bytes())], hints)
    return [file.name for file in files], read_series(files, hints)
