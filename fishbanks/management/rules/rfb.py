from typing import Any

from fishbanks.management.advice import EARLIER_SURVEYS, ManagerView
from fishbanks.management.rules import MultiplyingRule, Reference, index_ratio, multiplied, ramp
from fishbanks.numerics.compiling import Record
from fishbanks.settings.base import setting

SLOW_GROWTH = 0.2


class Rfb(MultiplyingRule):
    """Follows the survey and the length of the fish caught. ICES does not advise it for a k of 0.32 or more.

    C = last advice × r·f·b·m, held for two years. r is two over three. f is the mean length over the one that F = M
    would leave, or 1 if the fish have no lengths. b = min(1, index/trigger), and the trigger is fixed at first use.
    """

    multiplier: float = setting(..., "m: 0.95 if k is below 0.2 or there is none, or else 0.9", "share", gt=0, le=2)
    buffer: float = setting(1.4, "The trigger, over the lowest index until first use", ge=0, le=100)
    most_cut: float = setting(0.3, "Largest cut while the index is above the trigger", "share", ge=0, le=1)
    most_rise: float = setting(0.2, "Largest rise while the index is above the trigger", "share", ge=0, le=10)
    wait: int = setting(4, "The first years, in which surveys are gathered and the catch stays", "years", ge=0, le=1000)

    @classmethod
    def scaled_to(cls, stock: Reference) -> dict[str, Any]:
        return {"multiplier": 0.9 if stock.life_history and stock.life_history.k >= SLOW_GROWTH else 0.95}

    def numbers(self, stock: Reference) -> dict[str, Any]:
        life = stock.life_history
        return super().numbers(stock) | {"target_length": 0.75 * life.first_length + 0.25 * life.linf if life else 0}

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        interval, first = int(rule.assessment_interval), view.first_year
        if first <= rule.wait:
            first = 1 + (int(rule.wait) + interval - 1) // interval * interval  # The first assessment after the wait.
        if view.year < first or (interval == 1 and (view.year - first) % 2):
            return view.last_advice
        lowest = view.indices[0]
        for place in range(EARLIER_SURVEYS + first):
            lowest = min(lowest, view.indices[place])
        f = view.mean_length / rule.target_length if rule.target_length else 1.0
        b = ramp(view.indices[-1], 0.0, rule.buffer * lowest)
        factor = index_ratio(view.indices) * f * b * rule.multiplier
        return multiplied(rule, view, min(max(factor, 1 - rule.most_cut), 1 + rule.most_rise) if b == 1 else factor)
