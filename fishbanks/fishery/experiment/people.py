"""What `python -m fishbanks.studies.people.fit` wrote about the people who played: summary figures, and habits."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

FITTED_FILE = Path(__file__).with_name("fitted.json")
STOCK_PERCENTILES = (10, 25, 50, 75, 90)


@dataclass(frozen=True)
class People:
    """Lists run over the rounds, but for `profit_deciles`. A stock is that before the round."""

    credit: str
    groups: int
    mean_stock: list[float]
    stock_percentiles: dict[int, list[float]]
    mean_effort: list[float]
    profit_deciles: list[float]  # The 10th to the 90th percentile of a whole game's profit, with an endowment of 50.


@cache
def fitted() -> dict[str, Any]:
    return dict(json.loads(FITTED_FILE.read_text(encoding="utf-8")))


def people() -> People:
    figures = fitted()["people"]
    percentiles = {int(percent): stocks for percent, stocks in figures["stock_percentiles"].items()}
    return People(credit=fitted()["source"], **figures | {"stock_percentiles": percentiles})
