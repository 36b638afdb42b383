"""The debrief as a file."""

import asyncio

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from fishbanks.game.refusal import RefusalError
from fishbanks.web import identity
from fishbanks.web.catalogue import strings
from fishbanks.web.debrief_file import chapters, debrief_html
from fishbanks.web.debrief_work import finish_replays
from fishbanks.web.hub import Hub

HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


def debrief_routes(hub: Hub, key: str) -> list[Route]:
    async def download(request: Request) -> Response:
        if not identity.visitor_of(request, key).is_host:
            return PlainTextResponse(strings()["error.not_host"], 403, HEADERS)
        try:
            game, oceans = hub.hall.find(request.path_params["code"]), []
            rewinds = game.state.rewinds
            await finish_replays(game)
            hub.changed(game)
            for ocean in game.state.oceans:
                if game.state.stage != "over" or game.state.rewinds != rewinds or game.is_deleted:
                    raise RefusalError("no_debrief")
                oceans.append(chapters(hub.hall, game, ocean))
                await asyncio.sleep(0)
        except RefusalError as refusal:
            return PlainTextResponse(strings()[f"error.{refusal.reason}"], 404, HEADERS)
        page = await asyncio.to_thread(debrief_html, game.code, game.created_at, oceans)
        attachment = {"Content-Disposition": f'attachment; filename="fishbanks-{game.code}-debrief.html"'}
        return HTMLResponse(page, headers=HEADERS | attachment)

    return [Route("/host/{code}/debrief.html", download)]
