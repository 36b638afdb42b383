"""Harvest control rules. Each module here holds one: `constant_catch.py` holds `constant-catch`."""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import model_validator

from fishbanks.discovery import class_named, names_in
from fishbanks.errors import InputError, printable
from fishbanks.management.advice import ManagerView
from fishbanks.numerics.compiling import Floats, Record, plain_or_compiled
from fishbanks.settings.base import HUGE, Setting, Settings, built, setting
from fishbanks.settings.own_code import OwnClass
from fishbanks.stocks.base import LifeHistory
from fishbanks.stocks.continuous.equations import rule_catch

CATCH_UNIT, STOCK_UNIT, RATE_UNIT, DENSITY_UNIT = "biomass a year", "biomass", "share of the stock", "share of K"


@dataclass(frozen=True)
class Reference:
    """What a manager believes of a stock, and the terms on which advice is given."""

    r: float
    K: float
    msy: float
    bmsy: float
    limit: float  # Blim as a share of K.
    years: int
    start: float
    last_catch: float | None = None
    catchability: float = 1.0
    assessment_interval: int = 1
    highest: float = math.inf  # No advice is above it.
    # Whether the manager is not told the numbers above, so that a rule gets each year's estimates in their place.
    is_estimated: bool = False
    # Where there are prices: finds the stock that a sole owner aims at in each year, and the growth expected.
    owner: Callable[[], Mapping[str, Any]] | None = None
    # Where there are several species, each is advised on by its own, and the numbers above are their sums.
    species: tuple["Reference", ...] = ()
    life_history: LifeHistory | None = None

    @property
    def parts(self) -> tuple["Reference", ...]:
        return self.species or (self,)

    @property
    def fmsy(self) -> float:
        return self.msy / self.bmsy

    @property
    def ssb0(self) -> float:
        """Where a kind does not tell spawners apart, all fish count."""
        return self.K * (self.life_history.spawning_share if self.life_history else 1)

    @property
    def catch_before(self) -> float:
        sustained: float = np.minimum(self.msy, self.fmsy * self.start)
        return sustained if self.last_catch is None else self.last_catch


def catch_setting(meaning: str, default: object = ...) -> Any:
    return setting(default, meaning, CATCH_UNIT, ge=0, le=HUGE)


def rate_setting(meaning: str, default: object = ...) -> Any:
    return setting(default, meaning, RATE_UNIT, ge=0, le=1000)


def density_setting(meaning: str, default: object = ...) -> Any:
    return setting(default, meaning, DENSITY_UNIT, ge=0, le=2)


class Rule(Settings):
    """A rule's settings, and its advice by years. The first line of a subclass's docstring is shown to users."""

    # The setting along which a bifurcation diagram is drawn.
    PRESSURE: ClassVar[str | None] = None
    # Whether advice stands until the next assessment.
    STANDS: ClassVar[bool] = True
    # Whether advice depends on earlier years, so that no one curve shows the rule.
    REMEMBERS: ClassVar[bool] = False

    cap: float | None = setting(None, "Largest change from the last advice: 0.15 is 15%", "share", ge=0, le=1)
    reopen: float = setting(0.1, "Advice with which a cap or a multiplier leaves 0", "share of MSY", gt=0, le=10)

    @classmethod
    def scaled_to(cls, stock: Reference) -> dict[str, Any]:
        """Values for the settings that are left out, which suit this stock. A ramp runs from Blim up to Bmsy.

        Here and in `numbers`, an estimated stock's numbers are arrays, with one for each future.
        """
        trigger, fields = stock.bmsy / stock.K, cls.model_fields
        usual = {"limit": np.minimum(stock.limit, trigger), "trigger": trigger}
        usual |= {"rate": stock.fmsy, "catch": stock.msy, "high": stock.msy}
        return {name: value for name, value in usual.items() if name in fields and fields[name].is_required()}

    def numbers(self, stock: Reference) -> dict[str, Any]:
        """What `advise` reads from `rule`: a number, a tuple of them, or an array with one for each year."""
        return {name: value for name, value in self if name not in Rule.model_fields}

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        """The year's catch. It runs both as Python and compiled, so it uses only what numba knows."""
        raise NotImplementedError


class RampingRule(Rule):
    """A rule whose `limit` and `trigger` are the two ends of a ramp."""

    @model_validator(mode="after")
    def _ramp_rises(self) -> Self:
        limit, trigger = (dict(self)[name] for name in ("limit", "trigger"))
        if limit > trigger:
            raise ValueError(f"limit ({limit:g}) must not be above trigger ({trigger:g})")
        return self


class ContinuousRule(Rule):
    """A rule that also works in continuous time, by the same formula of the core."""

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        """The fields of `stocks.continuous.equations.MODEL` for these values, any of which may be an array."""
        return {}

    def numbers(self, stock: Reference) -> dict[str, Any]:
        return dict.fromkeys(("quota", "quota_growth", "effort", "quadratic"), 0) | self.fields(dict(self), stock.K)

    @staticmethod
    def advise(rule: Record, view: ManagerView) -> float:
        return rule_catch(rule, view.year - 1.0, view.stock)


class MultiplyingRule(Rule):
    """A rule that scales its last advice, and so needs `reopen` even without a cap."""

    REMEMBERS = True


@plain_or_compiled
def multiplied(rule: Record, view: ManagerView, factor: float) -> float:
    """A closed fishery reopens once the factor is 1 or more."""
    return float(view.last_advice * factor + rule.reopen * ((view.last_advice == 0) & (factor >= 1)))  # No branch.


@plain_or_compiled
def index_ratio(index: Floats) -> float:
    """The mean of the last two surveys over that of the three before."""
    recent, earlier = (index[-1] + index[-2]) / 2, (index[-3] + index[-4] + index[-5]) / 3
    return float(recent / earlier if earlier > 0 else 2.0 if recent > 0 else 0.0)


@plain_or_compiled
def ramp(density: float, limit: float, trigger: float) -> float:
    """0 up to `limit`, 1 from `trigger` on, and a straight line between."""
    return 1.0 if density >= trigger else 0.0 if density <= limit else (density - limit) / (trigger - limit)


# A rate above 1 makes sense only against a survey that reads low.
MAX_YEARLY_RATE = 3


def rule_names() -> list[str]:
    return names_in(__name__)


@cache
def rule_class(name: str) -> type[Rule]:
    return class_named(__name__, "rule", name, Rule)


def names_code(text: str) -> bool:
    return ".py:" in text.lower() or text.lower().endswith(".py")


def split_rule(text: str) -> tuple[str, dict[str, str]]:
    """The name and the values of `name:key=value,key=value`. A student's rule is named `file.py:Class`."""
    start = text.lower().rfind(".py:") + len(".py:") if ".py:" in text.lower() else 0
    name, _, listed = text[start:].partition(":")
    values: dict[str, str] = {}
    for pair in filter(str.strip, listed.split(",")):
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not equals or key in values:
            given = printable(text, 200)
            raise InputError(f"Write a rule as name:key=value,key=value, with each key once, not {given!r}.")
        values[key] = value
    return (text[:start] + name).strip(), values


def joined_rule(name: str, values: Mapping[str, object]) -> str:
    return name + ":" * bool(values) + ",".join(f"{key}={value}" for key, value in values.items())


def with_values(text: str, changes: Mapping[str, object]) -> str:
    name, values = split_rule(text)
    return joined_rule(name, {**values, **changes})


def numeric_settings(text: str) -> dict[str, Setting | None]:
    """The settings of a rule that can be varied or tuned. A student's have no description."""
    name, values = split_rule(text)
    kind, own = (Rule, dict.fromkeys([*values, *_own_keys(name)])) if names_code(name) else (rule_class(name), {})
    settings = (Setting(key, None, field) for key, field in kind.model_fields.items())
    return own | {setting.key: setting for setting in settings if setting.number_type}


def _own_keys(name: str) -> list[str]:
    return list(inspect.signature(OwnClass(name, "advise").kind).parameters)


def parse_rule(text: str) -> ContinuousRule:
    """A rule for a stock in continuous time."""
    name, values = split_rule(text)
    if names_code(name) or not issubclass(kind := rule_class(name), ContinuousRule):
        raise InputError(f"The rule {name} works by years. Use it on the scenario managed.")
    if yearly := values.keys() & Rule.model_fields:
        raise InputError(f"Rule {name}: {min(yearly)} works by years. Use it on the scenario managed.")
    rule: ContinuousRule = checked_rule(name, kind, values)
    return rule


def yearly_rule(text: str, stock: Reference) -> Rule:
    """A built-in rule, in which what is left out is scaled to the stock."""
    name, values = split_rule(text)
    kind = rule_class(name)
    rule: Rule = checked_rule(name, kind, {**kind.scaled_to(stock), **values})
    if "rate" in values and np.max(dict(rule)["rate"]) > MAX_YEARLY_RATE:
        raise InputError(f"Rule {name}: rate is the share of the stock that is caught in a year, so 25% is 0.25.")
    return rule


def checked_rule(name: str, kind: type[Rule], values: Mapping[str, object]) -> Any:
    try:
        rule = built(kind, values)
        if rule.cap is None and not isinstance(rule, MultiplyingRule):
            rule.refuse_unused("without a cap.", "reopen")
    except InputError as error:
        raise InputError(f"Rule {name}: {error}") from None
    return rule
