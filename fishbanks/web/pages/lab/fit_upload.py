"""Fits a student's catch series. A worker reads it, and nothing of it is kept."""

import asyncio

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from fishbanks.errors import InputError
from fishbanks.files.examples import SIMULATED
from fishbanks.lab.parts import Part
from fishbanks.numerics.grid import Progress
from fishbanks.web.assets import compressed_response
from fishbanks.web.jobs.job_queue import BusyError, JobQueue
from fishbanks.web.jobs.results import section_json
from fishbanks.web.pages.host_files import PRIVATE, attachment, example_file
from fishbanks.web.pages.uploads import BodyReader, encoded_size, in_page_words, is_from_our_page, refused, upload_in
from fishbanks.web.security.identity import visitor_id

MAX_WAITING = 100  # Each holds its files in memory until its turn.


def routes(lab: JobQueue) -> list[Route]:
    places, reader = asyncio.Semaphore(MAX_WAITING), BodyReader()

    async def fit(request: Request) -> Response:
        from fishbanks.lab.pages.rules.fitting import MAX_BYTES  # The server starts without SciPy.

        async def handle(body: bytes) -> Response:
            if places.locked():
                raise BusyError("Many others are waiting for a fit. Try again in a moment.")
            async with places:
                content = await lab.result(visitor_id(request), fit_json, (body,))
            return compressed_response(request, content, "application/json", PRIVATE)

        if not is_from_our_page(request):
            return refused("not_understood", 403)
        return await reader.answer(request, handle, encoded_size(MAX_BYTES), MAX_BYTES)

    return [
        Route("/lab/fit", fit, methods=["POST"]),
        Route("/lab/fit/example.csv", _example),
        Route("/lab/fit/template.csv", example_file("template")),
    ]


async def _example(request: Request) -> Response:
    """Its first comment says that it is simulated. The others give the true values, which lesson 7 asks for."""
    first, *rest = SIMULATED.read_bytes().splitlines(keepends=True)
    content = b"".join([first, *(line for line in rest if not line.startswith(b"#"))])
    return attachment(content, "fishbanks-example.csv", "text/csv")


def fit_json(progress: Progress, body: bytes) -> bytes:
    from fishbanks.lab.pages.rules.fitting import fitted

    upload = upload_in(body)
    model = upload.options.get("growth", "schaefer"), upload.options.get("start", "capacity")
    beliefs = tuple(upload.options.items()) if upload.options.get("process_error") == "yes" else None
    try:
        arguments = (tuple(upload.files), upload.hints, *model, in_page_words, beliefs)
        return section_json(progress, Part("fit", "", fitted, arguments, ""))
    except InputError:
        raise
    except (ValueError, ArithmeticError) as error:  # Parsers fail in their own ways on a number of 5,000 digits.
        raise InputError("This file could not be fitted. Check that its numbers are of ordinary size.") from error
