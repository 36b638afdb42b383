"""What every request and socket passes before its route: its size, its Host and Origin, and any key that it offers."""

import time

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from fishbanks.web.pages.host_files import PRIVATE
from fishbanks.web.security.addresses import Addresses, name_in
from fishbanks.web.security.identity import HOST_COOKIE, TUNNELLED, address_of, is_key
from fishbanks.web.security.rate_limit import RateLimiter, Recent, Try
from fishbanks.web.transport.connections import MAX_HEAD_BYTES
from fishbanks.web.transport.tunnel.tunnel import Tunnel

KEY_SECONDS = 3.0
STALE_COOKIES = 100
TOO_LONG = f"The address and headers of this request are over {MAX_HEAD_BYTES // 1000} kB. Clear this site's cookies."
OTHER_NAME = (
    "Fishbanks does not answer to the name '{name}'. Use the address on the big screen.\n\n"
    "If you are the host, and this name is yours, start it with: fishbanks serve --public-url {scheme}://{host}"
)
OTHER_ORIGIN = (
    "Fishbanks takes no requests from another site's pages. If you are the host, and use a proxy, "
    "give the address that students open with --public-url."
)
MANY_KEYS = "Too many wrong keys have been tried. The host's link, in the window where Fishbanks runs, still works."
NOT_PUBLIC = "This page is not open at the public address. To join a game, scan the QR code on the big screen."
# What a tunnel carries, by the first part of the path: always, and if the host says so.
PUBLIC = {"", "join", "play", "projector", "assets", "favicon.ico", "healthz", "jupyter", "_solara"}
LAB = {"lab", "lessons", "alone"}


class Gate:
    def __init__(self, app: ASGIApp, addresses: Addresses, key: str, tunnel: Tunnel) -> None:
        self._app, self._addresses, self._key, self._tunnel = app, addresses, key, tunnel
        self._limiter = RateLimiter()
        self._stale = Recent(STALE_COOKIES)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "lifespan":
            connection = HTTPConnection(scope)
            scope[TUNNELLED] = scope["server"][1] == self._tunnel.port
            refusal = self._malformed(connection) or (
                self._not_public(connection)
                if scope[TUNNELLED]
                else self._foreign(connection) or await self._guessing(connection)
            )
            if refusal:
                return await refusal(scope, receive, send)
            # Whatever the proxy says of itself.
            if scope[TUNNELLED] or self._addresses.is_public_https(connection.headers["host"]):
                scope["scheme"] = "https" if scope["type"] == "http" else "wss"
        return await self._app(scope, receive, send)

    def _malformed(self, connection: HTTPConnection) -> Response | None:
        scope, headers = connection.scope, connection.headers
        head = [scope["raw_path"], scope["query_string"], *(part for header in headers.raw for part in header)]
        if sum(map(len, head)) > MAX_HEAD_BYTES:
            return PlainTextResponse(TOO_LONG, 431, PRIVATE)
        if not name_in(headers.get("host", "")):
            return PlainTextResponse("This request has no valid Host header.", 400, PRIVATE)
        return None

    def _not_public(self, connection: HTTPConnection) -> Response | None:
        """A request through the tunnel comes from loopback, and must gain nothing by that."""
        headers, address = connection.headers, self._tunnel.address
        if f"https://{headers['host'].lower()}" != address:
            return PlainTextResponse(NOT_PUBLIC, 403, PRIVATE)
        if headers.get("x-forwarded-proto") == "http" and connection.scope["type"] == "http":
            return RedirectResponse(connection.url.replace(scheme="https"), 308, PRIVATE)
        if any(origin.lower() != address for origin in headers.getlist("origin")):
            return PlainTextResponse(OTHER_ORIGIN, 403, PRIVATE)
        part = connection.scope["path"].lstrip("/").partition("/")[0]
        is_open = part in PUBLIC or (part in LAB and self._tunnel.shares_lab)
        return None if is_open else PlainTextResponse(NOT_PUBLIC, 403, PRIVATE)

    def _foreign(self, connection: HTTPConnection) -> Response | None:
        headers = connection.headers
        if not self._addresses.is_ours(host := headers["host"]):
            name, scheme = name_in(host), connection.scope["scheme"].replace("ws", "http")
            return PlainTextResponse(OTHER_NAME.format(name=name, scheme=scheme, host=host), 403, PRIVATE)
        if not all(self._addresses.is_our_origin(origin, host) for origin in headers.getlist("origin")):
            return PlainTextResponse(OTHER_ORIGIN, 403, PRIVATE)
        return None

    async def _guessing(self, connection: HTTPConnection) -> Response | None:
        """Only wrong keys wait, so nobody can keep the host out. A key is too long for that to help a guesser."""
        cookie = connection.cookies.get(HOST_COOKIE)
        link = connection.query_params.get("key") if connection.scope["path"] == "/host" else None
        if link is None and cookie in self._stale:  # That of another data folder comes with every request.
            return None
        offered = cookie if link is None else link
        if offered is None or is_key(offered, self._key):
            return None
        attempt = Try(address_of(connection), offered, lambda: False, (time.monotonic(),))
        if await self._limiter.verdict(attempt, KEY_SECONDS) is None:
            return PlainTextResponse(MANY_KEYS, 429, {**PRIVATE, "Retry-After": "10"})
        self._stale.add(cookie)
        return None
