"""A game as tidy tables. Oceans and teams count from 1, and money is in dollars."""

from collections.abc import Callable, Iterable

import pandas as pd

from fishbanks.classroom.log.events import MANAGER, Voter
from fishbanks.classroom.log.state import GameState, Ocean
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.fishery.economy.tables import ocean_table, team_table


def years_table(state: GameState) -> pd.DataFrame:
    """One row for each ocean, year and team, with that year's sea and policy repeated beside it."""

    def wide(ocean: Ocean) -> pd.DataFrame:
        by_area = ocean_table(ocean.ledger)
        sea = by_area.pivot(index="year", columns="area", values=["capacity", "stock", "next_stock", "allowed"])
        sea.columns = sea.columns.map("_".join)
        sea["weather"] = by_area.groupby("year")["weather"].first()
        policies = _policies(ocean).set_index("year").add_prefix("policy_")
        return _teams(ocean).join(sea, on="year").join(policies, on="year")

    return _of_every_ocean(state, wide)


def sheets(state: GameState, with_names: bool) -> dict[str, pd.DataFrame]:
    """Those that have any rows."""
    makers = {"teams": _teams, "areas": lambda ocean: ocean_table(ocean.ledger), "policies": _policies}
    makers |= {"trades": _trades, "votes": _votes}
    found = {name: _of_every_ocean(state, make) for name, make in makers.items()}
    found["players"] = pd.DataFrame(
        {"player": one.id + 1, "name": one.name, "ocean": one.ocean + 1, "team": _seat(one.team), "status": one.status}
        for one in state.players.values()
    )
    found["messages"] = pd.DataFrame(
        {
            "ocean": None if message.player is None else message.ocean + 1,
            "from": "host" if message.player is None else state.players[message.player].name,
            "to_team": _seat(message.team),
            "text": message.text,
        }
        for place, message in enumerate(state.messages)
        if with_names and place not in state.withdrawn
    )
    return {name: table for name, table in found.items() if len(table)}


def _of_every_ocean(state: GameState, make: Callable[[Ocean], pd.DataFrame]) -> pd.DataFrame:
    if not state.years_played:
        raise RefusalError("nothing_played")
    return pd.concat([make(ocean).assign(ocean=ocean.number + 1) for ocean in state.oceans], ignore_index=True)


def _seat(team: int | None) -> int | str | None:
    return None if team is None else "manager" if team == MANAGER else team + 1


def _teams(ocean: Ocean) -> pd.DataFrame:
    table = team_table(ocean.ledger, [team.name for team in ocean.teams])
    table.insert(3, "decided_by", [decider for year in ocean.deciders for decider in year])
    return table


def _policies(ocean: Ocean) -> pd.DataFrame:
    return pd.DataFrame({"year": record.year, **dict(record.policy)} for record in ocean.ledger.records)


def _trades(ocean: Ocean) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "year": record.year,
            "good": trade.good,
            "seller": "bank" if trade.seller is None else trade.seller + 1,
            "buyer": trade.buyer + 1,
            "amount": trade.amount,
            "price": trade.price / 100,
            "is_by_auction": trade.is_by_auction,
        }
        for record in ocean.ledger.records
        for trade in record.trades
    )


def _votes(ocean: Ocean) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "year": vote.year,
            "called_by": vote.proposal.by,
            "ayes": vote.ayes,
            "noes": vote.noes,
            **dict(vote.proposal.policy),
            "teams_for": _numbers(voter for voter in vote.voters if voter.is_for),
            "teams_against": _numbers(voter for voter in vote.voters if voter.is_for is False),
            "bots": _numbers(voter for voter in vote.voters if voter.is_bot),
        }
        for vote in ocean.ballots
    )


def _numbers(voters: Iterable[Voter]) -> str:
    return " ".join(str(voter.team + 1) for voter in voters)
