"""A page such as `sheet.md` may have translations beside it, such as `sheet.es.md`. They need no catalogue."""

from collections.abc import Collection

from babel import Locale
from starlette.requests import Request

from fishbanks.web.catalogue import BY_BROWSER, COOKIES, ENGLISH, wished_for

TAGS = {ENGLISH: "en-GB", "zh": "zh-Hans"}
NAMES = {"id": "Bahasa Indonesia", "zh": "简体中文"}  # Where the name that CLDR gives says too little.


def versions_of(page: str, addresses: Collection[str]) -> dict[str, str]:
    """The address of each, by language, with English first."""
    others = (address for address in addresses if address.rpartition(".")[0] == page)
    return {ENGLISH: page} | {address.rpartition(".")[2]: address for address in others}


def chosen_language(request: Request, offered: Collection[str]) -> str:
    """As for the game: that of the link, or else of a cookie, or else of the browser."""
    asked = request.query_params.get("lang", "").lower()
    kept = [] if asked == BY_BROWSER else [request.cookies.get(name, "") for name in COOKIES]
    wishes = (tag.partition("-")[0] for tag in [asked, *kept, *wished_for(request)])
    return next((wish for wish in wishes if wish in offered), ENGLISH)


def tag_of(language: str) -> str:
    return TAGS.get(language, language)


def own_name(language: str) -> str:
    return NAMES.get(language) or (Locale.parse(language).get_language_name() or language).title()
