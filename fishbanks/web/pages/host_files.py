"""The files that a host downloads and uploads. Reading and writing them is kept off the event loop."""

import asyncio
import pickle
from collections.abc import Awaitable, Callable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain, islice
from typing import TYPE_CHECKING

from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response

from fishbanks.classroom.log import gradebook, importing
from fishbanks.classroom.log.export import MEDIA_TYPES, exported
from fishbanks.classroom.log.store import Row, StorageError
from fishbanks.classroom.play.refusal import RefusalError, one_of
from fishbanks.classroom.views import View
from fishbanks.files import examples
from fishbanks.files.reading import MAX_BYTES
from fishbanks.numerics.grid import Progress
from fishbanks.web.catalogue import language_of, strings
from fishbanks.web.pages.uploads import BodyReader, encoded_size, in_page_words, is_from_our_page, refused, upload_in
from fishbanks.web.security.identity import visitor_of
from fishbanks.web.transport.open_pages import UPLOADER, OpenPages

if TYPE_CHECKING:
    from fishbanks.classroom.setup.uploads import UploadedOcean

PRIVATE = {"Cache-Control": "no-store", "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff"}
EXAMPLES = {"example": examples.SIMULATED, "template": examples.TEMPLATE}
ENTRIES_A_TURN = 500
GRADEBOOK = "students.csv"
Endpoint = Callable[[Request], Awaitable[Response]]


def attachment(content: bytes, name: str, media_type: str) -> Response:
    """`name` must not be a user's text."""
    headers = {**PRIVATE, "Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, headers=headers, media_type=media_type)


def host_download(key: str, endpoint: Endpoint) -> Endpoint:
    async def guarded(request: Request) -> Response:
        if not visitor_of(request, key).is_host:
            return PlainTextResponse(strings(language_of(request))["error.not_host"], 403, PRIVATE)
        try:
            return await endpoint(request)
        except RefusalError as refusal:
            return PlainTextResponse(strings(language_of(request))[f"error.{refusal.reason}"], 404, PRIVATE)

    return guarded


def example_file(name: str) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        return attachment(EXAMPLES[name].read_bytes(), f"fishbanks-{name}.csv", MEDIA_TYPES["csv"])

    return endpoint


class HostFiles:
    def __init__(self, pages: OpenPages, key: str) -> None:
        self.pages, self.key = pages, key
        self._one_at_a_time = asyncio.Lock()
        self._reader = BodyReader()
        self.example, self.game = host_download(key, self._example), host_download(key, self._game)
        self.import_game = self._posted(self._import, importing.MAX_BYTES, importing.MAX_BYTES)
        self.upload = self._posted(self._upload, encoded_size(MAX_BYTES), MAX_BYTES)

    async def _example(self, request: Request) -> Response:
        return await example_file(one_of(request.path_params["name"], EXAMPLES))(request)

    async def _game(self, request: Request) -> Response:
        registry, kind = self.pages.registry, one_of(request.path_params["kind"], [*MEDIA_TYPES, GRADEBOOK])
        game, with_names = registry.find(request.path_params["code"]), request.query_params.get("names") != "0"
        if kind == GRADEBOOK:
            content = await asyncio.to_thread(gradebook.prepared(registry, game, with_names))
            return attachment(content, f"fishbanks-{game.code}-{kind}", MEDIA_TYPES["csv"])
        content = await asyncio.to_thread(exported, game.code, registry.store.rows(game.code), kind, with_names)
        return attachment(content, f"fishbanks-{game.code}.{kind}", MEDIA_TYPES[kind])

    async def _import(self, body: bytes) -> View:
        code, slices = await self.pages.jobs.result(UPLOADER, imported_game, (body,))

        def rows() -> Iterator[Row]:
            return chain.from_iterable(map(pickle.loads, slices))  # Our own worker made them, from checked entries.

        with closing(importing.import_in_turns(self.pages.registry, code, rows)) as turns:
            while not (game := next(turns)):
                await asyncio.sleep(0)
        return {"go": f"/host/{game.code}"}

    async def _upload(self, body: bytes) -> View:
        self.pages.registry.uploaded = await self.pages.jobs.result(UPLOADER, uploaded_ocean, (body,))
        return {}

    def _posted(self, handle: Callable[[bytes], Awaitable[View]], most_bytes: int, stated_limit: int) -> Endpoint:
        async def in_turn(body: bytes) -> Response:
            try:
                async with self._one_at_a_time:
                    answer = await handle(body)
            except StorageError:
                return refused("not_saved", 507)
            self.pages.changed(None)
            return JSONResponse(answer, headers=PRIVATE)

        async def endpoint(request: Request) -> Response:
            if not (visitor_of(request, self.key).is_host and is_from_our_page(request)):
                return refused("not_host", 403)
            return await self._reader.answer(request, in_turn, most_bytes, stated_limit)

        return endpoint


def imported_game(progress: Progress, body: bytes) -> tuple[str, list[bytes]]:
    """For a worker, since parsing on a thread stops the whole server. The log comes back in slices for that reason."""
    found = importing.read_export(body)
    rows = found.rows()
    return found.code, list(map(pickle.dumps, iter(lambda: list(islice(rows, ENTRIES_A_TURN)), [])))


def uploaded_ocean(progress: Progress, body: bytes) -> "UploadedOcean":
    """For a worker: a workbook within the limits can still take seconds, and hundreds of megabytes."""
    from fishbanks.classroom.setup.uploads import ocean_from_upload  # The server starts without Mesa and SciPy.

    upload = upload_in(body)
    ocean = ocean_from_upload(upload.files, upload.hints)
    return replace(ocean, notes=tuple(map(in_page_words, ocean.notes)))
