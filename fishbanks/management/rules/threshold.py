from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import RampingRule, catch_setting, density_setting, ramp
from fishbanks.numerics.compiling import Record


class Threshold(RampingRule):
    """A low catch from a small stock, rising in a straight line to a high one.

    C = low up to d = limit, and high from d = trigger on: the rule that AMPLE teaches with.
    """

    limit: float = density_setting("Stock up to which the catch is low")
    trigger: float = density_setting("Stock from which the catch is high")
    low: float = catch_setting("Catch up to the limit", 0)
    high: float = catch_setting("Catch from the trigger on")

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        return float(rule.low + (rule.high - rule.low) * ramp(view.stock / view.K, rule.limit, rule.trigger))
