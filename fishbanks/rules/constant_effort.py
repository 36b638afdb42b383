from collections.abc import Mapping
from typing import Any

from fishbanks.rules._base import Rule
from fishbanks.settings.base import setting


class ConstantEffort(Rule):
    """C = rate·B."""

    PRESSURE = "rate"

    rate: float = setting(..., "Share of the stock that is caught", "a year", ge=0, le=1000)

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        return {"effort": values["rate"]}


RULE = ConstantEffort
