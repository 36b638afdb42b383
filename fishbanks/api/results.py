"""What a command returns, and how it is saved."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from fishbanks.files.tables import csv_text
from fishbanks.settings.base import Settings
from fishbanks.settings.builtin import name_of
from fishbanks.settings.scenario_file import scenario_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Result:
    """The outcome of a run: headline numbers, tidy tables, and what made them."""

    scenario: str
    settings: dict[str, Any] = field(repr=False)
    seed: int
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame] = field(repr=False)

    def to_json(self) -> str:
        """All but the tables, as one strict JSON object."""
        head = {"version": version("fishbanks"), "scenario": self.scenario, "seed": self.seed}
        return json.dumps({**head, "summary": self.summary, "settings": self.settings}, allow_nan=False)


def result_of(
    scenario: Settings, seed: int, summary: dict[str, Any], tables: dict[str, pd.DataFrame]
) -> Result:
    return Result(name_of(scenario), scenario.model_dump(mode="json"), seed, summary, tables)


def save_result(folder: Path, result: Result, scenario: Settings, figures: Mapping[str, "Figure"]) -> None:
    from fishbanks.files.figures import save_figure  # Matplotlib is slow to import.

    (folder / "result.json").write_text(result.to_json() + "\n", encoding="utf-8")
    (folder / "scenario.toml").write_text(scenario_text(scenario), encoding="utf-8")
    for name, table in result.tables.items():
        (folder / f"{name}.csv").write_text(csv_text(table), encoding="utf-8")
    for name, figure in figures.items():
        save_figure(figure, folder, name)
