"""What `fit` returns, and what its `--out` writes."""

import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.errors import printable
from fishbanks.files.series import Series
from fishbanks.fishery.scenarios.scenario_file import scenario_text
from fishbanks.studies.fit.results import Fit, Posterior, fitted_scenario, status_in_words
from fishbanks.studies.fit.tables import Years, plots_of, tables_of
from fishbanks.studies.results import Result, save_result

_ALWAYS_NAMED = ("r", "K", "msy", "bmsy", "fmsy", "stock", "b_over_k", "b_over_bmsy", "f_over_fmsy")
_NOT_OF_EVERY_FIT = """
    scenario.toml history.csv bootstraps.csv history.png history.svg status.png status.svg profile.csv profile.png
    profile.svg draws.csv convergence.csv priors.csv priors.png priors.svg process_errors.csv process_errors.png
    process_errors.svg retrospective.csv retrospective.png retrospective.svg
""".split()


def result_of(found: Fit, series: Series, settings: dict[str, Any], seed: int, notes: list[str]) -> Result:
    tables, last_year = tables_of(found, series.years), int(series.years[-1])
    summary: dict[str, Any] = {
        **dict.fromkeys(_ALWAYS_NAMED),
        **{name: float(estimate.best) for name, estimate in found.estimates.items()},
        "observation_sd": found.observation_sd,
        "nll": found.nll,
        "first_year": int(series.years[0]),
        "last_year": last_year,
    }
    intervals = {name: estimate.interval for name, estimate in found.estimates.items()}
    options = {
        **{name: summary[name] for name in ("r", "K", "msy", "nll")},
        "converged": found.converged,
        "status": status_in_words(found, last_year),
        "warnings": list(found.warnings),
        "notes": notes,
        "columns": [asdict(column) for column in series.columns],
        "intervals": {name: ends.tolist() for name, ends in intervals.items() if np.isfinite(ends).all()},
        "indices": tables["indices"].replace({np.nan: None}).to_dict("records"),
    }
    if found.posterior:
        options |= _of_posterior(found.posterior, tables)
    if found.peels:
        options["mohns_rho"] = found.mohns_rho
    return Result("fit", settings, seed, summary, tables, options)


def _of_posterior(posterior: Posterior, tables: dict[str, pd.DataFrame]) -> dict[str, Any]:
    return {
        "converged": posterior.has_mixed,
        "means": tables["draws"].mean().to_dict(),
        "priors": tables["priors"].replace({np.nan: None}).to_dict("records"),
        "convergence": {
            "chains": posterior.chains,
            "draws": len(tables["draws"]),
            "r_hat": float(tables["convergence"]["r_hat"].max()),
            "effective_size": float(tables["convergence"]["effective_size"].min()),
            "divergences": posterior.divergences,
        },
    }


def convergence_in_words(options: dict[str, Any]) -> str:
    chains = options["convergence"]
    return (
        f"{chains['chains']} chains of {chains['draws'] // chains['chains']:,} draws"
        f" {'have' if options['converged'] else 'have NOT'} converged: worst split R-hat {chains['r_hat']:.3f}, least"
        f" effective sample size {chains['effective_size']:,.0f}, divergent paths {chains['divergences']:,}."
    )


def save_fit(fit: Fit, result: Result, folder: Path) -> None:
    if fit.converged:
        text = _head_comment(result) + scenario_text(fitted_scenario(fit))
        (folder / "scenario.toml").write_text(text, encoding="utf-8")
    save_result(result, plots_of(fit, result.tables), folder)


def stale_files(fit: Fit, years: Years, out: Path) -> list[Path]:
    """Files of earlier work that this fit does not replace, and that would pass for its own."""
    tables = tables_of(fit, years)
    own = {*tables, *(plot.name for plot in plots_of(fit, tables)), *["scenario"] * fit.converged}
    return [file for name in _NOT_OF_EVERY_FIT if (file := out / name).stem not in own and file.is_file()]


def folder_notes(fit: Fit, stale: list[Path]) -> list[str]:
    said = (
        []
        if fit.converged
        else ["No scenario.toml was written, since futures need an r and a K that the data support."]
    )
    if stale:
        said.append(
            f"These files are not from this fit, and now end in .old: {', '.join(file.name for file in stale)}."
        )
    return [" ".join(said)] if said else []


def _columns_in_words(result: Result) -> str:
    columns = result.options["columns"]
    used = ", ".join(f"{column['name']} ({column['used_as']})" for column in columns if column["used_as"])
    left_out = ", ".join(column["name"] for column in columns if not column["used_as"])
    return f"Columns used: {used}. Left out: {left_out or 'none'}."


def _head_comment(result: Result) -> str:
    settings, summary = result.settings, result.summary
    flags = f"--growth {settings['growth']} --start {settings['start']} --seed {result.seed}"
    lists = "is the best fit, and the others are its bootstraps."
    assumed = "process_sd, lag and implementation_sd are assumptions, and were not fitted."
    if settings.get("process_error"):
        flags += " --process-error" + "".join(f" --prior {name}={text}" for name, text in settings["priors"].items())
        lists = "is the median. The others, read side by side, are draws of the posterior."
        assumed = (
            "noise_sd is the process error and observation_sd the index's, each as its posterior's root mean square."
            " lag and implementation_sd are assumptions, and were not fitted."
        )
    paragraphs = [
        f"Fitted to {', '.join(settings['data'])}, {summary['first_year']} to {summary['last_year']}, with {flags}.",
        _columns_in_words(result),
        f"start is the stock after the catch of {summary['last_year']}. The first factor of each list of uncertainty"
        f" {lists}",
        f"{assumed} Set them to suit your fishery.",
    ]
    # A file's name may hold a line break, which would end the comment, or a character that TOML forbids.
    lines = (line for text in paragraphs for line in textwrap.wrap(printable(text), 98, break_on_hyphens=False))
    return "".join(f"# {line}\n" for line in lines) + "\n"
