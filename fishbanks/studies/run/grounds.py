from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishbanks.errors import InputError
from fishbanks.files.plots import GREEN, GREY, INK, ORANGE, RED, Heat, Level, Line, Mark, Panel, Plot
from fishbanks.fishery.grounds.batch import run_compiled
from fishbanks.fishery.grounds.logbook import AT_SEA, CATCH, DISTANCE, LAST_YEARS, PROFIT, STOCK, Logbook
from fishbanks.fishery.grounds.reserves import Closed
from fishbanks.fishery.grounds.scenario import MANAGER_KEYS, Grounds
from fishbanks.numerics.compiling import Floats
from fishbanks.studies.results import Findings

MAX_BOAT_TRIPS = 100_000_000  # In the Mesa model.


def run(scenario: Grounds, seed: int, agents: bool) -> Findings:
    return findings_of(logbook_of(scenario, seed, agents))


def findings_of(logbook: Logbook) -> Findings:
    scenario, (x, y) = logbook.scenario, np.indices(logbook.fish.shape)
    effort = logbook.effort / min(LAST_YEARS, scenario.years)
    maps: dict[str, ArrayLike] = {"x": x, "y": y, "distance": scenario.distances, "closed": logbook.closed}
    maps |= {"stock": logbook.fish, "effort": effort}
    boats = {"boat": np.arange(1, scenario.boats + 1), "catch": logbook.boat_catches, "profit": logbook.boat_profits}
    tables = {
        "years": _years(logbook),
        "cells": pd.DataFrame({name: np.ravel(values) for name, values in maps.items()}),
        "boats": pd.DataFrame(boats),
    }
    return Findings(logbook.summary(), tables, [_map(logbook, effort), _series(scenario, tables["years"])])


def logbook_of(scenario: Grounds, seed: int, agents: bool = False) -> Logbook:
    """A student's own choice is Python, so it always runs in the Mesa model."""
    if scenario.rule is None:
        scenario.refuse_unused("without a rule. Add one, as in --rule ices.", *MANAGER_KEYS)
    if not (agents or scenario.has_own_choice):
        return run_compiled(scenario, seed)
    if (trips := scenario.boats * scenario.trips * scenario.years) > MAX_BOAT_TRIPS:
        raise InputError(f"As agents, boats × trips × years may be at most {MAX_BOAT_TRIPS:,}, and not {trips:,}.")
    from fishbanks.fishery.grounds.model import FishingGrounds  # Mesa is slow to import.

    model = FishingGrounds(scenario, rng=seed)
    model.run_model()
    return model.logbook()


def _years(logbook: Logbook) -> pd.DataFrame:
    """`stock` is at the year's end, and `estimate` is what the manager had at its start."""
    trips, sailed = logbook.scenario.trips, logbook.yearly(AT_SEA)
    columns = {"year": np.arange(1, len(sailed) + 1), "stock": logbook.totals[trips - 1 :: trips, STOCK]}
    if logbook.allowed:
        columns |= {"estimate": np.array(logbook.estimates), "allowed": np.array(logbook.allowed)}
    columns |= {"catch": logbook.yearly(CATCH), "profit": logbook.yearly(PROFIT), "trips": sailed.astype(int)}
    return pd.DataFrame(columns | {"mean_distance": logbook.yearly(DISTANCE) / np.where(sailed, sailed, np.nan)})


def _map(logbook: Logbook, effort: Floats) -> Plot:
    scenario = logbook.scenario
    x, y, port = np.arange(scenario.width), np.arange(scenario.height), scenario.port
    marks: list[Mark] = [Line([port[0]], [port[1]], "port", INK, "squares")]
    if logbook.closed.any():
        marks.append(Line(*_outline(logbook.closed), "reserve", RED, "faint"))
    is_to_scale, years = 1 / 4 <= scenario.width / scenario.height <= 4, min(LAST_YEARS, scenario.years)
    shown = [
        ("Fish at the end", "share of capacity", logbook.fish / scenario.cell_capacity),
        (f"Effort in the last {f'{years} years' if years > 1 else 'year'}", "trips a year", effort),
    ]
    panels = [
        Panel("x (cells)", "y (cells)", [Heat(x, y, values.T, unit, is_to_scale=is_to_scale), *marks], title)
        for title, unit, values in shown
    ]
    panels[1] = replace(panels[1], has_legend=False)
    return Plot("map", _title(scenario), panels, is_legend_below=True)


def _outline(closed: Closed) -> tuple[Floats, Floats]:
    """Each side between a closed cell and any other, as one line with gaps."""
    padded = np.pad(closed, 1)
    upright, level = np.argwhere(np.diff(padded, axis=0)[:, 1:-1]), np.argwhere(np.diff(padded, axis=1)[1:-1])
    starts, ends = np.vstack([upright, level]), np.vstack([upright + np.array([0, 1]), level + np.array([1, 0])])
    x, y = np.stack([starts, ends, np.full(starts.shape, np.nan)], axis=1).reshape(-1, 2).T - 0.5
    return x, y


def _series(scenario: Grounds, years: pd.DataFrame) -> Plot:
    year, start = years["year"], scenario.start * scenario.capacity
    stock: list[Mark] = [Line([0, *year], [start, *years["stock"]], "true stock" * ("estimate" in years))]
    catch: list[Mark] = [Line(year, years["catch"], "catch", ORANGE)]
    if "estimate" in years:
        stock.append(Line(year - 1, years["estimate"], "the manager's estimate", INK, "dots"))
        catch.append(Line(year, years["allowed"], "total allowed", GREY, "dashed"))
    panels = [
        Panel("Year", "Stock", stock),
        Panel("Year", "Catch", [*catch, Level(scenario.r * scenario.capacity / 4, "MSY if well mixed")]),
        Panel(
            "Year", "The fleet's profit ($)", [Line(year, years["profit"], "", GREEN), Level(0)], y_limits=(None, None)
        ),
        Panel("Year", "Mean distance from port (cells)", [Line(year, years["mean_distance"], "", INK)]),
    ]
    return Plot("series", _title(scenario), panels, columns=2)


def _title(scenario: Grounds) -> str:
    access = "open access" if scenario.rule is None else f"rule {scenario.rule}"
    return f"{scenario.boats:,} boat{'s' * (scenario.boats != 1)}, choice {scenario.choice}, {access}"
