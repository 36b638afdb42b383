"""Results for a person at a terminal."""

import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

from fishbanks.errors import printable

if TYPE_CHECKING:
    import pandas as pd

    from fishbanks.studies.results import Result

MAX_ROWS = 24

_SCORES = {"catch": "catch", "stock_over_bmsy": "stock/Bmsy", "risk3": "risk", "collapse": "collapse", "aav": "swing"}


def _cell(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} = {_cell(item)}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(_cell, value if len(value) <= 6 else [*value[:3], "...", *value[-2:]]))
    if value is None or value != value:  # NaN is a number that there is not.
        return "none"
    if isinstance(value, float):
        return f"{value:,.2f}" if abs(value) >= 1000 and abs(value) < 1e15 else f"{value:.6g}"
    return printable(str(value))


def say(text: str, hanging: int = 0) -> None:
    """Print text that is wrapped between words to the terminal's width."""
    width = min(100, shutil.get_terminal_size().columns)
    for line in text.split("\n"):
        print(textwrap.fill(printable(line), width, subsequent_indent=" " * hanging, break_on_hyphens=False))


def show_rows(headings: Sequence[str], rows: Sequence[Sequence[str]], is_number: Sequence[bool] = ()) -> None:
    """By default, every column but the first holds numbers."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    shown = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=not is_number or len(headings) > 7)
    for place, heading in enumerate(headings):
        is_right = is_number[place] if is_number else place > 0
        is_label = not place and not is_number
        shown.add_column(heading, justify="right" if is_right else "left", overflow="fold", no_wrap=is_label)
    for row in rows:
        shown.add_row(*("\n".join(map(printable, cell.split("\n"))) for cell in row))
    # A line that is too long is better than a number that is broken in two.
    has_prose = not is_number or any(" " in row[at] for row in rows for at in range(len(row)) if not is_number[at])
    width = None if has_prose else 1000
    Console(markup=False, highlight=False, emoji=False, width=width).print(shown)


def show_table(table: "pd.DataFrame") -> None:
    """Print a table, or its first and last rows if it is long. A column with nothing in it is left out."""
    table, rows = table.dropna(axis="columns", how="all") if len(table) else table, []
    for place, part in enumerate([table.head(5), table.tail(5)] if len(table) > MAX_ROWS else [table]):
        rows += [["..."] * len(table.columns)] * place
        rows += [list(map(_cell, row)) for row in part.itertuples(index=False)]
    show_rows(list(map(str, table.columns)), rows, [kind.kind in "iuf" for kind in table.dtypes])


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


def only_json(as_json: bool) -> AbstractContextManager[object]:
    """With --json, what a student's own code prints goes to standard error."""
    return redirect_stdout(sys.stderr) if as_json else nullcontext()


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


def show_tournament(result: "Result", out: Path | None) -> None:
    rows = [
        [f"{at['rank']}. {at['entry']}", f"{at['assets']:,.0f}", f"{at['assets_alone']:,.0f}", f"{at['stock']:.0%}"]
        for at in result.options["ranking"]
    ]
    show_rows(["entry", "assets ($)", "among its own kind ($)", "fish left"], rows)
    games = result.options["games"]
    say(f"Means for a team, over {games} game{'s' * (games > 1)} against each entry and against itself.")
    for entry, why in result.options["failed"].items():
        say(printable(f"Left out: {entry}: {why}"), hanging=2)
    if out is not None:
        print(f"Tables and figures are in {out}")


def show_summary(result: "Result", out: Path | None) -> None:
    print(f"{result.scenario}, seed {result.seed}")
    show_table(next(iter(result.tables.values())))
    width = max(map(len, result.summary))
    for name, value in result.summary.items():
        print(f"{name:<{width}}  {_cell(value)}")
    if out is not None:
        print(f"\nTables and figures are in {out}")


def show(result: "Result", out: Path | None, as_json: bool, in_words: Callable[..., None] = show_summary) -> None:
    if as_json:
        print(result.to_json())
    else:
        in_words(result, out)


def show_comparison(result: "Result", out: Path | None) -> None:
    from fishbanks.files.numbers import percent, rounded
    from fishbanks.studies.compare.outcomes import Estimate
    from fishbanks.studies.compare.words import shown

    summary, tables, options = result.summary, result.tables, result.options
    say(
        f"{options['replicates']:,} future{'s' * (options['replicates'] > 1)}, {summary['span']}, seed {result.seed}."
        f" K is {rounded(summary['K'])},"
        f" and MSY is {rounded(summary['msy'])} at a stock of {rounded(summary['bmsy'])}.\n"
    )
    for warning in summary["warnings"]:
        say(f"The fit warned: {warning}\n")
    width = max(len(rule["label"]) for rule in options["rules"])
    for rule in options["rules"]:
        print(f"  {rule['label']:<{width}}  {rule['spelled_out']}")
    scores, rows = {row[:3]: row[3:] for row in tables["indicators"].itertuples(index=False, name=None)}, []
    for label in tables["scores"]["label"]:
        cells = [shown(name, Estimate(*scores[label, options["term"], name])) for name in _SCORES]
        rows.append([label, *(f"{value}\n{interval}" for value, interval in cells)])
    show_rows(["rule", *_SCORES.values()], rows)
    for line in [*summary["verdicts"], *summary.get("tuning", [])]:
        say(f"- {line}", hanging=2)
    if estimation := summary.get("estimation"):
        print("\nWhat it cost that the manager must estimate:")
        headings = [heading.replace(" ", "\n", 1) for heading in estimation["headings"]]
        show_rows(["rule", *headings], estimation["rows"])
        for line in estimation["verdicts"]:
            say(f"- {line}", hanging=2)
        say("\n" + " ".join(estimation["notes"]))
    if "robustness" in tables:
        print("\nCatch and risk, if the world is worse than the manager believes:")
        rows = [
            [rule["label"], *(f"{rounded(at['catch'])}\n{percent(at['risk3'])}" for at in rule["robustness"].values())]
            for rule in options["rules"]
        ]
        show_rows(["rule", *options["rules"][0]["robustness"]], rows)
        for name, meaning in summary["harder_worlds"].items():
            say(f"- {name}: {meaning}.", hanging=2)
    say("\n" + " ".join([*summary["notes"], "Swing is the catch's mean change from year to year (AAV)."]))
    print(f"The report is {out / 'report.html'}" if out else "--out DIR writes every indicator, pictures and a report.")


def show_rules(table: "pd.DataFrame") -> None:
    for (name, description), settings in table.groupby(["rule", "description"], sort=False):
        say(f"{name}: {description}", hanging=4)
        for setting in settings[settings["key"] != ""].itertuples():
            say(f"    {setting.key:<10} {setting.meaning}" + f" ({setting.unit})" * bool(setting.unit), 15)
    say("\nWrite a rule as name:key=value,key=value. On managed, what you leave out is scaled to the stock.")
