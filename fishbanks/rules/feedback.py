from collections.abc import Mapping
from typing import Any

from fishbanks.core.continuous import FEEDBACK
from fishbanks.rules._base import Rule
from fishbanks.settings.base import setting
from fishbanks.settings.continuous import HUGE


class Feedback(Rule):
    """dC/dt = rK·(r·p·(1/2 − B/K) + q·(dB/dt)/B), which steers the stock to K/2 (Ryzhenkov's S-1)."""

    q: float = setting(..., "Gain on the stock's growth per head", ge=0, le=100)
    p: float | None = setting(None, "Gain on the stock's distance from K/2, or −q² if left out", ge=-1e4, le=0)
    catch: float = setting(0, "Catch at the start", "biomass a year", ge=0, le=HUGE)

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        gain_p = -(values["q"] ** 2) if values["p"] is None else values["p"]
        return {"harvest": FEEDBACK, "gain_p": gain_p, "gain_q": values["q"], "second_start": values["catch"]}


RULE = Feedback
