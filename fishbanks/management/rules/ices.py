from fishbanks.management.advice import ManagerView
from fishbanks.management.rules import Rule, density_setting, ramp, rate_setting
from fishbanks.numerics.compiling import Record


class Ices(Rule):
    """A fixed share of the stock, cut back below a trigger, and closed below a limit.

    C = rate·min(1, d/trigger)·B, or 0 if d < limit: the advice rule of ICES.
    """

    rate: float = rate_setting("Share of a healthy stock that is caught")
    limit: float = density_setting("Stock below which the fishery closes")
    trigger: float = density_setting("Stock below which the rate is cut")

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        density = view.stock / view.K
        catch: float = rule.rate * ramp(density, 0.0, rule.trigger) * view.stock
        return 0.0 if density < rule.limit else catch
