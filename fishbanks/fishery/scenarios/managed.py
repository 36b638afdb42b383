"""One stock by years and a manager who sees it imperfectly: `managed`, and the same for each added kind of stock."""

from typing import Annotated, Any, ClassVar, Literal, Self, cast

import numpy as np
from pydantic import Field, create_model, model_validator

from fishbanks.errors import printable
from fishbanks.fishery.scenarios import sharing
from fishbanks.fishery.scenarios.continuous import Growing
from fishbanks.management.indicators import effort_and_profit
from fishbanks.management.policy import Policy
from fishbanks.numerics.compiling import Floats
from fishbanks.settings.base import HUGE, Items, Setting, Settings, new_default, setting, summary_line
from fishbanks.stocks import stock_kinds
from fishbanks.stocks.base import Stock
from fishbanks.stocks.production import Order, Production, production_of

MAX_YEARS = 500
ADDED_KINDS = {name.replace("-", "_"): kind for name, kind in stock_kinds().items() if kind.HAS_OWN_SCENARIO}
Factors = Items[Annotated[float, Field(ge=1e-6, le=1e6)]]
AssessmentKind = Literal["known", "fitted"]
HISTORY_KEYS = ("history_years", "history_effort")


def check_history(scenario: Settings) -> None:
    if dict(scenario)["assessment"] == "known":
        scenario.refuse_unused("unless assessment is fitted", *HISTORY_KEYS)


def _factors(name: str) -> Any:
    return setting((), f"Factors on {name}, dealt to the futures in turn", min_length=0, max_length=5000)


class Uncertainty(Settings):
    """Stocks that might be the true one. The lists are read side by side, and the manager knows none of them."""

    r: Factors = _factors("r")
    K: Factors = _factors("K")
    start: Factors = _factors("start")
    pella_shape: Factors = _factors("pella_shape")


class Shift(Settings):
    year: int | None = setting(None, "First year of a new regime, which the manager misses", ge=1, le=MAX_YEARS)
    r: float = setting(1, "Factor on r in the new regime", ge=0, le=100)
    K: float = setting(1, "Factor on K in the new regime", ge=0.01, le=100)

    def check(self, years: int) -> None:
        if (self.year is None) != (self.r == self.K == 1):
            raise ValueError("A shift of regime needs shift.year, and a shift.r or shift.K other than 1")
        if (self.year or 0) > years:
            raise ValueError(f"shift.year ({self.year}) has no effect after the last year ({years})")


class ManagedStock(Settings):
    """The management and the prices, to which a subclass adds a kind of stock."""

    max_catch_fraction: ClassVar[float] = 1.0  # The game has a setting for it.

    K: float = new_default(Growing, "K", 1000)
    start: float | None = new_default(Growing, "start", None)
    years: int = setting(50, "Length of the run", "years", ge=1, le=MAX_YEARS)
    rule: str = setting("ices", "Harvest control rule of run and sweep, as for --rule")
    last_catch: float | None = setting(
        None, "Catch before the start; if left out, min(MSY, Fmsy × start) and no cap", "biomass a year", ge=0, le=HUGE
    )

    process_sd: float = setting(0.2, "Standard deviation of the noise on growth", "share of growth", ge=0, le=5)
    process_autocorrelation: float = setting(0.5, "How much of that noise lasts into the next year", gt=-1, lt=1)
    noise_sd: float = setting(0, "Standard deviation of the log of a yearly shock to the whole stock", ge=0, le=10)
    observation_sd: float = setting(0.2, "Standard deviation of the survey's log error", ge=0, le=3)
    observation_bias: float = setting(1, "The survey's mean over the truth: 1.3 reads 30% too high", ge=0.01, le=100)
    catchability: float = setting(1, "Unit of the survey's index", "index per biomass", ge=1e-15, le=HUGE)
    survey_gaps: float = setting(0, "Chance that a year's survey is missed, and the last one stands", ge=0, le=1)
    lag: int = setting(1, "Age of the newest survey when advice is given", "years", ge=0, le=50)
    assessment_interval: int = setting(1, "Time for which advice stands", "years", ge=1, le=50)
    assessment: AssessmentKind = setting(
        "known", "Whether the manager is told the reference points, or must fit a model to catches and surveys"
    )
    history_years: int = setting(20, "Records of an earlier fishery, for the first fit", "years", ge=5, le=200)
    history_effort: float = setting(2, "That fishery's effort at its peak, on average", "times Fmsy", ge=0.1, le=5)
    implementation_sd: float = setting(0.1, "Standard deviation of ln(catch / advice)", ge=0, le=3)

    limit: float = setting(0.2, "Blim: the stock below which a year counts as a risk", "share of K", ge=0, le=1)
    collapse: float = setting(0.05, "The stock below which it has collapsed", "share of K", ge=0, le=1)
    price: float = setting(1, "Price of the catch, or 0 to leave money out", "$ a unit of biomass", ge=0, le=HUGE)
    break_even: float = setting(0.2, "The stock at which fishing just pays its cost", "share of K", ge=0, le=1)
    discount: float = setting(0.05, "Discount rate", "a year", ge=0, le=10)

    warnings: Items[str] = setting((), "What the fit warned of, which results repeat", min_length=0, max_length=20)
    fishers: int = sharing.fishers()
    inequality: float = sharing.inequality()
    shift: Shift = Shift()
    uncertainty: Uncertainty = Uncertainty()

    @model_validator(mode="after")
    def _every_setting_counts(self) -> Self:
        if not self.price:
            self.refuse_unused("while price is 0", "break_even", "discount")
        check_history(self)
        self.shift.check(self.years)
        if len({len(factors) for factors in dict(self.uncertainty).values() if factors}) > 1:
            raise ValueError("The lists of uncertainty are read side by side, so those given must be equally long")
        if self.uncertainty.pella_shape and dict(self).get("growth") != "pella":
            raise ValueError("uncertainty.pella_shape has no effect unless growth is pella")
        return self

    @property
    def cautions(self) -> list[str]:
        """The warnings, without the control characters that a file could send to a terminal."""
        return list(map(printable, self.warnings))

    @property
    def stock(self) -> Stock:
        raise NotImplementedError

    @property
    def species(self) -> dict[str, tuple[str, ...]]:
        return {"fish": ("sea",)}

    @property
    def capacities(self) -> dict[str, float]:
        return {"sea": self.K}

    @property
    def start_stocks(self) -> dict[str, float]:
        return {"sea": self.K if self.start is None else self.start}

    @property
    def average_season(self) -> tuple[float, float]:
        """The factors on growth and on capacity."""
        return 1.0, 1.0

    def seasons(self) -> tuple[Floats, Floats]:
        """Those factors in each year, as the manager expects them."""
        return np.full(self.years, self.average_season[0]), np.ones(self.years)

    def policy_in(self, year: int) -> Policy:
        return Policy.model_construct(rule=self.rule)

    def effort_and_profit(self, biomass: Floats, catch: Floats, K: Floats | None = None) -> tuple[Floats, Floats]:
        return effort_and_profit(biomass, catch, self.price, self.break_even * (self.K if K is None else K))


class Managed(ManagedStock, Growing):
    """One stock by years, with a manager who surveys it and sets the catch by a rule."""

    r: float = setting(0.5, "Growth rate; for the game's table, a factor on it", "a year", gt=0, le=20)
    period: float = setting(10, "Length of the cycle of good and bad years", "years", ge=2, le=1e6)
    order: Order = setting("grow-first", "Whether growth comes from what fishing left, or from the whole stock")

    @model_validator(mode="after")
    def _seasons_count(self) -> Self:
        if not self.is_seasonal:
            self.refuse_unused("unless r_season or K_season varies", "period")
        for name, season in (("r_season", self.r_season), ("K_season", self.K_season)):
            season.refuse_idle_swing(name)
        return self

    @property
    def stock(self) -> Production:
        return production_of(self, can_pass_K=True)

    @property
    def average_season(self) -> tuple[float, float]:
        return self.r, 1.0

    def seasons(self) -> tuple[Floats, Floats]:
        if not self.is_seasonal:
            return super().seasons()
        span = self.years, self.period
        return self.r_season.by_year(self.r, *span), self.K_season.by_year(self.K, *span) / self.K


class ManagedKind(ManagedStock):
    """What an added kind's scenario has beside the kind's own settings."""

    strong_year: int | None = setting(None, "A year whose young are unusually many, or few", ge=1, le=MAX_YEARS)
    strong_year_factor: float = setting(5, "Factor on that year's recruits or growth", ge=0, le=1000)

    @model_validator(mode="after")
    def _its_own_settings_count(self) -> Self:
        if self.strong_year is None:
            self.refuse_unused("without a strong_year", "strong_year_factor")
        elif self.strong_year > self.years:
            raise ValueError(f"strong_year ({self.strong_year}) has no effect after the last year ({self.years})")
        if fixed := self.stock.fixed_fishing:
            self.refuse_unused(
                f"while {fixed} is set", "rule", "last_catch", "assessment", "assessment_interval", "implementation_sd"
            )
        return self

    @property
    def stock(self) -> Stock:
        kind = next(base for base in type(self).__bases__ if issubclass(base, Stock))
        return kind(**{name: getattr(self, name) for name in kind.model_fields})

    def seasons(self) -> tuple[Floats, Floats]:
        rates, capacities = super().seasons()
        return rates * np.where(
            np.arange(1, self.years + 1) == self.strong_year, self.strong_year_factor, 1
        ), capacities


class _WithOwnCapacity(ManagedKind):
    K: ClassVar[float] = property(lambda self: self.stock.own_capacity)  # type: ignore[assignment, misc]


def managed_scenario(kind: type[Stock]) -> type[Settings]:
    if taken := sorted(kind.model_fields.keys() & ManagedKind.model_fields):
        raise TypeError(f"{kind.__name__} must rename its setting {taken[0]}, which every managed stock has already.")
    name, bases = f"Managed{kind.__name__}", (ManagedKind if kind().own_capacity is None else _WithOwnCapacity, kind)
    own: dict[str, Any] = {"max_catch_fraction": (ClassVar[float], HUGE)} if kind.LIMITS_CATCH else {}
    if kind.HAS_LOGNORMAL_NOISE:
        usual = Setting("", None, ManagedStock.model_fields["process_sd"])
        meaning = "Standard deviation of the log of each year's recruits"
        own["process_sd"] = float, setting(usual.field.default, meaning, **usual.limits)
    globals()[name] = create_model(name, __base__=bases, __doc__=summary_line(kind), **own)  # Where pickle looks.
    return cast(type[Settings], globals()[name])
