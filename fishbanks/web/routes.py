"""The server's routes. Solara gets the websocket, through the guard, and none of its own routes."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route, WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from fishbanks.web.assets import Assets
from fishbanks.web.pages.debrief.routes import debrief_download
from fishbanks.web.pages.document import CONTENT_POLICY, Document
from fishbanks.web.pages.host_files import PRIVATE, HostFiles
from fishbanks.web.pages.joining import Joining
from fishbanks.web.pages.lab import fit_upload
from fishbanks.web.pages.lab.routes import Lab
from fishbanks.web.pages.lessons.routes import Lessons
from fishbanks.web.pages.screens import Screen, screen_at
from fishbanks.web.security import identity
from fishbanks.web.security.addresses import Addresses
from fishbanks.web.security.codes import Codes, CodeTries
from fishbanks.web.security.gate import Gate
from fishbanks.web.security.guard import CodeGuard
from fishbanks.web.security.rate_limit import RateLimiter
from fishbanks.web.transport import bridge
from fishbanks.web.transport.open_pages import OpenPages
from fishbanks.web.transport.tunnel.probe import MARK

ICON = Path(__file__).parent / "static" / "icon.svg"


class Site:
    def __init__(self, pages: OpenPages, key: str) -> None:
        self.pages, self.key = pages, key
        self.codes = Codes(pages.registry, key, RateLimiter())
        self.assets = Assets()
        self.document = Document(self.assets, pages.network)
        bridge.define_screens(f"{self.assets.url}/js/screens.js")

    def app(self) -> Starlette:
        pages, key, html = self.pages, self.key, self.document.respond
        joining, files, lab = Joining(pages, self.codes, self.document), HostFiles(pages, key), Lab(pages.jobs, html)
        lessons = Lessons(pages.network, key, self.assets.url, CONTENT_POLICY.format(sockets=""))
        routes = [
            Route("/healthz", self.health),
            WebSocketRoute("/healthz", self.socket_health),
            Route("/favicon.ico", self.icon),
            Route("/assets/{version}/{name:path}", self.assets.respond),
            Route("/", joining.home),
            Route("/join", joining.find_game, methods=["POST"]),
            Route("/alone", joining.play_alone, methods=["POST"]),
            Route("/play/{code}", joining.game_page),
            Route("/play/{code}", joining.take_seat, methods=["POST"]),
            Route("/play/{code}/blocked", joining.report_blocked_socket, methods=["POST"]),
            Route("/lessons", lessons.respond),
            Route("/lessons/{rest:path}", lessons.respond),
            Route("/projector/{code}", html),
            Route("/projector/{code}/{ocean:int}", html),
            Route("/host", self.host_login),
            Route("/host/{name:str}.csv", files.example),
            Route("/host/import", files.import_game, methods=["POST"]),
            Route("/host/upload", files.upload, methods=["POST"]),
            Route("/host/{code}", html),
            Route("/host/{code}/game.{kind}", files.game),
            Route("/host/{code}/debrief.html", debrief_download(pages, key)),
            Route("/host/{code}/{ocean:int}", html),
            Route("/lab", lab.first_page),
            *fit_upload.routes(pages.jobs),
            Route("/lab/results/{job}", lab.result),
            Route("/lab/{page}", lab.page),
            Route("/lab/{page}/{part}/{name}", lab.download),
            WebSocketRoute("/jupyter/api/kernels/{kernel}/channels", self.socket),
            Route("/_solara/api/close/{kernel}", self.goodbye, methods=["POST"]),
        ]
        gate = Middleware(Gate, Addresses(pages.network.public_url), key, pages.network.tunnel)
        return Starlette(routes=routes, middleware=[gate], lifespan=self.lifespan)

    @asynccontextmanager
    async def lifespan(self, app: Starlette) -> AsyncIterator[None]:
        tasks = [asyncio.create_task(self.pages.run()), asyncio.create_task(self.pages.jobs.run())]
        yield
        self.pages.network.tunnel.close()
        await self.pages.network.tunnel.wait_closed()
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks)

    async def health(self, request: Request) -> Response:
        return JSONResponse({"status": "ok"}, headers=PRIVATE)

    async def socket_health(self, websocket: WebSocket) -> None:
        with suppress(OSError, RuntimeError, WebSocketDisconnect):  # It has left.
            await websocket.accept()
            await websocket.send_text(MARK)
            await websocket.close()

    async def icon(self, request: Request) -> Response:
        """Browsers ask for it beside a download or a plain message, which cannot name an icon."""
        return Response(ICON.read_bytes(), headers={"Cache-Control": "max-age=86400"}, media_type="image/svg+xml")

    async def goodbye(self, request: Request) -> Response:
        """Solara's page reports that it closes. Its kernel has ended with its socket already."""
        return Response(status_code=204)

    async def host_login(self, request: Request) -> Response:
        """Swap the link's key for a cookie, since the address bar may be on the projector."""
        if "key" not in request.query_params:
            # The lessons' files link to localhost, and the host's cookie was set for the address that `serve` printed.
            if request.url.hostname == "localhost" and not identity.visitor_of(request, self.key).is_host:
                return RedirectResponse(request.url.replace(hostname="127.0.0.1"), status_code=303, headers=PRIVATE)
            return await self.document.respond(request)
        response = RedirectResponse("/host", status_code=303, headers=PRIVATE)
        if identity.is_key(request.query_params["key"], self.key):
            identity.set_cookie(request, response, identity.HOST_COOKIE, self.key)
        return response

    async def socket(self, websocket: WebSocket) -> None:
        visitor = identity.visitor_of(websocket, self.key)
        guard = CodeGuard(websocket, CodeTries(self.codes, visitor, identity.address_of(websocket)))

        def screen(path: str) -> Screen:
            if guard.problem:
                return Screen("Home", self.pages, problem=guard.problem)
            return screen_at(path, visitor, self.pages)

        await bridge.serve_socket(websocket.scope, guard, websocket.send, screen)
