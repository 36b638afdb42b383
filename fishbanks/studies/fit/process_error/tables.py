"""The tables and figures that only a fit with process error has."""

import numpy as np
import pandas as pd

from fishbanks.errors import printable
from fishbanks.files.plots import BLUE, GREY, Band, Level, Line, Mark, Panel, Plot
from fishbanks.studies.fit.results import TAILS, Marginal, Posterior

_LABELS = {
    "r": "Growth rate, r",
    "K": "Unfished stock, K",
    "start_over_k": "First stock / K",
    "pella_shape": "Shape",
    "process_sd": "Process error, σ",
    "observation_sd": "Index error, τ",
    "q": "Catchability, q",
}
MOST_PANELS, BINS = 12, 40


def worth_showing(posterior: Posterior) -> list[tuple[str, Marginal]]:
    """Each with its label, which names the index if there are several. A default q has no prior to speak of."""
    shown, has_several = [], sum(name.startswith("q.") for name in posterior.marginals) > 1
    for name, marginal in posterior.marginals.items():
        kind, _, index = name.partition(".")
        if not (marginal.prior.is_fixed or kind == "b_over_k" or (kind == "q" and marginal.prior.is_default)):
            shown.append((_LABELS[kind] + f": {printable(index, 24)}" * (has_several and bool(index)), marginal))
    return shown[:MOST_PANELS]


def posterior_tables(posterior: Posterior, years: pd.Series) -> dict[str, pd.DataFrame]:
    errors, (low, high) = posterior.process_errors.best, posterior.process_errors.interval
    checks = [(name, *numbers) for name, numbers in posterior.convergence.items()]
    return {
        "priors": pd.DataFrame([_prior_row(name, marginal) for name, marginal in posterior.marginals.items()]),
        "process_errors": pd.DataFrame({"year": years, "error": errors, "low": low, "high": high}),
        "convergence": pd.DataFrame(checks, columns=["quantity", "r_hat", "effective_size"]),
    }


def _prior_row(name: str, marginal: Marginal) -> dict[str, object]:
    prior, posterior = marginal.prior, marginal.posterior
    row: dict[str, object] = {"quantity": name, "prior": str(prior), "is_default": prior.is_default}
    if name == "b_over_k":  # The stock follows from the rest, and has only bounds of its own.
        return row | {"prior": f"within {prior.low:.4g} to {prior.high:.4g}"}
    before = np.exp(prior.log_quantiles([0.5, *TAILS]))
    names = [f"{when}_{point}" for when in ("prior", "posterior") for point in ("median", "low", "high")]
    numbers = [*before, float(posterior.best), *posterior.interval]
    return row | dict(zip(names, numbers, strict=True)) | {"prior_share": marginal.prior_share}


def priors_plot(posterior: Posterior) -> Plot:
    panels = [_prior_panel(*shown, has_key=not at) for at, shown in enumerate(worth_showing(posterior))]
    title = "Priors and posteriors: where the two are alike, the data said little"
    return Plot("priors", title, panels, min(len(panels), 2 if len(panels) == 4 else 3))


def _prior_panel(label: str, marginal: Marginal, has_key: bool) -> Panel:
    draws, (logs, density) = np.log(marginal.posterior.draws[1:]), marginal.prior.curve
    low, high = np.quantile(draws, [0.0005, 0.9995]) + np.array([-1e-6, 1e-6])
    counts, edges = np.histogram(draws, BINS, (low, high))
    # A vague prior is cut off, so that it cannot squeeze the posterior into a line. A decade has room for its ticks.
    least, greatest = marginal.prior.log_quantiles([0.002, 0.998])
    left, right = np.clip(least, low - 3, low), np.clip(greatest, high, high + 3)
    spare = max(0, 2.5 - (right - left)) / 2
    along = np.linspace(left - spare, right + spare, 200)
    heights = np.convolve(np.pad(counts, 1, "edge"), [0.25, 0.5, 0.25], "valid") / len(draws) / (edges[1] - edges[0])
    marks = [
        Line(np.exp(along), np.interp(along, logs, density, 0, 0), "Prior", GREY, "dashed"),
        Line(np.exp([low, *(edges[1:] + edges[:-1]) / 2, high]), [0, *heights, 0], "Posterior", BLUE, "area"),
    ]
    return Panel(
        label,
        "Density of its log",
        marks,
        x_limits=(np.exp(along[0]), np.exp(along[-1])),
        log_x=True,
        has_legend=has_key,
    )


def process_plot(table: pd.DataFrame) -> Plot:
    years, reach = table["year"], 1.4 * table[["low", "high"]].abs().max().max()
    marks: list[Mark] = [
        Line(years, table["error"], "Median", BLUE, "path"),
        Band(years, table["low"], table["high"], "Its 95% interval"),
        Level(0),
    ]
    panel = Panel("Year", "ln(stock left / stock expected)", marks, y_limits=(-reach, reach), legend_columns=2)
    return Plot("process_errors", "Process residuals: above 0 is a good year", [panel])
