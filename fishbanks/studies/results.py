"""What a command returns, and how it is saved."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.files.plots import Plot
from fishbanks.files.tables import write_csv, write_workbook
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.fishery.scenarios.scenario_file import scenario_text
from fishbanks.settings.base import Settings
from fishbanks.stocks.base import Report


@dataclass(frozen=True)
class Result:
    """The outcome of a command: headline numbers, tidy tables, and what made them."""

    scenario: str
    settings: dict[str, Any] = field(repr=False)
    seed: int
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame] = field(repr=False)
    options: dict[str, Any] = field(default_factory=dict, repr=False)

    def to_json(self) -> str:
        """All but the tables, as one strict JSON object."""
        head = {"version": version("fishbanks"), "scenario": self.scenario, "seed": self.seed, **self.options}
        return json.dumps({**head, "summary": self.summary, "settings": self.settings}, allow_nan=False)


@dataclass(frozen=True)
class Findings:
    """What the work found. The first table is the main one. `workbook` names an .xlsx of all the tables."""

    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    plots: Sequence[Plot]
    workbook: str | None = None

    def with_report(self, report: Report) -> "Findings":
        """With what a kind of stock adds. Its table's columns join those of a table of the same name."""
        tables = {name: self.tables.get(name, pd.DataFrame()).assign(**own) for name, own in report.tables.items()}
        summary, plots = {**self.summary, **report.summary}, [*self.plots, *report.plots]
        return replace(self, summary=summary, tables=self.tables | tables, plots=plots)


def deliver(findings: Findings, scenario: Settings, seed: int, folder: Path | None, **options: object) -> Result:
    """The result, which is also written to `folder` if there is one."""
    summary = {name: _plain(value) for name, value in findings.summary.items()}
    result = Result(name_of(scenario), scenario.model_dump(mode="json"), seed, summary, findings.tables, options)
    if folder is not None:
        (folder / "scenario.toml").write_text(scenario_text(scenario), encoding="utf-8")
        if findings.workbook:
            write_workbook(result.tables, folder / f"{findings.workbook}.xlsx")
        save_result(result, findings.plots, folder)
    return result


def save_result(result: Result, plots: Sequence[Plot], folder: Path) -> None:
    from fishbanks.files.figures import save_plot  # Matplotlib is slow to import.

    (folder / "result.json").write_text(result.to_json() + "\n", encoding="utf-8")
    for name, table in result.tables.items():
        write_csv(table, folder / f"{name}.csv")
    for plot in plots:
        save_plot(plot, folder)


def _plain(value: object) -> object:
    """A Python value that JSON can hold, with None for a number that there is not."""
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
