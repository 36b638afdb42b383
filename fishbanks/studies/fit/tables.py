"""A fit as tidy tables, and the figures of them."""

from dataclasses import replace
from itertools import cycle

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishbanks.files.plots import BLUE, COLOURS, GREY, INK, ORANGE, Band, Level, Line, Mark, Panel, Plot
from fishbanks.numerics.compiling import Floats
from fishbanks.studies.charts import kobe_regions
from fishbanks.studies.fit.process_error.tables import posterior_tables, priors_plot, process_plot
from fishbanks.studies.fit.results import Estimate, Fit, History

Years = NDArray[np.int64]

LONGEST_NAME = 40
MOST_DOTS = 1000  # Of a posterior's draws.
PEELED = {"stock": "Stock", "b_over_bmsy": "B/Bmsy", "f_over_fmsy": "F/Fmsy"}


def tables_of(fit: Fit, years: Years) -> dict[str, pd.DataFrame]:
    estimates = [(name, float(estimate.best), *estimate.interval) for name, estimate in fit.estimates.items()]
    indices = [(index.name, int(np.isfinite(index.observed).sum()), index.q, index.sd) for index in fit.indices]
    profiles = [
        pd.DataFrame({"parameter": name, "value": profile.values, "nll_rise": profile.rises})
        for name, profile in fit.profiles.items()
    ]
    tables = {
        "estimates": pd.DataFrame(estimates, columns=["quantity", "estimate", "low", "high"]),
        "indices": pd.DataFrame(indices, columns=["index", "values", "q", "sd"]),
        "fit": _fit_table(fit, years),
        **({"profile": pd.concat(profiles, ignore_index=True)} if profiles else {}),
    }
    if fit.history is None:
        tables["indices"]["q"] = np.nan  # It is as unknown as the size of the stock.
    else:
        tables["history"] = _history_table(fit.history, fit.catch, years)
        draws = pd.DataFrame({name: estimate.draws[1:] for name, estimate in fit.estimates.items()})
        tables["draws" if fit.posterior else "bootstraps"] = draws
    if fit.posterior:
        of_indices = {name: each.posterior.draws[1:] for name, each in fit.posterior.marginals.items() if "." in name}
        tables["draws"] = tables["draws"].join(pd.DataFrame(of_indices))
        tables |= posterior_tables(fit.posterior, pd.Series(years))
    if fit.peels:
        peels = (_peel_table(history, fit.catch[:-lacks], years[:-lacks]) for lacks, history in fit.peels.items())
        tables["retrospective"] = pd.concat(peels, ignore_index=True)
    return tables


def plots_of(fit: Fit, tables: dict[str, pd.DataFrame]) -> list[Plot]:
    best = "Median" if fit.posterior else "Best fit" if fit.converged else "Best fit, not to be relied on"
    plots = [_fit_plot(tables["fit"], best), _residual_plot(tables["fit"])]
    if fit.posterior:
        plots.append(process_plot(tables["process_errors"]))
        plots += [plot] if (plot := priors_plot(fit.posterior)).panels else []
    else:
        plots.append(_profile_plot(tables["profile"], fit.profiles["K"].tolerated))
    if fit.converged:
        bmsy, msy = (float(fit.estimates[name].best) for name in ("bmsy", "msy"))
        plots.append(_history_plot(tables["history"], bmsy, msy, best))
        cloud = (tables["draws"][:MOST_DOTS], "Draws") if fit.posterior else (tables["bootstraps"], "Bootstraps")
        plots.append(_status_plot(tables["history"], *cloud, best))
    if fit.peels:
        plots.append(_retrospective_plot(tables["history"][:-1], tables["retrospective"], fit.mohns_rho))
    return plots


def _with_interval(name: str, estimate: Estimate) -> pd.DataFrame:
    low, high = estimate.interval
    return pd.DataFrame({name: estimate.best, f"{name}_low": low, f"{name}_high": high})


def _fit_table(fit: Fit, years: Years) -> pd.DataFrame:
    parts = []
    for index in fit.indices:
        own_years = years[0] + np.arange(len(index.observed))
        observed = pd.DataFrame({"index": index.name, "year": own_years, "observed": index.observed})
        parts.append(observed.join(_with_interval("expected", index.expected)).assign(residual=index.residuals))
    return pd.concat(parts, ignore_index=True)


def _history_table(history: History, catch: Floats, years: Years) -> pd.DataFrame:
    """The last row is the year after the data, which has a stock and no catch yet."""
    head = pd.DataFrame({"year": np.append(years, years[-1] + 1), "catch": np.append(catch, np.nan)})
    return head.join([_with_interval(name, estimate) for name, estimate in vars(history).items()])


def _peel_table(history: History, catch: Floats, years: Years) -> pd.DataFrame:
    estimates = {name: estimate.best[: len(catch)] for name, estimate in vars(history).items()}
    return pd.DataFrame({"last_year": years[-1], "year": years, **estimates})


def _by_index(table: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    return [(str(name)[:LONGEST_NAME], rows) for name, rows in table.groupby("index", sort=False)]


def _columns(panels: list[Panel]) -> int:
    return min(len(panels), 2 if len(panels) == 4 else 3)


def _ribbon(table: pd.DataFrame, name: str, label: str) -> list[Line | Band]:
    years, low, high = table["year"], table[f"{name}_low"], table[f"{name}_high"]
    band = [Band(years, low, high, "Its 95% interval")] if low.notna().any() else []
    return [Line(years, table[name], label, BLUE), *band]


def _y_limits(table: pd.DataFrame, name: str) -> tuple[float, float]:
    """Limits in which a wide band cannot flatten the best fit."""
    best = max(table[name].max(), 1e-300)
    return 0, 1.1 * min(table[[name, f"{name}_high"]].max().max(), 4 * best)


def _fit_plot(table: pd.DataFrame, best: str) -> Plot:
    panels: list[Panel] = []
    for name, rows in _by_index(table):
        curve = _ribbon(rows, "expected", best)
        marks = [Line(rows["year"], rows["observed"], "Observed", INK, "points"), *curve]
        panels.append(Panel("Year", name, [replace(mark, label="") for mark in marks] if panels else marks))
    return Plot("fit", "The index, and the model's fit to it", panels, _columns(panels))


def _residual_plot(table: pd.DataFrame) -> Plot:
    panels, reach = [], 1.15 * max(table["residual"].abs().max(), 0.01)
    for name, rows in _by_index(table):
        years, residuals = rows["year"], rows["residual"]
        marks: list[Mark] = [Line(years, residuals, "", BLUE, "faint"), Line(years, residuals, "", BLUE, "points")]
        panels.append(Panel("Year", "ln(observed / fitted)", [*marks, Level(0)], name, y_limits=(-reach, reach)))
    return Plot("residuals", "Residuals: a good fit scatters them evenly around 0", panels, _columns(panels))


def _history_plot(table: pd.DataFrame, bmsy: float, msy: float, best: str) -> Plot:
    stock = [*_ribbon(table, "stock", best), Level(bmsy, "Bmsy")]
    catch: list[Mark] = [Line(table["year"], table["catch"], "Catch", ORANGE), Level(msy, "MSY")]
    of_stock = Panel("Year", "Stock at the start of the year", stock, y_limits=_y_limits(table, "stock"))
    return Plot("history", "The stock and its catch", [of_stock, Panel("Year", "Catch", catch)])


def _status_plot(history: pd.DataFrame, draws: pd.DataFrame, drawn: str, best: str) -> Plot:
    """A Kobe plot. Each year's fishing is paired with the stock that it left, as in the reported status."""
    stock, fishing = history["b_over_bmsy"].to_numpy()[1:], history["f_over_fmsy"].to_numpy()[:-1]
    years, cloud = history["year"].to_numpy()[:-1], (draws["b_over_bmsy"], draws["f_over_fmsy"])
    right = 1.1 * max(1.8, stock.max())
    highest = max(1.5, fishing.max())
    top = 1.3 * np.clip(cloud[1].quantile(0.9) if len(draws) else 0, highest, 2 * highest)
    marks: list[Mark] = [
        *kobe_regions(right, top),
        *([Line(*cloud, f"{drawn} of {years[-1]}", GREY, "dots")] if len(draws) else []),
        Line(stock, fishing, f"{best}, year by year", BLUE),
        Line(stock[0], fishing[0], str(years[0]), BLUE, "rings"),
        Line(stock[-1], fishing[-1], str(years[-1]), INK, "points"),
    ]
    x_label, y_label = "B/Bmsy after the year's catch: below 1 is depleted", "F/Fmsy: above 1 is overfishing"
    panel = Panel(x_label, y_label, marks, x_limits=(0, right), y_limits=(0, top))
    return Plot("status", "The status of the stock", [panel])


def _retrospective_plot(history: pd.DataFrame, peels: pd.DataFrame, rhos: dict[str, float]) -> Plot:
    panels: list[Panel] = []
    for name, rho in rhos.items():
        whole, *band = _ribbon(history, name, "All years")
        marks: list[Line | Band] = [replace(each, colour=GREY, label="95% interval, all years") for each in band]
        for (last, rows), colour in zip(peels.groupby("last_year", sort=False), cycle(COLOURS)):
            marks.append(Line(rows["year"], rows[name], f"Up to {last}", colour))
            marks.append(Line(rows["year"].iloc[-1:], rows[name].iloc[-1:], "", colour, "points"))
        marks.append(replace(whole, colour=INK))
        top = 1.3 * max(history[name].max(), peels[name].max())  # The lines matter here, more than the band.
        title = f"Mohn's rho {rho:+.2f}"
        panels.append(Panel("Year", PEELED[name], marks, title, y_limits=(0, top), has_legend=not panels))
    title = "Retrospective: fits without the last years should end near the whole fit"
    return Plot("retrospective", title, panels, is_legend_below=True)


def _profile_plot(table: pd.DataFrame, tolerated: float) -> Plot:
    panels, top = [], 3 * tolerated
    for name, rows in table.groupby("parameter", sort=False):
        shown = np.flatnonzero(rows["nll_rise"] < top)
        near = rows.iloc[max(0, shown[0] - 1) : shown[-1] + 2]
        marks: list[Mark] = [Line(near["value"], near["nll_rise"]), Level(tolerated, "95% limit")]
        is_wide = bool(near["value"].max() > 30 * near["value"].min())
        panels.append(Panel(str(name), "NLL above the best fit's", marks, y_limits=(0, top), log_x=is_wide))
    return Plot("profile", "The data allow the values at which the curve is below the limit", panels)
