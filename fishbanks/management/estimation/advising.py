"""A rule whose settings, where they were left out, follow each future's estimates from year to year."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from fishbanks.management import advice
from fishbanks.management.advice import Archive, ManagerView, advise_futures
from fishbanks.management.closed_loop import OperatingModel, Paths
from fishbanks.management.estimation.estimator import Estimator
from fishbanks.management.rules import Reference, Rule
from fishbanks.management.rules._ready import Advise, Adviser, ReadyRule, rule_records
from fishbanks.numerics.compiling import Record, Records, kernel_calling, plain_or_compiled, stamp_of, with_globals
from fishbanks.stocks.base import Stock


class EstimatedPaths(Paths):
    estimates: Records | None = None  # An `Estimator`'s, if the manager has one.


def estimates_in(paths: Paths) -> Records | None:
    return paths.estimates if isinstance(paths, EstimatedPaths) else None


@dataclass(frozen=True)
class EstimatingRule(ReadyRule):
    """It serves one run, as its estimator does. The years are stepped in Python, around compiled fits and advice."""

    estimator: Estimator = field(kw_only=True)

    @classmethod
    def of(cls, rule: ReadyRule, estimator: Estimator) -> "EstimatingRule":
        return cls(*(getattr(rule, one.name) for one in fields(ReadyRule)), estimator=estimator)

    def restart(self, archive: Archive) -> None:
        """The catch before the start has to wait for the first estimates."""
        archive.years_closed[:] = 0

    def advisers(self, futures: int) -> list[Adviser]:
        return [_EstimatingAdviser(self, species, futures) for species in range(self.records.shape[1])]

    def run_years(self, stock: Stock, model: OperatingModel, paths: Paths) -> None:
        self.run_in_python(stock.advance, stock.biomass, model, paths, stock.monitor)


def rescaled(ready: ReadyRule, believed: Reference) -> Rule:
    """The rule with what was left out scaled to `believed`, which may hold arrays."""
    scaled = ready.rule.scaled_to(believed)
    return ready.rule.model_copy(update={key: scaled[key] for key in scaled if key not in ready.given})


def as_believed(ready: ReadyRule, believed: Reference) -> ReadyRule:
    """For one species and one set of estimates, as if they were the truth."""
    rule = rescaled(ready, believed)
    return replace(ready, rule=rule, records=rule_records(rule, believed, believed.years)[:, None], reference=believed)


class _EstimatingAdviser(Adviser):
    def __init__(self, ready: EstimatingRule, species: int, futures: int) -> None:
        super().__init__(ready, species, futures)
        self._ready = ready
        self._is_compiled = futures > 1 and not ready.own  # One future is done before a compiler has begun.

    def write(self, year: int, archive: Archive, since: int = 0) -> None:
        ready, species, estimator = self._ready, self._species, self._ready.estimator
        estimator.catch_up(year, archive)
        has_failed = estimator.estimates[year, species]["has_failed"].copy()
        believed = estimator.believed(ready.reference.parts[species], year, species, slice(None))
        rules = rule_records(rescaled(ready, believed), believed, len(has_failed))
        rules["is_capped"] = ready.records[year, species]["is_capped"]
        if not year:
            archive.advice[0, species] = archive.catch[0, species] = believed.catch_before
        arguments = year, species, estimator.without_unit(archive), since, has_failed
        if self._is_compiled:
            return _compiled_advice(ready.rule.advise)(rules, *arguments)
        readable = self._readable(rules)
        for future, rule in enumerate(readable if ready.own else ()):
            rule.future = future
        for_one = with_globals(advice.advise_futures, advise=self._ask_its_own if ready.own else ready.rule.advise)
        return with_globals(advise_each, advise_futures=for_one)(readable, *arguments)

    def _ask_its_own(self, rule: Record, view: ManagerView) -> float:
        return self._ask(rule, view._replace(future=rule.future))


def advise_each(
    rules: Records, year: int, species: int, archive: Archive, since: int, has_failed: NDArray[np.bool_]
) -> None:
    """As `advise_futures`, with a rule for each future. Where the fit has failed, the last advice stands.

    A rule that is new has none of its own, and goes by the last estimates.
    """
    for future in range(len(rules)):
        own = _of_some(archive, slice(future, future + 1))
        if has_failed[future] and year != since:
            own.advice[year + 1, species, 0] = kept = own.advice[year, species, 0] * rules[future].stands
            own.years_closed[species, 0] = 0.0 if kept > 0 else own.years_closed[species, 0] + 1
        else:
            advise_futures(rules[future], year, species, own, since)


@plain_or_compiled
def _of_some(archive: Archive, some: slice) -> Archive:
    indices, advised, catch, closed, spawners, lengths = archive
    by_year = indices[..., some], advised[..., some], catch[..., some]
    return Archive(by_year[0], by_year[1], by_year[2], closed[:, some], spawners[:, some], lengths[:, some])


@cache
def _compiled_advice(advise: Advise) -> Callable[..., None]:
    name = f"{advise.__qualname__.partition('.')[0]}_{stamp_of(advise)}"
    return kernel_calling(advise_each, name, ("advise_futures", advice.advise_futures), ("advise", advise))
