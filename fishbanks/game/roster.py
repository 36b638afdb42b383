"""Who plays for which team."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count

from fishbanks.agents.strategies import bot_names
from fishbanks.game.events import Player, PlayerChanged, Status, Team, TeamsChanged
from fishbanks.game.game import Game
from fishbanks.game.refusal import MAX_NAME_LENGTH, RefusalError, clean_name

MAX_TEAMS = 40
TEAM_SIZE = 6
MAX_PLAYERS = 1000  # Over a game's life, with those who left.


def join(game: Game, device: str, name: object, team: object) -> None:
    """Take a seat or, once play has started, ask for one."""
    state, known = game.state, game.player_at(device)
    if state.stage == "over":
        raise RefusalError("game_over")
    if known and known.status in ("removed", "member"):
        raise RefusalError("removed" if known.status == "removed" else "already_seated")
    if not known and len(state.players) >= MAX_PLAYERS:
        raise RefusalError("game_full", limit=MAX_PLAYERS)
    status: Status = "member" if state.stage == "lobby" else "waiting"
    player = Player(known.id if known else len(state.players), clean_name(name), game.team_number(team), status)
    _seat(game, player, None if known else device)


def leave(game: Game, player: Player) -> None:
    """Go back to the choice of teams: from the lobby, or from waiting to be admitted."""
    if player.status == "removed":
        raise RefusalError("removed")
    if player.status == "member":
        game.require("lobby")
    _seat(game, replace(player, status="choosing"))


def answer(game: Game, player_id: object, is_admitted: bool, by_team: int | None) -> None:
    """Admit or decline a waiting player. `by_team` is None for the host."""
    player = _player(game, player_id)
    if player.status != "waiting" or by_team not in (None, player.team):
        raise RefusalError("not_waiting")
    _seat(game, replace(player, status="member" if is_admitted else "declined"))


def move(game: Game, player_id: object, team: object) -> None:
    """Make a player a member of a team, which also readmits one who was removed."""
    _seat(game, replace(_player(game, player_id), team=game.team_number(team), status="member"))


def remove(game: Game, player_id: object) -> None:
    _seat(game, replace(_player(game, player_id), status="removed"))


def rename_player(game: Game, player_id: object, name: object) -> None:
    _seat(game, replace(_player(game, player_id), name=clean_name(name)))


def rename_team(game: Game, team: object, name: object) -> None:
    number, new_name = game.team_number(team), clean_name(name)
    if any(other.name == new_name for place, other in enumerate(game.state.teams) if place != number):
        raise RefusalError("name_taken")
    _change_team(game, number, replace(game.state.teams[number], name=new_name))


def set_bot(game: Game, team: object, bot: object) -> None:
    number = game.team_number(team)
    _change_team(game, number, replace(game.state.teams[number], bot=checked_bot(bot)))


def add_team(game: Game, names: Sequence[str]) -> None:
    """Add a team, with the first of `names` that is free."""
    game.require("lobby")
    teams = game.state.teams
    if len(teams) >= MAX_TEAMS:
        raise RefusalError("not_whole", what="teams", low=1, high=MAX_TEAMS)
    name = next(name for name in names if all(team.name != name for team in teams))
    bot = game.state.ledger.scenario.bot_of(len(teams)) if any(team.bot for team in teams) else None
    game.record(TeamsChanged((*teams, Team(name, bot))))


def drop_last_team(game: Game) -> None:
    game.require("lobby")
    teams = game.state.teams
    if len(teams) == 1:
        raise RefusalError("not_whole", what="teams", low=1, high=MAX_TEAMS)
    if game.state.players_of(len(teams) - 1):
        raise RefusalError("team_not_empty", team=teams[-1].name)
    game.record(TeamsChanged(teams[:-1]))


def checked_bot(bot: object) -> str | None:
    """A built-in bot or none. A browser can never name a file of code."""
    if bot is None or (isinstance(bot, str) and bot in bot_names()):
        return bot
    raise RefusalError("not_understood")


def _player(game: Game, player_id: object) -> Player:
    if type(player_id) is not int or player_id not in game.state.players:
        raise RefusalError("not_understood")
    return game.state.players[player_id]


def _with_own_name(game: Game, player: Player) -> Player:
    """A second Sam becomes "Sam 2", so that the host can tell them apart and nobody passes for another."""
    taken = {other.name.casefold() for other in game.state.players.values() if other.id != player.id}
    names = chain([player.name], (f"{player.name[: MAX_NAME_LENGTH - 5]} {number}" for number in count(2)))
    return replace(player, name=next(name for name in names if name.casefold() not in taken))


def _seat(game: Game, player: Player, device: str | None = None) -> None:
    player = _with_own_name(game, player)
    if player.status in ("member", "waiting"):
        team = game.state.teams[player.team].name
        if sum(other.id != player.id for other in game.state.players_of(player.team)) >= TEAM_SIZE:
            raise RefusalError("team_full", team=team, limit=TEAM_SIZE)
        queue = [other for other in game.state.players_of(player.team, "waiting") if other.id != player.id]
        if player.status == "waiting" and len(queue) >= TEAM_SIZE:
            raise RefusalError("queue_full", team=team)
    if player != game.state.players.get(player.id):
        game.record(PlayerChanged(player), device)


def _change_team(game: Game, number: int, team: Team) -> None:
    teams = game.state.teams
    game.record(TeamsChanged((*teams[:number], team, *teams[number + 1 :])))
