"""Results for a person at a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from fishbanks.api.results import Result

MAX_ROWS = 24


def _cell(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} = {_cell(item)}" for key, item in value.items())
    if value != value:  # NaN: a number that there is not.
        return "none"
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


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[int, int], None] | None]:
    """A bar on standard error, if that is a terminal. It is gone when the work ends."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(doing, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def show_claims(claims: "pd.DataFrame", out: Path | None) -> None:
    """The claims that do not hold, each with its reason, and then the counts."""
    for claim in claims[claims["verdict"].isin(["differs", "failed"])].itertuples():
        print(f"{claim.verdict}: {claim.paper}: {claim.claim}")
        print(f"    printed {_cell(claim.printed)}, computed {_cell(claim.computed)}. {claim.reason}")
    counts = claims.groupby(["paper", "verdict"]).size().unstack(fill_value=0)
    counts = counts.reindex(columns=["reproduced", "differs", "computed", "failed"], fill_value=0)
    counts.loc["all"] = counts.sum()
    show_table(counts.reset_index())
    print(f"The report is {out / 'report.html'}" if out else "--out DIR writes every claim and figure as a report.")


def show_result(result: "Result", out: Path | None, as_json: bool) -> None:
    if as_json:
        print(result.to_json())
        return
    print(f"{result.scenario}, seed {result.seed}")
    show_table(next(iter(result.tables.values())))
    width = max(map(len, result.summary))
    for name, value in result.summary.items():
        print(f"{name:<{width}}  {_cell(value)}")
    if out is not None:
        print(f"\nTables and figures are in {out}")
