from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import MultiplyingRule, index_ratio, multiplied
from fishbanks.numerics.compiling import Record
from fishbanks.settings.base import setting


class TwoOverThree(MultiplyingRule):
    """Follows the survey: its last two years against the three before.

    C = last advice × (mean of the last 2 indices / mean of the 3 before), with the ratio within 1 ± swing:
    the rule of ICES for stocks with few data.
    """

    swing: float = setting(0.2, "Furthest that the ratio may be from 1", "share", ge=0, le=1)

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        return multiplied(rule, view, min(max(index_ratio(view.indices), 1 - rule.swing), 1 + rule.swing))
