"""Which screen an address leads to, what it shows, and which roles it gives its visitor."""

import json
import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from fishbanks.classroom.alone.seas import sea_of
from fishbanks.classroom.debrief.speaker_notes import SpeakerNotes
from fishbanks.classroom.log.events import MANAGER, Player
from fishbanks.classroom.log.state import Memo
from fishbanks.classroom.log.store import StorageError
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError, one_of
from fishbanks.classroom.views.hosts import GameList, Host, Projector
from fishbanks.classroom.views.phones import JoiningView, Phone, Seat, phone_view
from fishbanks.classroom.views.polls import Answering, Asking, Showing
from fishbanks.classroom.views.public import Public
from fishbanks.fishery.strategies import bot_names
from fishbanks.lab.pages import all_pages
from fishbanks.web.pages.actions import ACTIONS, Role, perform
from fishbanks.web.pages.lab.session import LabPage, LabSession
from fishbanks.web.security.guard import Reply, number_of, refusal_of
from fishbanks.web.security.identity import Visitor
from fishbanks.web.transport.network import Invitation, NetworkState
from fishbanks.web.transport.open_pages import UPLOADER, OpenPages

Kind = Literal["Home", "Phone", "Projector", "Games", "Host", "Lab"]
ROLES: dict[Kind, Role] = {"Home": "visitor", "Games": "host", "Host": "host", "Lab": "lab", "Phone": "phone"}
MAX_PAGES = 2500

logger = logging.getLogger(__name__)


class Home:
    def __init__(self, screen: "Screen") -> None:
        self.problem: str | None = screen.problem
        self.is_host: bool = screen.is_host


class Gone:
    def __init__(self, is_replaced: bool) -> None:
        self.is_gone: bool = True
        self.is_replaced: bool = is_replaced


class Inviting:
    def __init__(self, pages: OpenPages, game: Game) -> None:
        is_awaited = pages.network.tunnel.status == "lost"  # Then the new address is still to come.
        stranded = 0 if is_awaited else len(pages.stranded(game))
        self.invitation: Invitation = pages.lasting(Invitation, pages.network, game.code, stranded)


class Computer:
    def __init__(self, screen: "Screen") -> None:
        pages = screen.pages
        self.network: NetworkState = pages.lasting(NetworkState, pages.network)
        self.data_folder: str = str(pages.registry.store.path.parent)
        self.bot_names: Sequence[str] = pages.lasting(bot_names)
        self.allows_play_alone: bool = pages.lasting(pages.registry.allows_play_alone)
        self.is_stuck: bool = screen.game in pages.stuck


HomeView = tuple[Home]
GoneView = tuple[Gone]
LabView = tuple[LabPage]
GamesView = tuple[GameList, Computer]
PlayerView = tuple[Phone, Public, Seat, Answering]
ProjectorView = tuple[Projector, Inviting, Showing]
HostView = tuple[Host, SpeakerNotes, Inviting, Showing, Asking, Computer]
AnyView = HomeView | GoneView | LabView | GamesView | JoiningView | PlayerView | ProjectorView | HostView


def as_json(message: object) -> str:
    return json.dumps(message, separators=(",", ":"), default=vars)


@dataclass(frozen=True)
class Screen:
    """`kind` names the Vue component. `problem` is why the visitor got the home page instead of another."""

    kind: Kind
    pages: OpenPages
    game: Game | None = None
    device: str | None = None
    problem: str | None = None
    ocean: int = 0  # The one that a host's page or a projector shows.
    session: LabSession | None = None
    is_host: bool = False

    def watch(self, refresh: Callable[[], None]) -> Callable[[], None]:
        """Call `refresh` when the view may have changed. Returns the way to stop."""
        if self.kind == "Home":
            return lambda: None
        return self.session.watch(refresh) if self.session else self.pages.watch(self.game, refresh, self.device)

    def view_json(self) -> str:
        """A part that many pages have is written out once."""
        shared = self.pages.shared or Memo()
        return "{" + ",".join(shared(as_json, part)[1:-1] for part in self._view(shared)) + "}"

    def _view(self, shared: Memo) -> AnyView:
        pages, game, registry = self.pages, self.game, self.pages.registry
        if self.kind == "Home":
            return (Home(self),)
        if self.session:
            return (LabPage(self.session),)
        if game is None:
            return GameList(registry, pages.jobs.upload_waits_for_compiler(UPLOADER)), Computer(self)
        if game.is_deleted:
            return (Gone(game.code in registry.games),)
        if self.kind == "Phone":
            parts = phone_view(registry, game, self.device or "", shared)
            if len(parts) == 2:
                return parts
            return *parts, Answering(game.state, self.player) if game.state.polls.is_open else shared(Answering)
        ocean, first_game = game.state.oceans[self.ocean], None if game.state.is_solo else registry.parent_of(game)
        inviting, showing = Inviting(pages, game), shared(Showing, game, first_game)
        if self.kind == "Projector":
            return Projector(registry, game, ocean), inviting, showing
        host = Host(registry, game, ocean, pages.online(game), pages.blocked(game))
        return host, SpeakerNotes(registry, game, ocean), inviting, showing, Asking(game, first_game), Computer(self)

    @property
    def player(self) -> Player | None:
        return self.game.player_at(self.device) if self.game and self.device else None

    def has_role(self, role: Role) -> bool:
        """Asked at each event, since a member may have been moved or removed since the page opened."""
        roles = [ROLES.get(self.kind)]
        if self.game and (player := self.player) and player.status == "member":
            roles += ["player", "manager" if player.team == MANAGER else "member"]
            roles += ["solo"] if self.game.state.is_solo else []
        return role in roles

    def act(self, data: Mapping[str, object]) -> Reply:
        """Carry out an action, and return the reply. By then its change is on the disk."""
        try:
            if not isinstance(action := data.get("action"), str) or action not in ACTIONS:
                raise RefusalError("not_understood")
            role, command = ACTIONS[action]
            if not self.has_role(role):
                raise RefusalError("not_allowed")
            answer = perform(command, self, data)
        except RefusalError as refusal:
            return refusal_of(data, refusal.reason, **refusal.values)
        except StorageError as error:
            logger.error("%s", error)
            self.pages.changed(self.game)  # A year's end may have stored its auction before it failed.
            return refusal_of(data, "not_saved")
        if not (answer is None or isinstance(answer, str)):  # It changed nothing, so no other page needs to hear.
            return {"id": number_of(data), "go": None, "data": answer}
        if self.game:
            self.pages.tick(self.game)
        self.pages.changed(self.game)
        return {"id": number_of(data), "go": answer}


def screen_at(path: str, visitor: Visitor, pages: OpenPages) -> Screen:
    """A full server still lets in the host and whoever has a seat, so that its games go on."""
    screen = _asked_for(path, visitor, pages)
    has_seat = screen.game is not None and visitor.device in screen.game.seats and not sea_of(screen.game.code)
    if pages.count >= MAX_PAGES and not (visitor.is_host or has_seat):
        return Screen("Home", pages, problem="server_full")
    return screen


def _asked_for(path: str, visitor: Visitor, pages: OpenPages) -> Screen:
    try:
        match path.partition("?")[0].strip("/").split("/"):
            case ["host", *_] if not visitor.is_host:
                return Screen("Home", pages, problem="not_host")
            case ["host"]:
                return Screen("Games", pages)
            case ["host" | "projector" as page, code, *ocean] if len(ocean) < 2:
                game = _reachable(pages.registry.find(code), visitor)
                place = int(one_of(ocean[0], map(str, range(1, len(game.state.oceans) + 1)))) - 1 if ocean else 0
                return Screen("Host" if page == "host" else "Projector", pages, game, ocean=place)
            case ["play", code] if sea_of(code):
                return _played_alone(code, visitor, pages)
            case ["play", code]:
                return Screen("Phone", pages, _reachable(pages.registry.find(code), visitor), visitor.device)
            case ["lab", *_] if visitor.is_tunnelled and not pages.network.tunnel.shares_lab:
                return Screen("Home", pages, problem="not_allowed")
            case ["lab", page] if page in all_pages():
                return Screen("Lab", pages, session=LabSession(pages.jobs, page, visitor.device or ""))
            case ["lab", *_]:
                return Screen("Home", pages, problem="no_page", is_host=visitor.is_host)
    except RefusalError:
        return Screen("Home", pages, problem="wrong_code", is_host=visitor.is_host)
    return Screen("Home", pages, is_host=visitor.is_host)


def _played_alone(code: str, visitor: Visitor, pages: OpenPages) -> Screen:
    try:
        return Screen("Phone", pages, pages.registry.alone.find(code, visitor.device), visitor.device)
    except RefusalError as refusal:
        return Screen("Home", pages, problem=refusal.reason, is_host=visitor.is_host)


def _reachable(game: Game, visitor: Visitor) -> Game:
    """For anyone but its player and the host, a solo game is not there."""
    if game.state.is_solo and not (visitor.is_host or visitor.device in game.seats):
        raise RefusalError("wrong_code")
    return game
