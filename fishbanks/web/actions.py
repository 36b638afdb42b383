"""Everything that a page can ask for, and the one role that may ask for it.

The values come from a browser, untyped. The game's commands check them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from fishbanks.game import roster
from fishbanks.game.events import Player
from fishbanks.game.game import Game
from fishbanks.game.refusal import RefusalError
from fishbanks.web.catalogue import team_names
from fishbanks.web.hub import Hub

Role = Literal["visitor", "phone", "member", "host"]


@dataclass(frozen=True)
class Call:
    hub: Hub
    page_game: Game | None
    device: str | None
    data: Mapping[str, object]

    def __getitem__(self, name: str) -> object:
        return self.data.get(name)

    def flag(self, name: str) -> bool:
        value = self[name]
        if not isinstance(value, bool):
            raise RefusalError("not_understood")
        return value

    @property
    def game(self) -> Game:
        if self.page_game is None:
            raise RefusalError("wrong_code")
        return self.page_game

    @property
    def seat(self) -> str:
        if self.device is None:
            raise RefusalError("no_cookies")
        return self.device

    @property
    def player(self) -> Player:
        player = self.game.player_at(self.seat)
        if player is None:
            raise RefusalError("not_allowed")
        return player

    def decide(self, team: int, player: int | None) -> None:
        self.game.decide(team, self["year"], self["sent"], self["order"], player)


def _choose_address(call: Call) -> None:
    call.hub.network.choose(call["ip"])
    call.hub.changed_everywhere()


# An action returns None, or the address of the page to go to.
ACTIONS: dict[str, tuple[Role, Callable[[Call], str | None]]] = {
    "find_game": ("visitor", lambda call: f"/play/{call.hub.hall.find(call['code']).code}"),
    "join": ("phone", lambda call: roster.join(call.game, call.seat, call["name"], call["team"])),
    "leave": ("phone", lambda call: roster.leave(call.game, call.player)),
    "decide": ("member", lambda call: call.decide(call.player.team, call.player.id)),
    "answer": ("member", lambda call: roster.answer(call.game, call["player"], call.flag("admit"), call.player.team)),
    "create_game": ("host", lambda call: f"/host/{call.hub.hall.create(call.data, team_names()).code}"),
    "choose_address": ("host", _choose_address),
    "start": ("host", lambda call: call.game.start()),
    "advance": ("host", lambda call: call.game.advance(call["year"])),
    "pause": ("host", lambda call: call.game.pause(call.flag("paused"))),
    "set_timer": ("host", lambda call: call.game.set_timer(call["seconds"])),
    "end_early": ("host", lambda call: call.game.end_early()),
    "reveal": ("host", lambda call: call.game.reveal(call["year"])),
    "decide_for": ("host", lambda call: call.decide(call.game.team_number(call["team"]), None)),
    "answer_for": ("host", lambda call: roster.answer(call.game, call["player"], call.flag("admit"), None)),
    "move_player": ("host", lambda call: roster.move(call.game, call["player"], call["team"])),
    "remove_player": ("host", lambda call: roster.remove(call.game, call["player"])),
    "rename_player": ("host", lambda call: roster.rename_player(call.game, call["player"], call["name"])),
    "rename_team": ("host", lambda call: roster.rename_team(call.game, call["team"], call["name"])),
    "set_bot": ("host", lambda call: roster.set_bot(call.game, call["team"], call["bot"])),
    "add_team": ("host", lambda call: roster.add_team(call.game, team_names())),
    "drop_team": ("host", lambda call: roster.drop_last_team(call.game)),
}
