"""The one catalogue of every string on the pages."""

import json
from functools import cache
from pathlib import Path

LOCALES = Path(__file__).parent / "locales"


@cache
def strings() -> dict[str, str]:
    catalogue: dict[str, str] = json.loads((LOCALES / "en.json").read_text(encoding="utf-8"))
    return catalogue


def team_names() -> list[str]:
    names = strings()["team.names"].split(", ")
    return names + [f"{name} {round_}" for round_ in (2, 3) for name in names]
