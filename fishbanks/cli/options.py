"""The arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

from fishbanks.errors import InputError

Scenario = Annotated[str, typer.Argument(metavar="SCENARIO", help="A built-in name, or a TOML file.")]
Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a setting. 'fishbanks scenarios NAME' lists them."),
]
Seed = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same result.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write tables and figures to this folder.")]
Rule = Annotated[
    str | None, typer.Option("--rule", metavar="RULE", help="A harvest control rule, such as constant-effort:rate=0.5.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object, and nothing else.")]
Data = Annotated[Path | None, typer.Option(metavar="DIR", help="The folder of games, if not your user data folder.")]
Threads = Annotated[int | None, typer.Option(metavar="N", help="By default, one for each core.")]
Cluster = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Send the work to this Dask scheduler.")]


def pairs_from(option: str, texts: list[str] | None, form: str) -> dict[str, str]:
    pairs = {}
    for text in texts or []:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{option} takes {form}, not {text!r}.")
        if option == "--vary" and key.strip() in pairs:
            raise InputError(f"{key} is varied twice. Vary it once.")
        pairs[key.strip()] = value.strip()
    return pairs


def settings_from(changes: list[str] | None) -> dict[str, str]:
    return pairs_from("--set", changes, "KEY=VALUE")
