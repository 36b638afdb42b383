"""The value of a rule's setting that gives the most catch within a risk."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from fishbanks.errors import InputError, unknown_name
from fishbanks.management import rules as harvest_rules
from fishbanks.management.rules import Reference, numeric_settings, with_values
from fishbanks.management.rules._ready import ReadyRule, ready_rule
from fishbanks.settings.base import Setting
from fishbanks.studies.compare.outcomes import Outcome

ROUNDS, TRIALS = 3, 21
Evaluate = Callable[[Sequence[ReadyRule]], list[Outcome]]


@dataclass(frozen=True)
class Search:
    key: str
    low: float
    high: float
    is_whole: bool


@dataclass(frozen=True)
class Tuned:
    """The best trial, or the least risky one if none was within the risk. `trials` are by value."""

    search: Search
    value: float
    is_within_risk: bool
    trials: dict[float, Outcome]

    @property
    def outcome(self) -> Outcome:
        return self.trials[self.value]


def searches(rules: Sequence[ReadyRule], asked: Sequence[str], stock: Reference) -> list[Search | None]:
    """For each rule, the first of the asked `KEY` or `KEY=FROM:TO` that it has."""
    found: list[Search | None] = [None] * len(rules)
    tunable = [numeric_settings(rule.text) for rule in rules]
    for text in asked:
        key, _, span = (part.strip() for part in text.partition("="))
        places = [place for place, settings in enumerate(tunable) if key in settings]
        if not places:
            raise unknown_name("number to tune named", key, sorted({key for settings in tunable for key in settings}))
        if not (free := [place for place in places if found[place] is None]):
            raise InputError(f"A rule is tuned by one setting, and every rule with {key} is tuned by an earlier one.")
        for place in free:
            setting = tunable[place][key]
            low, high = _given_span(key, span) if span else _usual_span(key, setting, stock)
            found[place] = Search(key, low, high, setting is not None and setting.number_type is int)
    return found


def _given_span(key: str, span: str) -> tuple[float, float]:
    with suppress(ValueError):
        low, high = map(float, span.split(":"))
        if math.isfinite(high - low) and low < high:
            return low, high
    raise InputError(f"Write the range to tune over as {key}=FROM:TO, with the lower number first, not {span!r}.")


def _usual_span(key: str, setting: Setting | None, stock: Reference) -> tuple[float, float]:
    tops = {
        harvest_rules.CATCH_UNIT: 3 * stock.msy,
        harvest_rules.STOCK_UNIT: stock.K,
        harvest_rules.RATE_UNIT: min(harvest_rules.MAX_YEARLY_RATE, 6 * stock.fmsy),
        harvest_rules.DENSITY_UNIT: 1.0,
        "share": 1.0,
    }
    if setting is None or key == "reopen" or setting.unit not in tops:
        raise InputError(f"Give the range over which to tune {key}: --tune {key}=FROM:TO.")
    return 0.0, min(tops[setting.unit], setting.limits["le"])


def tune(rule: ReadyRule, search: Search, stock: Reference, risk: float, term: str, evaluate: Evaluate) -> Tuned:
    """A grid over the range, and then finer ones around its best point. Every trial meets the same futures."""
    trials: dict[float, Outcome] = {}
    low, high = search.low, search.high

    def merit(value: float) -> tuple[float, float, float]:
        outcome = trials[value]
        return -max(risk, outcome.risk(term)), outcome.mean_catch(term), -outcome.risk(term)

    for _ in range(ROUNDS):
        spread = np.linspace(low, high, TRIALS)
        values = {round(value) if search.is_whole else float(f"{value:.5g}") for value in spread}
        ready, refusal = {}, None
        for value in sorted(values - trials.keys()):
            try:
                ready[value] = ready_rule(with_values(rule.text, {search.key: f"{value:.12g}"}), stock)
            except InputError as error:  # Such as a limit above the trigger.
                refusal = error
        if refusal and not ready and not trials:
            raise refusal
        trials |= zip(ready, evaluate(list(ready.values())), strict=True)
        best, step = max(sorted(trials), key=merit), (high - low) / (TRIALS - 1)
        low, high = max(search.low, best - step), min(search.high, best + step)
    return Tuned(search, best, trials[best].risk(term) <= risk, dict(sorted(trials.items())))
