from collections.abc import Mapping
from typing import Any

from fishbanks.management.rules import ContinuousRule, rate_setting


class ConstantEffort(ContinuousRule):
    """The same share of the stock every year.

    C = rate·B.
    """

    PRESSURE = "rate"

    rate: float = rate_setting("Share of the stock that is caught in a year")

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        return {"effort": values["rate"]}
