from collections.abc import Mapping
from typing import Any

from fishbanks.management.rules import ContinuousRule, catch_setting
from fishbanks.settings.base import setting


class ConstantCatch(ContinuousRule):
    """The same catch every year, whatever the stock.

    C = catch·e^(growth·t).
    """

    PRESSURE = "catch"

    catch: float = catch_setting("Catch at the start")
    growth: float = setting(0, "Rate at which the catch grows, or shrinks if negative", "a year", ge=-10, le=10)

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        return {"quota": values["catch"], "quota_growth": values["growth"]}
