"""Which screen an address leads to, what it shows, and which roles it gives its visitor."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from fishbanks.agents.strategies import bot_names
from fishbanks.game import views
from fishbanks.game.game import Game
from fishbanks.game.hall import form_fields
from fishbanks.game.refusal import RefusalError
from fishbanks.game.roster import TEAM_SIZE
from fishbanks.game.store import StorageError
from fishbanks.game.views import View
from fishbanks.web.actions import ACTIONS, Call, Role
from fishbanks.web.hub import Hub
from fishbanks.web.identity import Visitor

Kind = Literal["Home", "Phone", "Projector", "Games", "Host"]

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Screen:
    """`kind` names the Vue component. `problem` is why the visitor got the home page instead of another."""

    kind: Kind
    hub: Hub
    game: Game | None = None
    device: str | None = None
    problem: str | None = None

    def view(self) -> View:
        hub, game = self.hub, self.game
        if self.kind == "Home":
            return {"problem": self.problem}
        if game is None:
            games = [views.summary_view(game) for game in reversed(hub.hall.games.values())]
            return {**self._host_extras(), "games": games, "fields": form_fields(), "team_size": TEAM_SIZE}
        if self.kind == "Phone":
            return views.phone_view(game, game.player_at(self.device or ""))
        invitation = {"invitation": hub.network.invitation(game.code)}
        if self.kind == "Projector":
            return {**views.projector_view(game), **invitation}
        return {**views.host_view(game, hub.online(game)), **invitation, **self._host_extras()}

    def _host_extras(self) -> View:
        return {
            "network": self.hub.network.host_view(),
            "bot_names": bot_names(),
            "is_stuck": self.game in self.hub.stuck,
        }

    def has_role(self, role: Role) -> bool:
        """Asked at each event, since a member may have been moved or removed since the page opened."""
        match role:
            case "visitor":
                return self.kind == "Home"
            case "host":
                return self.kind in ("Games", "Host")
            case "phone":
                return self.kind == "Phone"
            case "member":
                player = self.game.player_at(self.device) if self.game and self.device else None
                return player is not None and player.status == "member"

    def act(self, data: Mapping[str, object]) -> View:
        """Carry out an action, and return the reply. By then its change is on the disk."""
        action, number = data.get("action"), data.get("id")
        reply: View = {"id": number if type(number) is int else None}
        try:
            if not isinstance(action, str) or action not in ACTIONS:
                raise RefusalError("not_understood")
            role, perform = ACTIONS[action]
            if not self.has_role(role):
                raise RefusalError("not_allowed")
            reply["go"] = perform(Call(self.hub, self.game, self.device, data))
        except RefusalError as refusal:
            return {**reply, "error": refusal.reason, "values": refusal.values}
        except StorageError as error:
            logger.error("%s", error)
            return {**reply, "error": "not_saved", "values": {}}
        if self.game:
            self.hub.tick(self.game)
        self.hub.changed(self.game)
        return reply


def screen_at(path: str, visitor: Visitor, hub: Hub) -> Screen:
    try:
        match path.partition("?")[0].strip("/").split("/"):
            case ["host", *_] if not visitor.is_host:
                return Screen("Home", hub, problem="not_host")
            case ["host"]:
                return Screen("Games", hub)
            case ["host", code]:
                return Screen("Host", hub, hub.hall.find(code))
            case ["projector", code]:
                return Screen("Projector", hub, hub.hall.find(code))
            case ["play", code]:
                return Screen("Phone", hub, hub.hall.find(code), visitor.device)
    except RefusalError as refusal:
        return Screen("Home", hub, problem=refusal.reason)
    return Screen("Home", hub)
