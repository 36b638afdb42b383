"""`run`: one scenario, once."""

from collections.abc import Mapping
from numbers import Integral
from pathlib import Path

from fishbanks.agents.fishery import play_through
from fishbanks.agents.ledger import Ledger
from fishbanks.agents.own_code import load_class
from fishbanks.agents.strategies import bot_class
from fishbanks.agents.tables import ocean_table, team_table
from fishbanks.api.results import Result, result_of, save_result
from fishbanks.errors import InputError
from fishbanks.files.output import staged_folder
from fishbanks.settings.changing import changed
from fishbanks.settings.classic import Classic
from fishbanks.settings.scenario_file import load_scenario


def run(
    scenario: str | Path,
    settings: Mapping[str, object] | None = None,
    *,
    seed: int = 0,
    agents: bool = False,
    out: str | Path | None = None,
) -> Result:
    """Run a built-in scenario or a TOML file, with `settings` changed.

    `agents` asks for the Mesa model, which `classic` always uses. `out` names a folder
    for the tables, the figures and the settings. Bad input raises InputError.
    """
    if isinstance(seed, bool) or not isinstance(seed, Integral) or not 0 <= seed < 2**63:
        raise InputError(f"seed must be a whole number from 0 to 2^63 - 1, not {seed!r}.")
    chosen = changed(load_scenario(scenario), settings or {})
    assert isinstance(chosen, Classic)
    result = _run_classic(chosen, int(seed))
    if out is not None:
        from fishbanks.files.game_figure import game_figure  # Matplotlib is slow to import.

        with staged_folder(out) as folder:
            save_result(folder, result, chosen, {"ocean": game_figure(result.tables["ocean"])})
    return result


def _run_classic(scenario: Classic, seed: int) -> Result:
    classes = {bot: load_class(bot, "decide") if ":" in bot else bot_class(bot) for bot in scenario.bots}
    names = [scenario.bot_of(team) for team in range(scenario.teams)]
    ledger = play_through(Ledger(scenario), [classes[name]() for name in names], seed)
    summary = {
        "final_stock_fraction": ledger.stock_fraction(ledger.stocks),
        "total_catch": sum(record.catch for record in ledger.records),
        "final_ships": sum(ledger.ships),
        "total_assets": sum(standing.assets for standing in ledger.ranking) / 100,
    }
    return result_of(
        scenario, seed, summary, {"ocean": ocean_table(ledger), "teams": team_table(ledger, names)}
    )
