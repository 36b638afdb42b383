"""A page such as `sheet.md` may have translations beside it, such as `sheet.es.md`. They need no catalogue."""

from collections.abc import Collection

from babel import Locale

from fishbanks.web.catalogue import ENGLISH, strings

TAGS = {ENGLISH: "en-GB", "zh": "zh-Hans"}


def versions_of(page: str, addresses: Collection[str]) -> dict[str, str]:
    """The address of each, by language, with English first."""
    others = (address for address in addresses if address.rpartition(".")[0] == page)
    return {ENGLISH: page} | {address.rpartition(".")[2]: address for address in others}


def tag_of(language: str) -> str:
    return TAGS.get(language, language)


def own_name(language: str) -> str:
    return (
        strings().get(f"language.name.{language}") or (Locale.parse(language).get_language_name() or language).title()
    )
