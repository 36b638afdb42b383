"""A game as one table."""

from fishbanks.agents.tables import ocean_table, team_table
from fishbanks.files.tables import csv_text
from fishbanks.game.refusal import RefusalError
from fishbanks.game.state import GameState


def game_csv(state: GameState) -> str:
    """One row for each year and team, with that year's ocean repeated beside it."""
    if not state.oceans[0].ledger.records:
        raise RefusalError("nothing_played")
    teams = team_table(state.oceans[0].ledger, [team.name for team in state.oceans[0].teams])
    teams.insert(3, "decided_by", [decider for year in state.oceans[0].deciders for decider in year])
    by_area = ocean_table(state.oceans[0].ledger)
    ocean = by_area.pivot(index="year", columns="area", values=["capacity", "stock", "next_stock"])
    ocean.columns = ocean.columns.map("_".join)
    ocean["weather"] = by_area.groupby("year")["weather"].first()
    return csv_text(teams.join(ocean, on="year"))
