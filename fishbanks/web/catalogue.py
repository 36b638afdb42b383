"""The one catalogue of every string on the pages."""

import json
from functools import cache
from pathlib import Path

LOCALES = Path(__file__).parent / "locales"


@cache
def strings() -> dict[str, str]:
    parts = [json.loads(file.read_text(encoding="utf-8")) for file in sorted(LOCALES.glob("en*.json"))]
    return {key: text for part in parts for key, text in part.items()}


def team_names() -> list[str]:
    names = strings()["team.names"].split(", ")
    return names + [f"{name} {round_}" for round_ in (2, 3) for name in names]
