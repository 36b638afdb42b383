"""A user's text, made short and safe to print."""

from collections.abc import Iterable

_MOST_LISTED = 12


def printable(text: str, width: int = 40) -> str:
    if len(text) > width:
        text = f"{text[: width // 2]}…{text[-(width // 2 - 1) :]}"
    return "".join(character if character.isprintable() else " " for character in text)


def quoted(text: str) -> str:
    return f"'{printable(text)}'"


def listed(items: Iterable[object]) -> str:
    texts = [str(item) for item in items]
    rest = f" and {len(texts) - _MOST_LISTED:,} more" if len(texts) > _MOST_LISTED else ""
    return ", ".join(texts[:_MOST_LISTED]) + rest
