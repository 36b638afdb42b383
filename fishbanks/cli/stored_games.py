"""`fishbanks games`: list, export, import and delete."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import fishbanks
from fishbanks.cli import printing
from fishbanks.cli.answers import confirm_unless_unattended
from fishbanks.cli.options import AsJson, Data, argument, option
from fishbanks.web.stopping import orderly_stop

if TYPE_CHECKING:
    import pandas as pd

app = typer.Typer(help="List, export, import or delete classroom games.", no_args_is_help=True, rich_markup_mode=None)
Code = Annotated[str, argument("CODE", "The game's join code.")]


def _games(*arguments: Any, **options: Any) -> "pd.DataFrame":
    with orderly_stop() as stop, stop.interruptible():
        return fishbanks.games(*arguments, **options)
    raise typer.Exit(130)


def _report(table: "pd.DataFrame", as_json: bool, words: str) -> None:
    print(json.dumps({"games": table.to_dict("records")}) if as_json else words)


@app.command("list")
def list_games(data: Data = None, as_json: AsJson = False) -> None:
    """List the games, oldest first."""
    table = _games("list", data=data)
    if as_json or table.empty:
        _report(table, as_json, "There are no games yet. 'fishbanks serve' makes them.")
        return
    shown = table.assign(created=table["created"].str[:10]).astype(str)
    printing.show_rows(list(shown.columns), shown.to_numpy().tolist())


@app.command()
def export(
    code: Code,
    out: Annotated[Path | None, option("PATH", "A .json, .csv or .xlsx file, or a folder for all three.")] = None,
    no_names: Annotated[bool, typer.Option("--no-names", help="Leave out names and messages.")] = False,
    data: Data = None,
    as_json: AsJson = False,
) -> None:
    """Save a game as .json, which another machine can import, or as tables."""
    table = _games("export", code, data=data, out=out, names=not no_names)
    _report(table, as_json, f"Wrote {', '.join(table['files'][0])}")


@app.command()
def gradebook(
    code: Code,
    out: Annotated[Path | None, option("FILE", "A .csv file.")] = None,
    no_names: Annotated[bool, typer.Option("--no-names", help="Leave out names and written answers.")] = False,
    data: Data = None,
    as_json: AsJson = False,
) -> None:
    """Save a row for each student, with what they took part in and answered."""
    table = _games("gradebook", code, data=data, out=out, names=not no_names)
    _report(table, as_json, f"Wrote {table['files'][0][0]}")


@app.command("import")
def import_game(
    file: Annotated[Path, argument("FILE", "An exported .json file.")], data: Data = None, as_json: AsJson = False
) -> None:
    """Add an exported game."""
    table = _games("import", file, data=data)
    _report(table, as_json, f"The game is here, with the code {table['code'][0]}.")


@app.command()
def delete(
    code: Code,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
    data: Data = None,
    as_json: AsJson = False,
) -> None:
    """Delete a game for good, from the backups too, with the solo games that were started from it."""
    if not yes:
        confirm_unless_unattended(f"Delete {code} and its solo games for good?")
    table = _games("delete", code, data=data)
    _report(table, as_json, f"Deleted {', '.join(table['code'])}.")
