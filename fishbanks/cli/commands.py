"""The commands. Nothing heavy is imported until one runs."""

import json
import tomllib
from functools import partial
from typing import Annotated, Any

import typer

import fishbanks
from fishbanks.cli import fit_printing, options, printing, stored_games
from fishbanks.cli.options import AsJson, Changes, Cluster, Data, Out, Rule, Scenario, Seed, Threads, argument, option
from fishbanks.discovery import names_in
from fishbanks.errors import InputError
from fishbanks.web import DEFAULT_PORT
from fishbanks.web.jobs.collecting import no_collections

Texts = list[str] | None
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open the host's page.")]

app = typer.Typer(
    help="A teaching simulator for fisheries and the tragedy of the commons.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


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


@app.command()
def serve(
    lan: Annotated[bool, typer.Option("--lan", help="Let phones on the same network join.")] = False,
    port: Annotated[int, option("N", "The port to listen on.")] = DEFAULT_PORT,
    data: Data = None,
    no_browser: NoBrowser = False,
    public_url: Annotated[
        str | None, option("URL", "The address that students open, as behind an HTTPS proxy.")
    ] = None,
) -> None:
    """Host classroom games."""
    with no_collections():
        from fishbanks.web.server import serve

    serve(lan=lan, port=port, data=data, browser=not no_browser, public_url=public_url)


@app.command()
def start(
    port: Annotated[int, option("N", "The first port to try.")] = DEFAULT_PORT,
    data: Data = None,
    no_browser: NoBrowser = False,
) -> None:
    """Host games for phones on any free port, or open the page of a Fishbanks that is running."""
    with no_collections():
        from fishbanks.web.server import start

    start(port, data, browser=not no_browser)


app.add_typer(stored_games.app, name="games")


@app.command()
def run(
    scenario: Scenario,
    rule: Rule = None,
    changes: Changes = None,
    seed: Seed = 0,
    agents: Annotated[bool, typer.Option("--agents", help="Use Mesa agents, as classic always does.")] = False,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Run a scenario once."""
    with printing.only_json(as_json):
        result = fishbanks.run(scenario, options.settings_from(changes), rule=rule, seed=seed, agents=agents, out=out)
    printing.show(result, out, as_json)


@app.command()
def sweep(
    scenario: Scenario,
    vary: Annotated[Texts, option("KEY=FROM:TO:STEP", "A setting to vary. TO is included.")] = None,
    rule: Rule = None,
    changes: Changes = None,
    seed: Seed = 0,
    measure: Annotated[str | None, option("NAME", "The outcome to maximise and draw.")] = None,
    bounds: Annotated[
        tuple[float, float] | None, option("LOW HIGH", "Class it as unacceptable, acceptable or superior.")
    ] = None,
    threads: Threads = None,
    cluster: Cluster = None,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Run a scenario over a grid of its settings."""
    spans, settings = options.pairs_from("--vary", vary, "KEY=FROM:TO:STEP"), options.settings_from(changes)
    with printing.only_json(as_json), printing.progress_bar("Sweeping") as progress:
        study = partial(fishbanks.sweep, scenario, spans, settings, rule=rule, measure=measure, bounds=bounds)
        result = study(seed=seed, threads=threads, cluster=cluster, progress=progress, out=out)
    printing.show(result, out, as_json)


@app.command()
def compare(
    scenario: Scenario,
    rules: Annotated[
        Texts, option("RULE", "One that 'fishbanks harvest-rules' lists, or file.py:Class.", "--rule")
    ] = None,
    replicates: Annotated[int, option("N", "Futures that each rule meets.")] = 2500,
    changes: Changes = None,
    seed: Seed = 0,
    term: Annotated[str, option("SPAN", "Judge by all years, or short, medium or long.")] = "all",
    tune: Annotated[Texts, option("KEY[=FROM:TO]", "Set this of each rule for the most catch within --risk.")] = None,
    risk: Annotated[float | None, option("CHANCE", "With --tune: 0.05 by default.")] = None,
    robustness: Annotated[bool, typer.Option("--robustness", help="Repeat it in four harder worlds.")] = False,
    threads: Threads = None,
    cluster: Cluster = None,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Compare harvest control rules over the same futures."""
    settings = options.settings_from(changes)
    judging: dict[str, Any] = {"term": term, "tune": tune or (), "risk": risk, "robustness": robustness}
    with printing.only_json(as_json), printing.progress_bar("Comparing") as progress:
        study = partial(fishbanks.compare, scenario, rules, settings, replicates=replicates, **judging)
        result = study(seed=seed, threads=threads, cluster=cluster, progress=progress, out=out)
    printing.show(result, out, as_json, printing.show_comparison)


@app.command()
def harvest_rules(as_json: AsJson = False) -> None:
    """List the harvest control rules and their settings."""
    table = fishbanks.harvest_rules()
    if as_json:
        print(json.dumps({"rules": table.to_dict("records")}))
    else:
        printing.show_rules(table)


_PRIORS_HELP = """\b
A prior's NAME is r, K, q, process_sd, observation_sd, start_over_k or
pella_shape. process_variance and observation_variance are the squares of the
sds. q.INDEX and observation_sd.INDEX are one index's. A PRIOR is one of:
  lognormal:median=M,sd=S       ln x is normal, with mean ln M and sd S
  lognormal:from=A,to=B         the same, with 95% of it between A and B
  gamma:shape=A,rate=B          x is gamma, with mean A/B
  inverse-gamma:shape=A,rate=B  1/x is gamma, with mean A/B
  uniform:low=L,high=H          x is uniform; with loguniform, ln x is
  within:low=L,high=H           the default prior, with other bounds
  a number                      x is known
Any family takes low and high, which are bounds on x. b_over_k=within:...
bounds the stock over K in every year. For example:
  --prior r=lognormal:median=0.25,sd=0.5,low=0.01,high=1.2
  --prior process_variance=inverse-gamma:shape=4,rate=0.01
"""


@app.command(epilog=_PRIORS_HELP)
def fit(
    files: Annotated[Texts, argument("FILE", "Catches and indices by year, or 'example' for simulated ones.")] = None,
    growth: Annotated[str, option("LAW", "schaefer, fox or pella.")] = "schaefer",
    start: Annotated[str, option("capacity|free", "Did the stock start at K, or is that to be fitted?")] = "capacity",
    seed: Seed = 0,
    bootstraps: Annotated[int, option("N", "Refits for the intervals, or 0 for none.")] = 500,
    process_error: Annotated[
        bool, typer.Option("--process-error", help="Fit a Bayesian state-space model, with error in the stock too.")
    ] = False,
    priors: Annotated[
        Texts, option("NAME=PRIOR", "With --process-error: see below. Repeat for more.", "--prior")
    ] = None,
    draws: Annotated[int | None, option("N", "With --process-error: 16000 by default.")] = None,
    retrospective: Annotated[
        int | None, option("N", "Refit without the last 1 to N years: 5 with --process-error, else 0.")
    ] = None,
    year: Annotated[str | None, option("COLUMN", "The column of years, by name or number.")] = None,
    catch: Annotated[str | None, option("COLUMN", "The column of catches.")] = None,
    index: Annotated[Texts, option("COLUMN", "A column of survey or CPUE. Repeat for more.")] = None,
    effort: Annotated[Texts, option("COLUMN", "A column of effort: catch over it is an index.")] = None,
    sheet: Annotated[str | None, option("NAME", "The sheet of an .xlsx, .xls or .ods file.")] = None,
    decimal: Annotated[str | None, option("point|comma", "The decimal mark.")] = None,
    encoding: Annotated[str | None, option("NAME", "The text's encoding, such as cp1250.")] = None,
    where: Annotated[Texts, option("COLUMN=VALUE", "Use only these rows, such as one stock's.")] = None,
    years: Annotated[str | None, option("FROM:TO", "Use only these years. TO is included.")] = None,
    template: Annotated[bool, typer.Option("--template", help="Print a blank data file, and fit nothing.")] = False,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Fit a production model to catches and indices.

    Try 'fishbanks fit example'. Start your own file with 'fishbanks fit --template > stock.csv'.
    """
    if template:
        if files or out or as_json:
            raise InputError("--template only prints a blank file. Use it alone: fishbanks fit --template > stock.csv")
        from fishbanks.files.examples import TEMPLATE

        print(TEMPLATE.read_text(encoding="utf-8"), end="")
        return
    if not files:
        raise InputError("Name a data file. 'fishbanks fit example' needs none, and --template prints a blank one.")
    columns: dict[str, Any] = {"year": year, "catch": catch, "index": index or (), "effort": effort or ()}
    rows: dict[str, Any] = {"sheet": sheet, "where": where or (), "years": years}
    bayes: dict[str, Any] = {"priors": options.pairs_from("--prior", priors, "NAME=PRIOR"), "draws": draws}
    with printing.progress_bar("Fitting") as progress:
        study = partial(fishbanks.fit, files, decimal=decimal, encoding=encoding, **columns, **rows)
        study = partial(study, process_error=process_error, retrospective=retrospective, **bayes)
        result = study(growth=growth, start=start, seed=seed, bootstraps=bootstraps, progress=progress, out=out)
    printing.show(result, out, as_json, fit_printing.show_fit)


@app.command()
def analyse(
    scenario: Scenario, rule: Rule = None, changes: Changes = None, out: Out = None, as_json: AsJson = False
) -> None:
    """Find equilibria, tipping points, reference points and orbits."""
    printing.show(fishbanks.analyse(scenario, options.settings_from(changes), rule=rule, out=out), out, as_json)


@app.command()
def tournament(
    entries: Annotated[
        Texts, argument("[ENTRY ...]", "file.py:Class, a file, or a folder of files. The bots play too.")
    ] = None,
    scenario: Annotated[str, option("NAME", "An ocean of the game, or its TOML file.")] = "classic",
    games: Annotated[int, option("N", "Games that each pair plays.")] = 10,
    time_limit: Annotated[float, option("SECONDS", "An entry's time for one game.")] = 5,
    changes: Changes = None,
    seed: Seed = 0,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Play your own fishers against the bots and each other."""
    settings = options.settings_from(changes)
    with printing.only_json(as_json), printing.progress_bar("Playing") as progress:
        study = partial(fishbanks.tournament, entries or (), settings, scenario=scenario, games=games)
        result = study(seed=seed, time_limit=time_limit, progress=progress, out=out)
    printing.show(result, out, as_json, printing.show_tournament)


@app.command()
def reproduce(
    papers: Annotated[Texts, argument("[PAPER ...]", ", ".join(names_in("fishbanks.studies.papers")) + ".")] = None,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Compute the papers' claims again, and say which hold."""
    with printing.progress_bar("Reproducing") as progress:
        claims = fishbanks.reproduce(papers or (), progress=progress, out=out)
    if as_json:
        print(json.dumps({"claims": claims.to_dict("records")}, allow_nan=False))
    else:
        printing.show_claims(claims, out)
    if (claims["verdict"] == "failed").any():
        raise typer.Exit(1)


@app.command()
def scenarios(
    name: Annotated[str | None, argument("[NAME]", "A scenario to print.")] = None, as_json: AsJson = False
) -> None:
    """List the scenarios, or print one as commented TOML."""
    if name is not None:
        text = fishbanks.scenarios(name)
        print(json.dumps(tomllib.loads(text)) if as_json else text.rstrip())
    elif as_json:
        print(json.dumps({"scenarios": fishbanks.scenarios().to_dict("records")}))
    else:
        printing.show_table(fishbanks.scenarios())
