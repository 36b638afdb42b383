"""`analyse`: what a stock in continuous time does in the long run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.analysis import orbits
from fishbanks.analysis.equilibria import Equilibrium, bifurcation_diagram, equilibria, tipping_point
from fishbanks.analysis.reference_points import Point, maximum_economic_yield, maximum_sustainable_yield, open_access
from fishbanks.api.choosing import chosen_scenario
from fishbanks.api.results import Findings, Result, deliver
from fishbanks.core import continuous
from fishbanks.errors import InputError
from fishbanks.files.charts import bifurcation_panel
from fishbanks.files.output import staged_folder
from fishbanks.files.plots import GREY, INK, Level, Line, Panel, Plot
from fishbanks.models.stock import StockModel, stock_model
from fishbanks.rules import parse_rule
from fishbanks.settings.continuous import OneStock, OpenAccess

DIAGRAM_POINTS = 151


def analyse(
    scenario: str | Path,
    settings: Mapping[str, object] | None = None,
    *,
    rule: str | None = None,
    out: str | Path | None = None,
) -> Result:
    """Equilibria and their stability, the tipping point, reference points and a bifurcation diagram.

    For a seasonal stock: its periodic orbit, and the best constant effort.
    """
    chosen = chosen_scenario(scenario, settings, rule)
    if not isinstance(chosen, OneStock | OpenAccess):
        raise InputError("analyse takes one-stock, seasonal or open-access, or a file that starts from one.")
    model = stock_model(chosen)
    if chosen.noise_sd or model["quota_growth"]:
        raise InputError(
            "Noise, or a catch that grows, leaves no equilibrium. Set noise_sd and the rule's growth to 0."
        )
    if chosen.is_seasonal and model["harvest"] != continuous.BY_RULE:
        raise InputError("A seasonal orbit can be found for a constant catch, a constant effort or the quadratic rule.")
    with staged_folder(out) as folder:
        return deliver(_seasonal(model) if chosen.is_seasonal else _constant(chosen, model), chosen, 0, folder)


def _named(name: str, point: Point) -> dict[str, float]:
    return {f"{name}_stock": point.stock, f"{name}_catch": point.catch, f"{name}_effort": point.effort}


def _constant(scenario: OneStock | OpenAccess, model: StockModel) -> Findings:
    points, best = equilibria(model), maximum_sustainable_yield(model)
    resting = next((point for point in reversed(points) if point.is_stable), None)
    summary: dict[str, Any] = {
        "stable_stock": resting and resting.stock,
        "stable_catch": resting and resting.catch,
        "return_time": resting and resting.return_time,
        **_named("msy", best),
    }
    if isinstance(scenario, OpenAccess):
        prices = (scenario.price, scenario.cost / scenario.clearance)
        summary |= {"stable_boats": resting and resting.second}
        summary |= _named("mey", maximum_economic_yield(model, *prices)) | _named(
            "open_access", open_access(model, *prices)
        )
    elif model["harvest"] == continuous.BY_RULE:
        unstable = [point.stock for point in points if point.stock > 0 and not point.is_stable]
        summary |= {"collapse_threshold": max(unstable, default=None), "tipping_point": tipping_point(model)}
    columns = ("stock", "catch", "kind", "return_time", "period")
    tables = {
        "equilibria": pd.DataFrame([[getattr(point, name) for name in columns] for point in points], columns=columns)
    }
    panels = [_growth_panel(model, points)]
    if pressure := _pressure(scenario, best):
        key, now, models = pressure
        diagram = bifurcation_diagram(models)
        tables["bifurcation"] = diagram.rename(columns={"value": key})
        panels.append(bifurcation_panel(diagram, key, Level(now, "this run", "x")))
    return Findings(summary, tables, [Plot("equilibria", "Equilibria", panels)])


def _pressure(scenario: OneStock | OpenAccess, best: Point) -> tuple[str, float, dict[float, StockModel]] | None:
    """The setting that presses on the stock, its value now, and the model over a range of it."""
    if isinstance(scenario, OpenAccess):
        prices = np.linspace(
            0, max(3 * scenario.price, 3 * scenario.cost / (scenario.clearance * scenario.K)), DIAGRAM_POINTS
        )
        return (
            "price",
            scenario.price,
            {price: stock_model(scenario, varied={"price": np.array([price])}) for price in prices},
        )
    rule = parse_rule(scenario.rule)
    if (key := rule.PRESSURE) is None:
        return None
    now = getattr(rule, key)
    values = np.linspace(0, max(1.2 * now, 1.5 * best.catch if key == "catch" else 3 * best.effort), DIAGRAM_POINTS)
    return (
        f"rule.{key}",
        now,
        {value: stock_model(scenario, varied={f"rule.{key}": np.array([value])}, rule=rule) for value in values},
    )


def _growth_panel(model: StockModel, points: list[Equilibrium]) -> Panel:
    stocks = np.linspace(0, model.capacity, 301)
    rates = model.rates(stocks, points[-1].second if points else 0.0)
    marks = [Line(stocks, rates["growth"], "growth"), Line(stocks, rates["catch"], "catch")]
    for is_stable, label in [(True, "stable"), (False, "not stable")]:
        if chosen := [point for point in points if point.is_stable == is_stable]:
            at = [point.stock for point in chosen], [point.catch for point in chosen]
            marks.append(Line(*at, label, INK, "points" if is_stable else "rings"))
    top = 1.25 * max(rates["growth"].max(), rates["catch"][0])
    return Panel("Stock", "Biomass a year", marks, "Growth against catch", y_limits=(None, top))


def _seasonal(model: StockModel) -> Findings:
    orbit, effort = orbits.periodic_orbit(model), orbits.best_constant_effort(model)
    names = {"minimum_stock": "minimum", "mean_stock": "mean", "maximum_stock": "maximum"}
    names |= {"mean_catch": "mean_catch", "return_time": "return_time"}
    summary = {name: orbit and getattr(orbit, field) for name, field in names.items()}
    summary |= {
        "persists": orbit is not None,
        "best_effort": effort,
        "best_mean_catch": orbits.sustained_catch(model, effort),
    }
    times = np.linspace(0, model["period"], orbits.SAMPLES + 1)
    table = pd.DataFrame({"year": times, "stock": orbit.stocks if orbit else 0.0})
    table["capacity"] = model.rates(0.0, time=times)["capacity"]
    marks = [Line(times, table["stock"], "stock"), Line(times, table["capacity"], "capacity", GREY, "dashed")]
    return Findings(summary, {"orbit": table}, [Plot("orbit", "The periodic orbit", [Panel("Year", "Stock", marks)])])
