"""The files that a host downloads and uploads. Reading and writing them is kept off the event loop."""

import asyncio
import base64
import json
from collections.abc import Awaitable, Callable
from dataclasses import fields
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from fishbanks.errors import InputError
from fishbanks.files import examples
from fishbanks.files.reading import MAX_BYTES, Hints
from fishbanks.game import importing
from fishbanks.game.export import MEDIA_TYPES, exported
from fishbanks.game.refusal import RefusalError, one_of
from fishbanks.game.store import StorageError
from fishbanks.game.uploads import UploadedOcean, ocean_from_upload
from fishbanks.game.views import View
from fishbanks.web.catalogue import strings
from fishbanks.web.hub import Hub
from fishbanks.web.identity import visitor_of

PRIVATE = {"Cache-Control": "no-store", "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff"}
Endpoint = Callable[[Request], Awaitable[Response]]


def attachment(content: bytes, name: str, media_type: str) -> Response:
    """`name` must not be a user's text."""
    return Response(
        content, headers={**PRIVATE, "Content-Disposition": f'attachment; filename="{name}"'}, media_type=media_type
    )


def host_download(key: str, endpoint: Endpoint) -> Endpoint:
    async def guarded(request: Request) -> Response:
        if not visitor_of(request, key).is_host:
            return PlainTextResponse(strings()["error.not_host"], 403, PRIVATE)
        try:
            return await endpoint(request)
        except RefusalError as refusal:
            return PlainTextResponse(strings()[f"error.{refusal.reason}"], 404, PRIVATE)

    return guarded


class HostFiles:
    def __init__(self, hub: Hub, key: str) -> None:
        self.hub, self.key = hub, key
        self._one_at_a_time = asyncio.Lock()

    def routes(self) -> list[Route]:
        return [
            Route("/host/{name:str}.csv", host_download(self.key, self._example)),
            Route("/host/{code}/game.{kind}", host_download(self.key, self._game)),
            Route(
                "/host/import", self._posted(self._import, importing.MAX_BYTES, importing.MAX_BYTES), methods=["POST"]
            ),
            # Base64 is a third longer than its content.
            Route("/host/upload", self._posted(self._upload, MAX_BYTES * 3 // 2, MAX_BYTES), methods=["POST"]),
        ]

    async def _example(self, request: Request) -> Response:
        files = {"example": examples.SIMULATED, "template": examples.TEMPLATE}
        name = one_of(request.path_params["name"], files)
        return attachment(files[name].read_bytes(), f"fishbanks-{name}.csv", MEDIA_TYPES["csv"])

    async def _game(self, request: Request) -> Response:
        hall, kind = self.hub.hall, one_of(request.path_params["kind"], MEDIA_TYPES)
        code, with_names = hall.find(request.path_params["code"]).code, request.query_params.get("names") != "0"
        content = await asyncio.to_thread(exported, code, hall.store.rows(code), kind, with_names)
        return attachment(content, f"fishbanks-{code}.{kind}", MEDIA_TYPES[kind])

    async def _import(self, body: bytes) -> View:
        found = await asyncio.to_thread(importing.read_export, body)
        return {"go": f"/host/{importing.add_imported(self.hub.hall, found).code}"}

    async def _upload(self, body: bytes) -> View:
        self.hub.hall.uploaded = await asyncio.to_thread(_uploaded_ocean, body)
        return {}

    def _posted(self, handle: Callable[[bytes], Awaitable[View]], most_bytes: int, stated_limit: int) -> Endpoint:
        def refused(reason: str, status: int, **values: object) -> Response:
            return JSONResponse({"error": reason, "values": values}, status, PRIVATE)

        async def endpoint(request: Request) -> Response:
            # Another site cannot send a header of its own choice without a leave that we never give.
            if not visitor_of(request, self.key).is_host or request.headers.get("x-fishbanks") != "1":
                return refused("not_host", 403)
            body = bytearray()
            try:
                async for part in request.stream():
                    body += part
                    if len(body) > most_bytes:
                        return refused("file_too_large", 413, limit=stated_limit // 1_000_000)
                async with self._one_at_a_time:
                    answer = await handle(bytes(body))
            except (InputError, ClientDisconnect) as error:
                return refused("bad_file", 400, why=str(error))
            except StorageError:
                return refused("not_saved", 507)
            self.hub.changed(None)
            return JSONResponse(answer, headers=PRIVATE)

        return endpoint


def _uploaded_ocean(body: bytes) -> UploadedOcean:
    try:
        form = json.loads(body)
        files = [(str(file["name"])[:200], base64.b64decode(file["base64"])) for file in form["files"]]
        given = {field.name: (form.get("options") or {}).get(field.name) for field in fields(Hints)}
        hints = {name: text.strip()[:200] for name, text in given.items() if text and text.strip()}
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        raise InputError("The upload did not arrive whole. Choose the file again.") from None
    lists: dict[str, Any] = {
        name: tuple(map(str.strip, hints.pop(name).split(",")))
        for name in ("index", "effort", "where")
        if name in hints
    }
    return ocean_from_upload(files, Hints(**hints, **lists))
