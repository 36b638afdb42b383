from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import RampingRule, density_setting, ramp, rate_setting
from fishbanks.numerics.compiling import Record


class FortyTen(RampingRule):
    """A fixed share of the stock down to 40% of K, and then a catch that falls to 0 at 10%.

    C = rate·B·(trigger/d)·(d − limit)/(trigger − limit) between the two: the rule of the Pacific Fishery
    Management Council. It ramps the catch, and not the rate.
    """

    rate: float = rate_setting("Share of a healthy stock that is caught")
    limit: float = density_setting("Stock at which the catch reaches 0", 0.1)
    trigger: float = density_setting("Stock below which the catch is cut", 0.4)

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        share = ramp(view.stock / view.K, rule.limit, rule.trigger)
        return float(rule.rate * max(view.stock, rule.trigger * view.K) * share)
