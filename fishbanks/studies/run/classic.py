import numpy as np
import pandas as pd

from fishbanks.files.plots import Level, Line, Panel, Plot
from fishbanks.fishery.aggregate import equation_table
from fishbanks.fishery.companies import Companies
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.tables import ocean_table, team_table
from fishbanks.fishery.model import Fishery
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.assessment import Assessment
from fishbanks.studies.charts import estimate_columns, estimate_marks
from fishbanks.studies.results import Findings


def run(scenario: Classic, seed: int, agents: bool) -> Findings:
    names = [scenario.bot_of(team) for team in range(scenario.teams)]
    model = Fishery(scenario, rng=seed)
    model.run_model()
    assert isinstance(model.fleet, Companies)
    ledger = model.fleet.ledger
    summary = {
        "final_stock_fraction": ledger.stock_fraction(ledger.stocks),
        "total_catch": sum(record.catch for record in ledger.records),
        "final_ships": sum(ledger.ships),
        "total_profit": sum(books.profit for record in ledger.records for books in record.books) / 100,
        "illegal_catch": sum(books.illegal_catch for record in ledger.records for books in record.books),
        "total_assets": sum(standing.assets for standing in ledger.ranking) / 100,
    }
    tables = {"ocean": ocean_table(ledger), "teams": team_table(ledger, names)}
    if agents:
        tables["equation"] = equation_table(ledger, seed)
    plots, seen = [_plot(ledger)], model.manager.assessment
    if seen.estimator:
        tables["estimates"], plot = _estimates(ledger, seen.follow(ledger.records))
        summary["failed_fits"], plots = int(tables["estimates"]["has_failed"].sum()), [*plots, plot]
    return Findings(summary, tables, plots)


def _estimates(ledger: Ledger, seen: Assessment) -> tuple[pd.DataFrame, Plot]:
    """Beside the truth at each year's start."""
    year, tables, panels = np.arange(1, ledger.year), [], []
    for species, areas in ledger.species.items():
        estimates, title = seen.estimates(species)[: len(year)], species * (len(ledger.species) > 1)
        stock = [sum(record.areas[area].stock for area in areas) for record in ledger.records]
        tables.append(pd.DataFrame({"species": species, "year": year, "stock": stock, **estimate_columns(estimates)}))
        truths = Line(year, stock, "true stock"), Level(reference_points(ledger.scenario)[species].msy.catch, "truth")
        panels.append(
            Panel("Year", "Stock at the year's start", [truths[0], *estimate_marks(estimates, "stock")], title)
        )
        panels.append(Panel("Year", "MSY", [*estimate_marks(estimates, "msy"), truths[1]], title))
    return pd.concat(tables, ignore_index=True), Plot("estimates", "The manager's estimates, and the truth", panels, 2)


def _plot(ledger: Ledger) -> Plot:
    years, stocks, ships, catches = np.arange(ledger.year), [], [], []
    for name, capacity in ledger.scenario.capacities.items():
        area = [record.areas[name] for record in ledger.records]
        stock = np.array([ledger.start_stocks[name], *(year.next_stock for year in area)])
        stocks.append(Line(years, 100 * stock / capacity, name))
        ships.append(Line(years[1:], [year.ships for year in area]))
        catches.append(Line(years[1:], [year.catch for year in area]))
    fullness = Panel("Year", "Stock at the year's end (% of capacity)", stocks, y_limits=(0, 102))
    panels = [fullness, Panel("Year", "Ships at sea", ships), Panel("Year", "Catch (fish)", catches)]
    return Plot("ocean", "The stock, the fleet and the catch", panels)
