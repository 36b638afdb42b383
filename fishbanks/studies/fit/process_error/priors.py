"""What is believed before the indices are seen: the default priors, and those that a user writes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fishbanks.errors import InputError, printable, unknown_name
from fishbanks.numerics.compiling import Floats
from fishbanks.studies.fit.checks import FAST_RATE
from fishbanks.studies.fit.problem import CAPACITIES, RATES
from fishbanks.studies.fit.process_error.model import log_prior

FAMILIES = {
    "lognormal": ("median", "sd"),
    "gamma": ("shape", "rate"),
    "inverse-gamma": ("shape", "rate"),
    "loguniform": (),
    "uniform": (),
}
WITHIN = "within"  # The default's family, with other bounds.
NARROWEST = 0.001  # In logs.
SDS = (0.001, 3.0)
_EXAMPLE = "as in r=lognormal:median=0.3,sd=0.5,low=0.01,high=1.2"
_ONLY_WITH = {"start_over_k": "a free start. Add --start free", "pella_shape": "Pella's law. Add --growth pella"}


@dataclass(frozen=True)
class Prior:
    """Of a quantity in the data's units. With a `power` of 2, `numbers` and the bounds are those of its square."""

    family: str
    numbers: tuple[float, ...]
    low: float
    high: float
    power: int = 1
    is_default: bool = True

    @property
    def is_fixed(self) -> bool:
        return self.low == self.high

    @property
    def log_bounds(self) -> Floats:
        return np.log([self.low, self.high]) / self.power

    @property
    def terms(self) -> Floats:
        """For `log_prior`: the centre, the precision, the power, the rate and the exponent."""
        if self.family == "lognormal":
            median, sd = self.numbers
            return np.array([math.log(median) / self.power, (self.power / sd) ** 2, 0, 0, 0])
        if self.numbers:
            (shape, rate), exponent = self.numbers, self.power * (1 if self.family == "gamma" else -1)
            return np.array([-math.log(rate) / exponent, 0, shape * exponent, 1, exponent])
        return np.array([self.log_bounds[0], 0, self.power * (self.family == "uniform"), 0, 0])

    @cached_property
    def curve(self) -> tuple[Floats, Floats]:
        """Logs of the quantity, wherever it has any weight, and their density."""
        ends = self.log_bounds
        for _ in range(3):
            logs = np.linspace(ends[0], ends[1], 2001)
            with np.errstate(over="ignore"):
                heights = np.nan_to_num(log_prior(self.terms, logs)[0])
            kept = np.flatnonzero(heights >= heights.max() - 15)
            ends = logs[[max(kept[0] - 1, 0), min(kept[-1] + 1, len(logs) - 1)]]
        weights = np.exp(heights - heights.max())
        return logs, weights / weights.sum() / max(logs[1] - logs[0], 1e-300)

    def log_quantiles(self, shares: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(shares, float), self._shares_below, self.curve[0]))

    def share_above(self, values: Floats) -> Floats:
        return np.asarray(1 - np.interp(np.log(values), self.curve[0], self._shares_below))

    @property
    def _shares_below(self) -> Floats:
        density = self.curve[1] / self.curve[1].max()
        below = np.append(0, np.cumsum(density[1:] + density[:-1]))
        return np.asarray(below / below[-1])

    def __str__(self) -> str:
        if self.is_fixed:
            return f"fixed at {self.low ** (1 / self.power):.7g}"
        numbers = "".join(
            f", {key} {value:.7g}" for key, value in zip(FAMILIES[self.family], self.numbers, strict=True)
        )
        return f"{'variance ' * (self.power == 2)}{self.family}{numbers}, within {self.low:.4g} to {self.high:.4g}"


def fixed(value: float) -> Prior:
    return Prior("loguniform", (), value, value)


def priors_for(
    catch: Floats, indices: Mapping[str, Floats], growth: str, start: str, given: Mapping[str, object]
) -> dict[str, Prior]:
    """By name, with `q.NAME` and `observation_sd.NAME` for each index. `b_over_k` only bounds the stock."""
    largest = float(catch.max())
    priors = {
        "r": Prior("lognormal", (0.3, 0.8), RATES[0], FAST_RATE),
        "K": Prior("lognormal", (10 * largest, 1.2), CAPACITIES[0] * largest, CAPACITIES[1] * largest),
        **({"start_over_k": Prior("lognormal", (0.6, 0.6), 0.01, 1.5)} if start == "free" else {}),
        **({"pella_shape": Prior("lognormal", (1, 0.8), 0.01, 10)} if growth == "pella" else {}),
        "process_sd": Prior("lognormal", (0.07, 0.5), *SDS),
    }
    for name, index in indices.items():
        usual = math.exp(np.nanmean(np.log(index))) / largest
        priors[f"q.{name}"] = Prior("loguniform", (), 1e-9 * usual, 1e4 * usual)
        priors[f"observation_sd.{name}"] = Prior("lognormal", (0.2, 0.7), *SDS)
    priors["b_over_k"] = Prior("loguniform", (), 0.001, 2)

    defaults, written = dict(priors), dict[str, str]()
    for name in sorted(given, key=lambda name: "." in str(name)):  # One index's prior overrides that of all.
        kind, dot, index_name = str(name).partition(".")
        power = 2 if kind in ("process_variance", "observation_variance") else 1
        key = kind.replace("_variance", "_sd") + dot + index_name
        if written.setdefault(key, name) != name:
            raise InputError(f"{written[key]} and {name} are priors of one quantity. Give only one.")
        for own in _keys_named(key, name, defaults):
            try:
                priors[own] = _read(str(given[name]), defaults[own], power, is_only_bounded=own == "b_over_k")
            except InputError as error:
                raise InputError(f"The prior {printable(f'{name}={given[name]}', 100)}: {error}") from None
    return priors


def _keys_named(key: str, name: str, priors: Mapping[str, Prior]) -> list[str]:
    if keys := [own for own in priors if key in (own, own.partition(".")[0])]:
        return keys
    if key in _ONLY_WITH:
        raise InputError(f"A prior for {key} needs {_ONLY_WITH[key]}.")
    kinds = [*dict.fromkeys(own.partition(".")[0] for own in priors), "process_variance", "observation_variance"]
    raise unknown_name("prior for", str(name), [own for own in priors if "." in own] if "." in key else kinds)


def _read(text: str, default: Prior, power: int, is_only_bounded: bool) -> Prior:
    family, _, rest = (part.strip() for part in text.partition(":"))
    if is_only_bounded and family != WITHIN:
        raise InputError("It takes only bounds, as in b_over_k=within:low=0.001,high=2.")
    if not rest and not family[:1].isalpha():
        return replace(fixed(_positive("A fixed value", family)), power=power, is_default=False)
    if family not in (*FAMILIES, WITHIN):
        raise unknown_name("family", family, [*FAMILIES, WITHIN])
    values = _values(rest)
    low, high = values.pop("low", default.low**power), values.pop("high", default.high**power)
    if low >= high:
        raise InputError(f"low ({low:g}) must be below high ({high:g}).")
    if family == "lognormal" and values.keys() == {"from", "to"}:
        if values["from"] >= values["to"]:
            raise InputError("from must be below to.")
        values = {
            "median": math.sqrt(values["from"] * values["to"]),
            "sd": math.log(values["to"] / values["from"]) / 3.92,
        }
    if values.keys() != set(keys := FAMILIES.get(family, ())):
        takes = f"needs {' and '.join(keys)}, and may have" if keys else "takes only"
        raise InputError(f"{family} {takes} low and high, {_EXAMPLE}.")
    if min(values.get("sd", 1), values.get("shape", 1) ** -0.5, math.log(high / low)) < NARROWEST:
        raise InputError("It is too narrow to sample. If the value is known, give that number as the prior.")
    if family == WITHIN:
        return replace(default, low=low ** (1 / power), high=high ** (1 / power), is_default=False)
    if not low <= values.get("median", low) <= high:
        raise InputError(
            f"Its median is outside its bounds, {low:g} to {high:g}. Check its units, or set low and high."
        )
    return Prior(family, tuple(values[key] for key in keys), low, high, power, is_default=False)


def _values(text: str) -> dict[str, float]:
    values: dict[str, float] = {}
    for item in filter(str.strip, text.split(",")):
        key, equals, value = (part.strip() for part in item.partition("="))
        if not equals or key in values:
            raise InputError(f"Name each of its numbers once, {_EXAMPLE}.")
        values[key] = _positive(key, value)
    return values


def _positive(name: str, text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 1e-50 <= value <= 1e50:
        raise InputError(f"{name} must be a number above 0 and of ordinary size, not {text!r}.")
    return value
