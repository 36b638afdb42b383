"""The commands. Nothing heavy is imported until one runs."""

import json
import tomllib
from pathlib import Path
from typing import Annotated

import typer

import fishbanks
from fishbanks.cli import printing
from fishbanks.errors import InputError
from fishbanks.web import DEFAULT_PORT

app = typer.Typer(
    help="A teaching simulator for fisheries and the tragedy of the commons.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Scenario = Annotated[str, typer.Argument(metavar="SCENARIO", help="A built-in name, or a TOML file.")]
Changes = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a setting. 'fishbanks scenarios NAME' lists them."
    ),
]
Seed = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same result.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write tables and figures to this folder.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object, and nothing else.")]


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"fishbanks {version('fishbanks')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def _pairs(option: str, texts: list[str] | None, form: str) -> dict[str, str]:
    pairs = {}
    for text in texts or []:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{option} takes {form}, not {text!r}.")
        pairs[key.strip()] = value.strip()
    return pairs


@app.command()
def serve(
    lan: Annotated[bool, typer.Option("--lan", help="Let phones on the same network join.")] = False,
    port: Annotated[int, typer.Option(metavar="N", help="The port to listen on.")] = DEFAULT_PORT,
    data: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep games here, not in your user data folder.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the host's page.")] = False,
) -> None:
    """Host classroom games."""
    fishbanks.serve(lan=lan, port=port, data=data, browser=not no_browser)


@app.command()
def run(
    scenario: Scenario,
    changes: Changes = None,
    seed: Seed = 0,
    agents: Annotated[
        bool, typer.Option("--agents", help="Use Mesa agents, as classic always does.")
    ] = False,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Run a scenario once."""
    result = fishbanks.run(scenario, _pairs("--set", changes, "KEY=VALUE"), seed=seed, agents=agents, out=out)
    if as_json:
        print(result.to_json())
    else:
        printing.show_result(result, out)


@app.command()
def scenarios(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A scenario to print.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the scenarios, or print one as commented TOML."""
    if name is not None:
        text = fishbanks.scenarios(name)
        print(json.dumps(tomllib.loads(text)) if as_json else text.rstrip())
    elif as_json:
        print(json.dumps({"scenarios": fishbanks.scenarios().to_dict("records")}))
    else:
        printing.show_table(fishbanks.scenarios())
