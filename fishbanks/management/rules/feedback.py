import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import ContinuousRule, Reference, catch_setting
from fishbanks.numerics.compiling import Record
from fishbanks.settings.base import setting
from fishbanks.stocks.continuous.equations import FEEDBACK, steering


class Feedback(ContinuousRule):
    """Raises the catch while the stock grows or is large, and so steers it to half of K.

    dC/dt = rK·(r·p·(1/2 − d) + q·(dB/dt)/B) (Ryzhenkov's S-1). By years, the last term is q·ln(d / last d).
    """

    REMEMBERS = True

    q: float = setting(..., "Gain on the stock's growth per head", ge=0, le=100)
    p: float | None = setting(None, "Gain on the stock's distance from K/2, or −q² if left out", ge=-1e4, le=0)
    catch: float = catch_setting("Catch at the start", 0)

    @classmethod
    def scaled_to(cls, stock: Reference) -> dict[str, Any]:
        # The paper's gains are unstable at a step of a year. These settle, with a lag of 1 too.
        return {"q": np.minimum(100, 0.2 / stock.r), "catch": stock.catch_before}

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        gain_p = -(values["q"] ** 2) if values["p"] is None else values["p"]
        return {"harvest": FEEDBACK, "gain_p": gain_p, "gain_q": values["q"], "second_start": values["catch"]}

    def numbers(self, stock: Reference) -> dict[str, Any]:
        return {**self.fields(dict(self), stock.K), "r": stock.r}

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        if view.year == 1:
            return float(rule.second_start)
        if min(view.stock, view.last_stock) <= 0:
            return 0.0
        span = rule.assessment_interval
        per_head = (math.log(view.stock) - math.log(view.last_stock)) / span
        return float(view.last_advice + span * steering(rule, rule.r, view.K, view.stock, per_head))
