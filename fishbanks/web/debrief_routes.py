"""The debrief as a file."""

from starlette.routing import Route

from fishbanks.web.hub import Hub


def debrief_routes(hub: Hub, key: str) -> list[Route]:
    return []
