"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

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
