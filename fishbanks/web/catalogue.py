"""The one catalogue of every string on the pages, and the choice of a language for a request."""

import json
import re
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from pathlib import Path

from babel import Locale, UnknownLocaleError
from starlette.requests import HTTPConnection

from fishbanks.discovery import folders_of

LOCALES = Path(__file__).parent / "locales"
# A module of these may have its strings beside it, in a JSON file with a part for each language.
SEAMS = ("fishbanks.management.policies", "fishbanks.management.rules", "fishbanks.fishery.strategies")
ENGLISH = "en"
# js/language.js sets these. A browser sends the first to the projector's pages only.
COOKIES = ("fishbanks-projector-language", "fishbanks-language")
BY_BROWSER = "auto"
MOST_HEADER = 400
_WISH = re.compile(r"\s*([a-z]{2,3}(?:-[a-z0-9]{1,8})*)\s*(?:;\s*q\s*=\s*(0(?:\.\d*)?|1(?:\.0*)?)\s*)?", re.ASCII)


@cache
def languages() -> list[str]:
    return sorted(path.stem for path in LOCALES.glob("*.json"))


def own_strings(language: str) -> dict[str, str]:
    catalogue: dict[str, str] = json.loads((LOCALES / f"{language}.json").read_text(encoding="utf-8"))
    for path in (path for seam in SEAMS for folder in folders_of(seam) for path in sorted(Path(folder).glob("*.json"))):
        catalogue |= json.loads(path.read_text(encoding="utf-8")).get(language, {})
    return catalogue


@cache
def strings(language: str = ENGLISH) -> dict[str, str]:
    """English fills any gap. Each language's own name and note are added, for the home page's links."""
    own = {code: own_strings(code) for code in languages()}
    links = {f"language.name.{code}": own[code].get("language.name", code) for code in own}
    links |= {f"language.note.{code}": own[code].get("language.note", "") for code in own}
    return own[ENGLISH] | own[language] | links | {"language": language, "language.all": " ".join(own)}


def wished_for(request: HTTPConnection) -> list[str]:
    """The tags of Accept-Language (RFC 9110, 12.5.4), best first, without those refused or malformed."""
    parts = request.headers.get("accept-language", "")[:MOST_HEADER].lower().split(",")
    weighted = [(wish[1], float(wish[2] or 1)) for wish in map(_WISH.fullmatch, parts) if wish]
    return [tag for tag, weight in sorted(weighted, key=lambda wish: -wish[1]) if weight]


def _base(tag: str) -> str:
    return tag.partition("-")[0]


def language_of(request: HTTPConnection, offered: Collection[str] | None = None) -> str:
    """That of the link, or else of a cookie, or else of the browser. The lab is in English for everyone.

    A lesson's page is `offered` in the languages of its own files.
    """
    if request.url.path.split("/")[1] == "lab":
        return ENGLISH
    asked = request.query_params.get("lang", "").lower()
    kept = [] if asked == BY_BROWSER else [request.cookies.get(name, "") for name in COOKIES]
    tags = map(_base, [asked, *kept, *wished_for(request)])
    return next((tag for tag in tags if tag in (offered or languages())), ENGLISH)


def locale_of(request: HTTPConnection) -> Locale:
    """For numbers and dates: the browser's own variety of the language, as in js/words.js."""
    language = language_of(request)
    with suppress(ValueError, UnknownLocaleError):
        return Locale.parse(next((tag for tag in wished_for(request) if _base(tag) == language), language), sep="-")
    with suppress(ValueError, UnknownLocaleError):
        return Locale.parse(language)
    return Locale(ENGLISH)


def team_names(language: object = ENGLISH) -> list[str]:
    """`language` may come from a browser."""
    names = strings(language if language in languages() else ENGLISH)["team.names"].split(", ")
    return names + [f"{name} {round_}" for round_ in (2, 3) for name in names]
