"""Results for a person at a terminal."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from fishbanks.api.results import Result

MAX_ROWS = 24


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.2f}" if abs(value) >= 1000 and abs(value) < 1e15 else f"{value:.6g}"
    return "none" if value is None else str(value)


def show_table(table: "pd.DataFrame") -> None:
    """Print a table, or its first and last rows if it is long."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    shown = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for name, kind in table.dtypes.items():
        shown.add_column(str(name), justify="right" if kind.kind in "iuf" else "left", overflow="fold")
    is_long = len(table) > MAX_ROWS
    for place, part in enumerate([table.head(5), table.tail(5)] if is_long else [table]):
        if place:
            shown.add_row(*["..."] * len(table.columns))
        for row in part.itertuples(index=False):
            shown.add_row(*map(_cell, row))
    Console(markup=False, highlight=False, emoji=False).print(shown)


def show_result(result: "Result", out: Path | None) -> None:
    print(f"{result.scenario}, seed {result.seed}")
    show_table(next(iter(result.tables.values())))
    width = max(map(len, result.summary))
    for name, value in result.summary.items():
        print(f"{name:<{width}}  {_cell(value)}")
    if out is not None:
        print(f"\nTables and figures are in {out}")
