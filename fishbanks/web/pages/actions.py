"""Everything that a page can ask for, and the one role that may ask for it.

A command's parameters declare the message. Those of a type in `SUPPLIED` come from the server. Each other one is a
value of the same name from the page, and must have exactly its type. A `form` is the whole message, which its command
checks field by field, since a person can fill it in wrongly. A command returns nothing, the address of the page to go
to, or data for the page that asked.
"""

import inspect
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any, Literal

from pydantic import TypeAdapter, ValidationError

from fishbanks.classroom.debrief import commands as debrief
from fishbanks.classroom.log.events import Author, Player
from fishbanks.classroom.log.state import Ocean
from fishbanks.classroom.play import chat, governing, polling, roster, trading
from fishbanks.classroom.play.game import Game, PlanForm, team_number
from fishbanks.classroom.play.governing import PolicyForm
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.classroom.play.roster import Device
from fishbanks.classroom.setup.new_game import GameForm
from fishbanks.classroom.views import View
from fishbanks.web.catalogue import strings, team_names
from fishbanks.web.pages.lab.session import LabSession
from fishbanks.web.transport.network import Network, OfferedLink
from fishbanks.web.transport.open_pages import OpenPages
from fishbanks.web.transport.tunnel.tunnel import Tunnel

if TYPE_CHECKING:
    from fishbanks.web.pages.screens import Screen

# A `member` is in a team, a `manager` in that seat, and a `player` in either. A `solo` player has a game of their own.
Role = Literal["visitor", "phone", "player", "member", "solo", "manager", "host", "lab"]
Command = Callable[..., Any]
REPLY_SECONDS = 0.3  # For the page to hear that the server will stop.

SUPPLIED: dict[object, Callable[["Screen"], object]] = {
    "Screen": lambda screen: screen,
    OpenPages: lambda screen: screen.pages,
    Network: lambda screen: screen.pages.network,
    Tunnel: lambda screen: screen.pages.network.tunnel,
    LabSession: lambda screen: screen.session,
    Game: lambda screen: screen.game,
    Device: lambda screen: screen.device,
    Player: lambda screen: screen.player,
    Ocean: lambda screen: screen.game and screen.game.state.oceans[(screen.player or screen).ocean],
    Author: lambda screen: "manager" if screen.kind == "Phone" else "host",
}
_WHEN_MISSING: dict[object, str] = {Game: "wrong_code", Device: "no_cookies"}
_adapter = cache(TypeAdapter)


@cache
def parameters_of(command: Command) -> list[inspect.Parameter]:
    """A method's `self` has the type of its class."""
    owner = command.__globals__.get(command.__qualname__.partition(".")[0])
    parameters = inspect.signature(command).parameters.values()
    return [one.replace(annotation=owner) if one.name == "self" else one for one in parameters]


def perform(command: Command, screen: "Screen", message: Mapping[str, object]) -> object:
    return command(*(_argument(parameter, screen, message) for parameter in parameters_of(command)))


def _argument(parameter: inspect.Parameter, screen: "Screen", message: Mapping[str, object]) -> object:
    if supply := SUPPLIED.get(kind := parameter.annotation):
        if (value := supply(screen)) is None:
            raise RefusalError(_WHEN_MISSING.get(kind, "not_allowed"))
        return value
    if parameter.name == "form":
        return message
    value = message.get(parameter.name, None if parameter.default is parameter.empty else parameter.default)
    try:
        return _adapter(kind).validate_python(value, strict=True)
    except ValidationError:
        raise RefusalError("not_understood") from None


def _find_game(pages: OpenPages, code: str) -> str:
    return f"/play/{pages.registry.find_class_game(code).code}"


def _share_link(pages: OpenPages, session: LabSession) -> OfferedLink:
    return pages.network.lab_link(session.path)


def _reclaim_seat(pages: OpenPages, game: Game, device: Device, player: int) -> None:
    stranded = {one.id: one for one in pages.stranded(game)}
    if not game.player_at(device):  # Else this is a second tap.
        if player not in stranded:
            raise RefusalError("seat_taken")
        roster.reseat(game, device, stranded[player])


def _start_solo(pages: OpenPages, game: Game, device: Device, name: str | None) -> str:
    return f"/play/{pages.registry.start_solo(game, device, name).code}"


def _decide(game: Game, ocean: Ocean, member: Player, form: PlanForm) -> None:
    game.decide(ocean, member.team, form, member.id)


def _draft(pages: OpenPages, game: Game, member: Player, form: PlanForm) -> View:
    return _drafted(pages, game, game.draft(member, form))


def _draft_bids(pages: OpenPages, game: Game, member: Player, form: trading.BidsForm) -> View:
    return _drafted(pages, game, trading.draft_bids(game, member, form))


def _drafted(pages: OpenPages, game: Game, is_news: bool) -> View:
    """Drafts come with every tap, and so most of them must not make the whole class's views be built again."""
    if is_news:
        pages.changed(game)
    return {}


def _propose_for_team(game: Game, ocean: Ocean, member: Player, policy: PolicyForm) -> None:
    governing.propose(game, ocean, policy, "team", member.team)


def _propose(game: Game, ocean: Ocean, policy: PolicyForm, by: Author) -> None:
    governing.propose(game, ocean, policy, by)


def _create_game(pages: OpenPages, form: GameForm, language: object = None) -> str:
    return f"/host/{pages.registry.create(form, team_names(language)).code}"


def _delete_game(screen: "Screen", pages: OpenPages, code: str) -> str | None:
    if code in pages.registry.games.damaged:
        pages.registry.discard(code)
        return None
    pages.registry.delete(game := pages.registry.find(code))
    pages.changed_everywhere()
    return "/host" if game is screen.game else None


def _restore_backup(pages: OpenPages, backup: str) -> None:
    pages.registry.restore(backup)
    pages.changed_everywhere()


def _play_again(pages: OpenPages, game: Game, policy: PolicyForm) -> str:
    return f"/host/{pages.registry.play_again(game, policy).code}"


def _allow_play_alone(pages: OpenPages, is_allowed: bool) -> None:
    pages.registry.allow_play_alone(is_allowed)
    pages.changed_everywhere()


def _quit(pages: OpenPages, is_sure: bool) -> None:
    if not is_sure:
        raise RefusalError("not_understood")
    pages.quit_at = time.monotonic() + REPLY_SECONDS


def _switch(game: Game, chat: bool | None, votes: bool | None, solo: bool | None, bot_votes: bool | None) -> None:
    """What is left out stays as it is. The manager's seat is fixed when a game is made: a student may be in it."""
    if game.state.is_solo:
        raise RefusalError("not_allowed")
    given: View = {"chat": chat, "votes": votes, "solo": solo, "bot_votes": bot_votes}
    game.switch(replace(game.state.features, **{name: is_on for name, is_on in given.items() if is_on is not None}))


def _decide_for(game: Game, ocean: Ocean, team: int, form: PlanForm) -> None:
    game.decide(ocean, team_number(ocean, team), form, None)


def _answer_for(game: Game, player: int, admit: bool) -> None:
    roster.answer(game, player, admit, None)


def _answer(game: Game, player: int, admit: bool, member: Player) -> None:
    roster.answer(game, player, admit, member)


def _move_player(game: Game, shown: Ocean, player: int, team: int, ocean: int | None) -> None:
    roster.move(game, player, team, shown.number if ocean is None else ocean)


def _ask_lesson(game: Game, lesson: str) -> None:
    polling.ask_lesson(game, lesson, strings())


def _add_team(game: Game, ocean: Ocean, language: object = None) -> None:
    roster.add_team(game, ocean, team_names(language))


_BY_ROLE: dict[Role, dict[str, Command]] = {
    "visitor": {"find_game": _find_game},
    "lab": {"show_settings": LabSession.show, "share_link": _share_link},
    "phone": {"join": roster.join, "reclaim_seat": _reclaim_seat, "leave": roster.leave, "start_solo": _start_solo},
    "player": {"answer": _answer, "say": chat.say, "guess": debrief.guess, "answer_poll": polling.answer},
    "member": {
        "decide": _decide,
        "draft": _draft,
        "bid": trading.enter_bids,
        "draft_bids": _draft_bids,
        "offer": trading.make_offer,
        "answer_offer": trading.answer_offer,
        "withdraw_offer": trading.withdraw_offer,
        "propose": _propose_for_team,
        "vote": governing.vote,
    },
    "solo": {"solo_reveal": debrief.reveal, "solo_step": debrief.show_step},
    "manager": {
        "manager_preview": governing.preview,
        "manager_choose": governing.choose_policy,
        "manager_propose": _propose,
    },
    "host": {
        "create_game": _create_game,
        "delete_game": _delete_game,
        "restore_backup": _restore_backup,
        "play_again": _play_again,
        "choose_address": Network.choose,
        "set_lan": Network.set_lan,
        "open_tunnel": Network.open_tunnel,
        "close_tunnel": Tunnel.close,
        "share_lab": Tunnel.share_lab,
        "allow_play_alone": _allow_play_alone,
        "quit": _quit,
        "start": Game.start,
        "close_markets": Game.close_markets,
        "advance": Game.advance,
        "skip_scene": Game.skip_scene,
        "rewind": Game.rewind,
        "pause": Game.pause,
        "set_timer": Game.set_timer,
        "set_schedule": Game.set_schedule,
        "switch": _switch,
        "end_early": Game.end_early,
        "announce": chat.announce,
        "withdraw_announcement": chat.withdraw_announcement,
        "ask": polling.ask,
        "ask_lesson": _ask_lesson,
        "close_poll": polling.close,
        "show_poll": polling.show,
        "screen_text": polling.screen_text,
        "host_preview": governing.preview,
        "host_choose": governing.choose_as_host,
        "host_propose": _propose,
        "close_vote": governing.close_vote,
        "decide_for": _decide_for,
        "answer_for": _answer_for,
        "move_player": _move_player,
        "remove_player": roster.remove,
        "mute_player": roster.mute,
        "rename_player": roster.rename_player,
        "rename_team": roster.rename_team,
        "set_bot": roster.set_bot,
        "add_team": _add_team,
        "drop_team": roster.drop_last_team,
        "reveal": debrief.reveal,
        "show_step": debrief.show_step,
    },
}
ACTIONS = {name: (role, command) for role, commands in _BY_ROLE.items() for name, command in commands.items()}
