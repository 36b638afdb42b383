"""What each role sees, as JSON. A view lists what it shows, so a new secret stays hidden by default."""

from dataclasses import asdict
from typing import Any

from fishbanks.agents.accounts import assets
from fishbanks.agents.view import TeamView
from fishbanks.game.events import Player
from fishbanks.game.game import Game
from fishbanks.game.roster import TEAM_SIZE
from fishbanks.game.state import GameState

View = dict[str, Any]


def summary_view(game: Game) -> View:
    state = game.state
    return {
        "code": game.code,
        "created": game.created_at,
        "stage": state.stage,
        "year": state.year,
        "players": sum(player.status == "member" for player in state.players.values()),
    }


def phone_view(game: Game, player: Player | None) -> View:
    """A team's page for its members, and the choice of teams for anyone else."""
    state = game.state
    me = player and vars(player)
    if player is None or player.status != "member":
        return {"code": game.code, "stage": state.stage, "me": me, **_seating(state)}
    return {**_public(game), "me": me, "team": _own_team(state, state.ledger.view(player.team))}


def projector_view(game: Game) -> View:
    state = game.state
    return {**_public(game), **_seating(state), "awaited": state.teams_awaited(), "reveal": _reveal(state)}


def host_view(game: Game, online: set[int]) -> View:
    """`online` holds the players with a page open."""
    state, ledger = game.state, game.state.ledger
    return {
        **projector_view(game),
        "players": [{**vars(player), "online": player.id in online} for player in state.players.values()],
        "prices": asdict(ledger.prices),
        "desks": [{"bot": team.bot, **_desk(state, ledger.view(number))} for number, team in enumerate(state.teams)],
        "secrets": {"last_year": ledger.scenario.years, "stock": _densities(state, ledger.stocks)},
    }


def _public(game: Game) -> View:
    state, ledger, clock = game.state, game.state.ledger, game.clock
    return {
        "code": game.code,
        "stage": state.stage,
        "year": state.year,
        "last_year": ledger.announced_last_year,
        "paused": state.paused,
        "clock": {
            "round_seconds": state.round_seconds,
            "ends_at": clock.ends_at,
            "seconds_left": None if clock.ends_at else clock.seconds_left,
        },
        "areas": list(ledger.scenario.areas),
        "names": [team.name for team in state.teams],
        "bots": list(state.bots_playing()),
        "ranking": [vars(standing) for standing in ledger.ranking],
        "report": vars(ledger.reports[-1]) if ledger.reports else None,
    }


def _seating(state: GameState) -> View:
    return {
        "team_size": TEAM_SIZE,
        "names": [team.name for team in state.teams],
        "members": [[player.name for player in state.players_of(team)] for team in range(len(state.teams))],
    }


def _desk(state: GameState, view: TeamView) -> View:
    """What it takes to decide for a team."""
    entered = state.decisions.get(view.team)
    decided_by = state.players[entered.player].name if entered and entered.player is not None else None
    return {
        "cash": view.cash,
        "ships": view.ships,
        "order_limit": view.order_limit,
        "last_sent": view.books[-1].sent if view.books else None,
        "decision": entered and vars(entered.decision),
        "decided_by": decided_by,
    }


def _own_team(state: GameState, view: TeamView) -> View:
    return {
        **_desk(state, view),
        "prices": vars(view.prices),
        "ship_value": view.ship_value,
        "members": [player.name for player in state.players_of(view.team)],
        "waiting": [{"id": player.id, "name": player.name} for player in state.players_of(view.team, "waiting")],
        "books": vars(view.books[-1]) if view.books else None,
        # Only once it has decided, or every decision would send every phone a new view.
        "teams_awaited": len(state.teams_awaited()) if view.team in state.decisions else None,
        "was_silent": bool(state.deciders) and state.deciders[-1][view.team] == "silent",
        "history": [
            {
                "year": report.year,
                "assets": assets(books.cash, books.ships, report.ship_value),
                "catch": sum(books.catch.values()),
                "catch_per_ship": report.catch_per_ship,
            }
            for books, report in zip(view.books, view.reports, strict=True)
        ],
    }


def _densities(state: GameState, stocks: dict[str, float]) -> dict[str, float]:
    return {area: stocks[area] / capacity for area, capacity in state.ledger.scenario.capacities.items()}


def _reveal(state: GameState) -> View | None:
    """The stock as far as the host has revealed it. Place 0 of `stock` is the start."""
    if state.revealed is None:
        return None
    ledger = state.ledger
    shown = ledger.records[: state.revealed]
    stocks = [ledger.start_stocks, *({name: area.next_stock for name, area in year.areas.items()} for year in shown)]
    return {
        "year": state.revealed,
        "stock": [ledger.stock_fraction(stock) for stock in stocks],
        "densities": _densities(state, stocks[-1]),
        "report": vars(ledger.reports[state.revealed - 1]) if shown else None,
        "fleet": [record.fleet for record in ledger.records],
        "catch": [record.catch for record in ledger.records],
    }
