"""Words the debrief's sentences for its file, as js/debrief/text.js does for the pages."""

import math
from typing import Any

from fishbanks.web.catalogue import strings

TINY_SHARE = 0.01


def worded(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, int | float):
        return number("whole", value)
    if isinstance(value, list):
        return strings()["debrief.separator"].join(map(worded, value))
    if "format" in value:
        return number(value["format"], value["number"])
    key, values = value["key"], value["values"]
    forms = [f"{key}.{value.get('variant')}", *[f"{key}.one"] * (values.get("count") == 1), f"{key}.other"]
    text = next((strings()[form] for form in forms if form in strings()), None) or strings()[key]
    return text.format_map({name: worded(own) for name, own in values.items()})


def number(kind: str, value: float) -> str:
    match kind:
        case "money":
            dollars = _rounded(value / 100)
            return f"{'-' * (dollars < 0)}${abs(dollars):,}"
        case "share" if 0 < value < TINY_SHARE:
            return strings()["reveal.under"].format(share=number(kind, TINY_SHARE))
        case "share":
            return f"{_rounded(100 * value)}%"
        case "ratio":
            return f"{value:.2f}"
    return f"{_rounded(value):,}"


def _rounded(value: float) -> int:
    """Halves go up, as in a browser."""
    return math.floor(value + 0.5)
