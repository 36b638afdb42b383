from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import Rule, rate_setting
from fishbanks.numerics.compiling import Record


class Smoothed(Rule):
    """Moves halfway from the last advice to a fixed share of the stock.

    C = (rate·B + last advice)/2, as for Icelandic cod.
    """

    REMEMBERS = True

    rate: float = rate_setting("Share of the stock that is aimed at")

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        return float((rule.rate * view.stock + view.last_advice) / 2)
