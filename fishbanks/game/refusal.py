"""Saying no to a person in a game."""

import re
import unicodedata

MAX_NAME_LENGTH = 24
_JOINERS = "\u200c\u200d"  # Persian, the Indic scripts and emoji need them.
_BLANK_LETTERS = re.compile("[\u115f\u1160\u2800\u3164\uffa0]")
_MOST_STACKED_MARKS = 4


class RefusalError(Exception):
    """Nothing was changed. `reason` names a message of the pages' catalogue, which `values` fill in."""

    def __init__(self, reason: str, **values: object) -> None:
        super().__init__(reason)
        self.reason = reason
        self.values = values


def whole_number(value: object, what: str, low: int, high: int) -> int:
    if type(value) is not int or not low <= value <= high:
        raise RefusalError("not_whole", what=what, low=low, high=high)
    return value


def clean_name(value: object) -> str:
    """A name on one line, without the control characters that hide or reorder text."""
    words = _BLANK_LETTERS.sub(" ", unicodedata.normalize("NFC", value)).split() if isinstance(value, str) else []
    name = "".join(
        letter
        for letter in " ".join(words)
        if unicodedata.category(letter) not in ("Cc", "Cf", "Cs") or letter in _JOINERS
    ).strip(" " + _JOINERS)
    kinds = "".join(unicodedata.category(letter)[0] for letter in name)
    if not 1 <= len(name) <= MAX_NAME_LENGTH or "M" * (_MOST_STACKED_MARKS + 1) in kinds:
        raise RefusalError("bad_name", limit=MAX_NAME_LENGTH)
    return name
