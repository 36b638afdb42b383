"""A fit to a student's own series, and the link that makes it the page's stock."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

import numpy as np
import pandas as pd

from fishbanks.errors import InputError
from fishbanks.files.numbers import rounded
from fishbanks.files.reading import Hints, parse_series
from fishbanks.files.tables import csv_text
from fishbanks.lab.parts import Section, Tone
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.grid import Progress
from fishbanks.studies.fit.fitting import BOOTSTRAPS, fit_stock
from fishbanks.studies.fit.process_error.fitting import DRAWS, fit_with_process_error
from fishbanks.studies.fit.process_error.tables import worth_showing
from fishbanks.studies.fit.results import TAILS, Fit, Posterior, fitted_scenario
from fishbanks.studies.fit.saving import convergence_in_words, result_of
from fishbanks.studies.fit.tables import plots_of

MAX_BYTES = 1_000_000
# A fit's time grows with years × indices, and the whole class waits for the same workers.
MAX_YEARS, MAX_VALUES, MAX_VALUES_REFITTED = 120, 800, 100_000
MAX_VALUES_FULLY_SAMPLED = 100  # A larger fit with process error gets half of the draws.
# So many stocks, the best fit and the first of its other draws, fit in a link.
STOCKS_IN_A_LINK = 100
QUANTITIES = {
    "r": "Growth rate, r",
    "K": "Unfished stock, K",
    "pella_shape": "Shape: 1 is Schaefer, near 0 is Fox",
    "start_over_k": "First year's stock / K",
    "msy": "Largest lasting catch, MSY",
    "bmsy": "Stock that gives it, Bmsy",
    "fmsy": "Share caught then, Fmsy",
    "stock": "Stock after the last catch",
    "b_over_bmsy": "Stock / Bmsy",
    "f_over_fmsy": "Last year's share / Fmsy",
    "process_sd": "Process error, σ",
}
CHOICES = {
    "--start capacity": "the start “Unfished”",
    "--start free": "the start “Already fished”",
    "--growth schaefer": "the Schaefer model",
    "--growth fox": "The Fox model",
    "more --draws, or narrower priors": "narrower priors, or a simpler model",
}
PICTURES = ("fit", "residuals", "history")
POSTERIOR_PICTURES = ("fit", "status", "priors", "history", "residuals", "process_errors", "retrospective")


def fitted(
    progress: Progress,
    files: Sequence[tuple[str, bytes]],
    hints: Hints,
    growth: str,
    start: str,
    reworded: Callable[[str], str],
    beliefs: Sequence[tuple[str, str]] | None = None,
) -> Section:
    """`reworded` puts the reader's options in the page's words. `extra` has no `link` if the fit failed.

    With `beliefs`, which holds the page's boxes for priors, the fit has process error.
    """
    if sum(len(content) for _, content in files) > MAX_BYTES:
        raise InputError(f"The lab takes up to {MAX_BYTES // 1_000_000} MB. Save only the years, catches and indices.")
    series = parse_series(files, hints)
    years, indices = len(series.years), len(series.indices)
    if (values := years * indices) > MAX_VALUES or years > MAX_YEARS:
        raise InputError(
            f"The lab fits up to {MAX_YEARS} years, and {MAX_VALUES} years × indices. This has {years} × {indices}."
            " Keep fewer with --years or with --index. The command line takes more."
        )
    model = series.catch, series.indices, growth, start
    if beliefs is None:
        fit = fit_stock(*model, bootstraps=min(BOOTSTRAPS, MAX_VALUES_REFITTED // values), progress=progress)
    else:
        draws = DRAWS if values <= MAX_VALUES_FULLY_SAMPLED else DRAWS // 2
        fit = fit_with_process_error(*model, draws=draws, priors=_priors_from(dict(beliefs)), progress=progress)
    result, warnings = result_of(fit, series, {}, 0, []), [reworded(_with_our_choices(w)) for w in fit.warnings]
    tone: Tone = "bad" if not fit.converged else "warning" if warnings else "plain"
    span = f"{series.years[0]}–{series.years[-1]}"
    extra: dict[str, object] = {"warnings": warnings}
    if fit.converged:  # The server keeps nothing, so the download comes with the answer.
        extra |= {"link": _link(fit, warnings), "estimates": csv_text(result.tables["estimates"])}
    shown = {f"Estimates from {span}": _estimates(fit)} if fit.converged else {}
    notes = [reworded(note) for note in (*series.notes, *map(_with_our_choices, fit.notes))]
    if fit.posterior:
        shown["The priors"] = _priors(fit.posterior)
        notes.insert(0, convergence_in_words(result.options))
    plots = {plot.name: plot for plot in plots_of(fit, result.tables)}
    return Section(
        [plots[name] for name in (POSTERIOR_PICTURES if fit.posterior else PICTURES) if name in plots],
        verdict=result.options["status"] or "These data give no estimates.",
        tone=tone,
        tables=result.tables,
        shown=shown,
        notes=notes,
        extra=extra,
    )


def _priors_from(boxes: Mapping[str, str]) -> dict[str, str]:
    ranges = {name: (boxes.get(f"{name}_from", ""), boxes.get(f"{name}_to", "")) for name in ("r", "K")}
    return {name: _lognormal_between(name, *ends) for name, ends in ranges.items() if any(ends)}


def _lognormal_between(name: str, low: str, high: str) -> str:
    with suppress(ValueError):
        if 0 < float(low) < float(high):
            return f"lognormal:from={float(low):g},to={float(high):g}"
    raise InputError(
        f"For {name}, give two numbers above 0, the smaller first and with no commas, or leave both empty."
    )


def _with_our_choices(text: str) -> str:
    for option, words in CHOICES.items():
        text = text.replace(option, words)
    return text


def _estimates(fit: Fit) -> pd.DataFrame:
    rows = [
        (label, rounded(float(estimate.best)), _span(estimate.interval))
        for name, label in QUANTITIES.items()
        if (estimate := fit.estimates.get(name))
    ]
    return pd.DataFrame(rows, columns=["Quantity", "Median" if fit.posterior else "Best fit", "95% interval"])


def _priors(posterior: Posterior) -> pd.DataFrame:
    rows = [(label, _span(np.exp(marginal.prior.log_quantiles(TAILS)))) for label, marginal in worth_showing(posterior)]
    return pd.DataFrame(rows, columns=["Quantity", "95% within"])


def _span(ends: Floats) -> str:
    return " to ".join(map(rounded, ends))


def _link(fit: Fit, warnings: list[str]) -> dict[str, str | None]:
    """Every key that describes the stock, with None for those that an earlier stock may have left in the link."""
    scenario = fitted_scenario(fit)
    numbers = {key: f"{getattr(scenario, key):.7g}" for key in ("r", "K", "start", "last_catch", "price")}
    lists = {
        f"uncertainty.{key}": ",".join(f"{factor:.3g}" for factor in factors[:STOCKS_IN_A_LINK]) or None
        for key, factors in scenario.uncertainty
    }
    return {
        "growth": scenario.growth,
        **numbers,
        "observation_sd": f"{scenario.observation_sd:.3g}",
        "pella_shape": f"{scenario.pella_shape:.6g}" if scenario.growth == "pella" else None,
        **dict.fromkeys(("allee_threshold", "break_even", "discount", "K_season.amplitude", "r_season.amplitude")),
        "warnings": " ".join(warnings) or None,
        **lists,
        **({"process_sd": "0", "noise_sd": f"{scenario.noise_sd:.3g}"} if fit.posterior else {}),
    }
