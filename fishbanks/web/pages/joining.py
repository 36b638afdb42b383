"""The home page and the page behind the QR code: plain forms, which work before any script has arrived."""

import asyncio
import logging
import re
from collections import OrderedDict
from dataclasses import dataclass
from urllib.parse import parse_qsl

from starlette.requests import ClientDisconnect, Request
from starlette.responses import RedirectResponse, Response

from fishbanks.classroom.alone.seas import SEAS
from fishbanks.classroom.log.store import StorageError
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import MAX_NAME_LENGTH, RefusalError, one_of
from fishbanks.classroom.views import View
from fishbanks.classroom.views.public import Seating
from fishbanks.web.catalogue import language_of, team_names
from fishbanks.web.pages.document import Document
from fishbanks.web.pages.host_files import PRIVATE
from fishbanks.web.pages.screens import screen_at
from fishbanks.web.security import identity
from fishbanks.web.security.codes import REMEMBERED, Codes, CodeTries
from fishbanks.web.security.identity import Visitor
from fishbanks.web.transport.open_pages import OpenPages

GAMES_ON_HOME = 3
FORM_BYTES, FORM_SECONDS = 2000, 10.0
LONGEST_CODE = 20

logger = logging.getLogger(__name__)


@dataclass
class _Visit:
    """What is kept of a device between requests. A refusal is shown once, after a redirect, beside what was typed."""

    tries: CodeTries
    refusal: View | None = None
    typed: str = ""

    def refuse(self, reason: str, typed: str, values: View | None = None) -> None:
        self.refusal, self.typed = {"key": f"error.{reason}", "values": values or {}}, typed

    def news(self) -> View:
        news = {"refusal": self.refusal, "typed": self.typed}
        self.refusal, self.typed = None, ""
        return news


class Joining:
    def __init__(self, pages: OpenPages, codes: Codes, document: Document) -> None:
        self._pages, self._codes, self._document = pages, codes, document
        self._visits: OrderedDict[tuple[Visitor, str], _Visit] = OrderedDict()

    async def home(self, request: Request) -> Response:
        visitor, visit = self._visit(request)
        codes = self._pages.registry.store.games_of(visitor.device or "")
        own = [one for one in reversed(self._pages.registry.games.summaries()) if one.code in codes] if codes else []
        # Of the games that are over, only the very newest can still be in its debrief.
        shown = [one for place, one in enumerate(own) if not place or one.stage != "over"][:GAMES_ON_HOME]
        has_lab = not visitor.is_tunnelled or self._pages.network.tunnel.shares_lab
        return self._document.form(
            request,
            "home.html",
            visitor=visitor,
            games=shown,
            has_lab=has_lab,
            seas=SEAS if has_lab and self._pages.registry.allows_play_alone() else {},
            progress=self._pages.registry.alone.progress_of(visitor.device or ""),
            **visit.news(),
        )

    async def play_alone(self, request: Request) -> Response:
        has_cookie = bool(request.cookies.get(identity.DEVICE_COOKIE))
        form, (visitor, visit) = await _form_in(request), self._visit(request)
        address, names = identity.address_of(request), team_names(language_of(request))
        try:
            if not (has_cookie and visitor.device):
                raise RefusalError("no_cookies")
            sea = one_of(form.get("sea"), SEAS)
            game = self._pages.registry.alone.start(sea, visitor.device, address, names, "again" in form)
            return _redirect(f"/play/{game.code}")
        except RefusalError as refusal:
            visit.refuse(refusal.reason, "", refusal.values)
        except StorageError as error:
            logger.error("%s", error)
            visit.refuse("not_saved", "")
        return _redirect("/") if has_cookie else await self.home(request)

    async def find_game(self, request: Request) -> Response:
        has_cookie = identity.DEVICE_COOKIE in request.cookies
        typed, (_, visit) = (await _form_in(request)).get("code", "")[:LONGEST_CODE], self._visit(request)
        try:
            if not has_cookie:
                raise RefusalError("no_cookies")
            if problem := await visit.tries.problem_typing(typed):
                raise RefusalError(problem)
            game = self._pages.registry.find_class_game(self._codes.short(typed))
        except RefusalError as refusal:
            visit.refuse(refusal.reason, typed)
            return _redirect("/") if has_cookie else await self.home(request)
        return _redirect(f"/play/{game.code}")

    async def game_page(self, request: Request) -> Response:
        visitor, visit = self._visit(request)
        if (game := await self._game(request, visitor, visit)) is None:
            return await self.home(request)
        if game.player_at(visitor.device or "") or game.state.is_solo:
            return await self._document.respond(request)
        state, stranded = game.state, self._pages.stranded(game)
        if state.stage == "over" and not stranded:
            return await self._document.respond(request)
        solos = self._pages.registry.solos_of(game, visitor.device or "") if state.features.solo else []
        return self._document.form(
            request,
            "join.html",
            game=game,
            finished_solos=[solo.code for solo in solos if solo.state.stage == "over"],
            stranded=sorted(stranded, key=lambda player: player.name.casefold()),
            **vars(Seating(state)),
            **visit.news(),
        )

    async def take_seat(self, request: Request) -> Response:
        has_cookie = identity.DEVICE_COOKIE in request.cookies
        form, (visitor, visit) = await _form_in(request), self._visit(request)
        name = form.get("name", "")[: 2 * MAX_NAME_LENGTH]
        if (game := await self._game(request, visitor, visit)) is None:
            return _redirect("/") if has_cookie else await self.home(request)
        if not has_cookie:
            visit.refuse("no_cookies", name)
            return await self.game_page(request)
        path = f"/play/{game.code}"
        reply = screen_at(path, visitor, self._pages).act({"name": name, **_choice_in(form)})
        if reply.get("error") not in (None, "already_seated"):  # That comes of a second tap.
            visit.refuse(reply["error"], name, reply["values"])
        return _redirect(reply.get("go") or path)

    async def report_blocked_socket(self, request: Request) -> Response:
        visitor, visit = self._visit(request)
        if (game := await self._game(request, visitor, visit)) and (player := game.player_at(visitor.device or "")):
            self._pages.note_blocked_socket(game, player.id)
        visit.news()
        return Response(status_code=204)

    async def _game(self, request: Request, visitor: Visitor, visit: _Visit) -> Game | None:
        """Or None, with a refusal for the home page."""
        link = f"{request.scope['path']}?{request.scope['query_string'].decode('latin-1')}"
        if not (problem := await visit.tries.problem_opening(link)):
            screen = screen_at(f"/play/{request.path_params['code']}", visitor, self._pages)
            if screen.game:
                return screen.game
            problem = screen.problem
        visit.refuse(problem or "wrong_code", "")
        return None

    def _visit(self, request: Request) -> tuple[Visitor, _Visit]:
        self._document.give_device(request)
        visitor, address = identity.visitor_of(request, self._codes.key), identity.address_of(request)
        key = visitor, address
        self._visits.setdefault(key, _Visit(CodeTries(self._codes, visitor, address)))
        self._visits.move_to_end(key)
        if len(self._visits) > REMEMBERED:
            self._visits.popitem(last=False)
        return visitor, self._visits[key]


def _choice_in(form: dict[str, str]) -> View:
    """The action of the button that was pressed."""
    seat = form.get("seat", "")
    if found := re.fullmatch(r"([0-9]) (-?[0-9]{1,3})", seat):
        return {"action": "join", "ocean": int(found[1]), "team": int(found[2])}
    if found := re.fullmatch(r"of ([0-9]{1,4})", seat):
        return {"action": "reclaim_seat", "player": int(found[1])}
    return {"action": "start_solo"} if seat == "solo" else {"action": "join", "team": seat}


async def _form_in(request: Request) -> dict[str, str]:
    """One that is too long or too slow counts as empty."""
    body = b""
    try:
        async with asyncio.timeout(FORM_SECONDS):
            async for part in request.stream():
                if len(body := body + part) > FORM_BYTES:
                    return {}
    except (TimeoutError, ClientDisconnect):
        return {}
    return dict(parse_qsl(body.decode(errors="replace")))


def _redirect(path: str) -> Response:
    return RedirectResponse(path, 303, PRIVATE)
