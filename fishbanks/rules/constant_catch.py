from collections.abc import Mapping
from typing import Any

from fishbanks.rules._base import Rule
from fishbanks.settings.base import setting
from fishbanks.settings.continuous import HUGE


class ConstantCatch(Rule):
    """C = catch·e^(growth·t), whatever the stock."""

    PRESSURE = "catch"

    catch: float = setting(..., "Catch at the start", "biomass a year", ge=0, le=HUGE)
    growth: float = setting(0, "Rate at which the catch grows, or shrinks if negative", "a year", ge=-10, le=10)

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        return {"quota": values["catch"], "quota_growth": values["growth"]}


RULE = ConstantCatch
