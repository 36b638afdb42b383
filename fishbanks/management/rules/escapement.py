from typing import Any

import numpy as np

from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import STOCK_UNIT, Reference, Rule
from fishbanks.numerics.compiling import Record
from fishbanks.settings.base import HUGE, setting


class Escapement(Rule):
    """Leaves a fixed stock in the sea, and takes the rest.

    C = max(0, B − S). B is the stock before fishing, so the S that gives MSY is Bmsy − MSY.
    """

    S: float = setting(..., "Stock that is left", STOCK_UNIT, ge=0, le=HUGE)

    @classmethod
    def scaled_to(cls, stock: Reference) -> dict[str, Any]:
        return {"S": np.maximum(0.0, stock.bmsy - stock.msy)}

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        return float(view.stock - rule.S)
