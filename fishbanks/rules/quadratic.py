from collections.abc import Mapping
from typing import Any

from fishbanks.rules._base import Rule
from fishbanks.settings.base import setting


class Quadratic(Rule):
    """C = m·B²/K, which eases off as the stock falls (Ryzhenkov's M-3)."""

    PRESSURE = "m"

    m: float = setting(..., "Share that is caught of a stock at capacity", "a year", ge=0, le=1000)

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        return {"quadratic": values["m"] / capacity}


RULE = Quadratic
