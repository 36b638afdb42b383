"""A rule made ready for one stock, to run as Python or compiled."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from functools import cache, cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from fishbanks.errors import InputError, unknown_name
from fishbanks.management import advice, closed_loop
from fishbanks.management.advice import Archive, ManagerView, new_archive
from fishbanks.management.rules import Reference, Rule, checked_rule, joined_rule, names_code, split_rule, yearly_rule
from fishbanks.numerics.compiling import Floats, Record, Records, kernel_calling, stamp_of, with_globals
from fishbanks.settings.own_code import OwnClass
from fishbanks.settings.own_random import seeded_draws
from fishbanks.stocks.base import Stock

Advise = Callable[[Record, ManagerView], float]
_FROM_REFERENCE = ("K", "msy", "bmsy", "ssb0", "catchability", "assessment_interval", "highest")


@dataclass(frozen=True)
class ReadyRule:
    """`text` is as it was given, and `spelled_out` has every value. `records` is of [year, species]."""

    text: str
    spelled_out: str
    rule: Rule
    records: Records
    reference: Reference
    own: OwnClass | None = None
    own_values: Mapping[str, float] | None = None

    @property
    def own_class(self) -> type[Any] | None:
        return self.own.kind if self.own else None

    @cached_property
    def given(self) -> frozenset[str]:
        """The keys that were not left out."""
        return frozenset(split_rule(self.text)[1])

    def seeded(self, seed: int, stream: str = "", chunk: int = 0) -> AbstractContextManager[None]:
        """Run a batch inside this, so that a student's draws depend on no other batch or rule."""
        return seeded_draws(seed, f"{stream}rule {chunk}") if self.own else nullcontext()

    def restart(self, archive: Archive) -> None:
        archive.advice[0] = archive.catch[0] = [[stock.catch_before] for stock in self.reference.parts]
        archive.years_closed[:] = 0

    def advisers(self, futures: int) -> "list[Adviser]":
        """The rule as Python, for each species."""
        return [Adviser(self, species, futures) for species in range(self.records.shape[1])]

    def run_years(self, stock: Stock, model: closed_loop.OperatingModel, paths: closed_loop.Paths) -> None:
        if self.own:
            return self.run_in_python(stock.advance, stock.biomass, model, paths, stock.monitor)
        self.restart(paths.archive)
        return _compiled_years(type(stock), self.rule.advise)(self.records, model, paths)

    def run_in_python(
        self,
        advance: Callable[..., None],
        biomass: Callable[..., None],
        model: closed_loop.OperatingModel,
        paths: closed_loop.Paths,
        monitor: Callable[..., None] = Stock.monitor,
    ) -> None:
        """The same loop, for a rule or an `advance` that is not compiled."""
        self.restart(paths.archive)
        advisers = self.advisers(len(model.rates))
        run_years = with_globals(
            closed_loop.run_years,
            advance=advance,
            biomass=biomass,
            monitor=monitor,
            advise_futures=lambda _, year, species, archive, since: advisers[species].write(year, archive),
        )
        return run_years(self.records, model, paths)


class Adviser:
    """Advises on one species. A student's class has one instance for each future."""

    def __init__(self, ready: ReadyRule, species: int, futures: int) -> None:
        self._species, self._rule, records = species, ready.rule, ready.records[:, species]
        own_class = ready.own.for_batch() if ready.own else None
        try:
            self._instances = [own_class(**ready.own_values or {}) for _ in range(futures)] if own_class else []
        except TypeError as error:
            raise InputError(f"Rule {ready.text}: {error}. Give its settings as file.py:Class:key=value.") from None
        self._years = self._readable(records)

    def _readable(self, records: Records) -> Any:
        """Plain numbers are quicker, but our rules call compiled code, which needs a record."""
        names, rows = records.dtype.names or (), records.tolist() if self._instances else []
        return [SimpleNamespace(**dict(zip(names, row, strict=True))) for row in rows] or records.view(np.recarray)

    def write(self, year: int, archive: Archive, since: int = 0) -> None:
        advise_futures = with_globals(advice.advise_futures, advise=self._ask if self._instances else self._rule.advise)
        advise_futures(self._years[year], year, self._species, archive, since)

    def _ask(self, rule: Record, view: ManagerView) -> float:
        own, name = self._instances[view.future], type(self._instances[0]).__name__
        view.indices.flags.writeable = False
        try:
            answer = own.advise(view)
        except AttributeError as error:
            if error.obj is view:
                raise unknown_name(f"field of the view, in {name},", str(error.name), view._fields) from None
            raise
        if isinstance(answer, bool) or not isinstance(answer, int | float | np.number) or not math.isfinite(answer):
            raise InputError(f"{name}, in year {view.year}: advise() must return a catch, not {answer!r}.")
        return float(answer)


def ready_rule(text: str, stock: Reference) -> ReadyRule:
    name, values = split_rule(text)
    if names_code(name):
        return _own_rule(text, name, values, stock)
    rule, *others = (yearly_rule(text, part) for part in stock.parts)
    settings = {key: _typed(value) for key, value in rule if value not in (None, ())}
    for key in rule.scaled_to(stock).keys() - values.keys() if stock.is_estimated else ():
        del settings[key]  # It has no one value.
    common = {key: settings.pop(key) for key in Rule.model_fields if key in settings}
    spelled_out = joined_rule(name, settings | {key: common[key] for key in common if key in values})
    # What is left out is scaled to each species, so several have no one spelling.
    return ReadyRule(text, text if others else spelled_out, rule, _records([rule, *others], stock), stock)


def _typed(value: Any) -> str:
    return "/".join(map(_typed, value)) if isinstance(value, tuple) else f"{value:.6g}"


def _own_rule(text: str, name: str, values: dict[str, str], stock: Reference) -> ReadyRule:
    rule = checked_rule(name, Rule, {key: values.pop(key) for key in Rule.model_fields if key in values})
    try:
        numbers = {key: int(value) if value.isdecimal() else float(value) for key, value in values.items()}
    except ValueError:
        raise InputError(f"Rule {text}: the settings of your own rule must be numbers.") from None
    own = OwnClass(name, "advise")
    _ = own.kind  # A fault in the file shows before any work.
    return ReadyRule(text, text, rule, _records([rule] * len(stock.parts), stock), stock, own, numbers)


def _records(rules: Sequence[Rule], stock: Reference) -> Records:
    return np.stack(list(map(_yearly_numbers, rules, stock.parts)), axis=1)


def _yearly_numbers(rule: Rule, stock: Reference) -> Records:
    records = rule_records(rule, stock, stock.years)
    if stock.last_catch is None:
        records["is_capped"][0] = False
    return records


def rule_records(rule: Rule, stock: Reference, count: int) -> Records:
    """What `advise` reads, for each of `count` years or futures."""
    numbers = {name: getattr(stock, name) for name in _FROM_REFERENCE}
    numbers |= {"cap": rule.cap or 0, "is_capped": rule.cap is not None, "reopen": rule.reopen * stock.msy}
    numbers |= {"stands": rule.STANDS, **rule.numbers(stock)}
    fields = [(name, "f8", (len(value),) if isinstance(value, tuple) else ()) for name, value in numbers.items()]
    records = np.zeros(count, fields)
    for name, value in numbers.items():
        records[name] = value
    return records


@cache
def _compiled_years(kind: type[Stock], advise: Advise) -> Callable[..., None]:
    stamp = stamp_of(advise, inspect.unwrap(kind.advance))
    name = f"{kind.__name__}_{advise.__qualname__.partition('.')[0]}_{stamp}"
    run_years = with_globals(closed_loop.run_years, advance=kind.advance, biomass=kind.biomass, monitor=kind.monitor)
    return kernel_calling(run_years, name, ("advise_futures", advice.advise_futures), ("advise", advise))


def advice_curve(rule: ReadyRule, stocks: Floats) -> Floats | None:
    """The first year's advice at each estimate, before any cap. None if the stock alone does not decide it."""
    if rule.own_class or rule.rule.REMEMBERS:
        return None
    records = rule.records[:1].copy()
    records["is_capped"] = False
    first_year = replace(rule, records=records)
    archive = new_archive(1, records.shape[1], len(stocks))
    first_year.restart(archive)
    # Several species are taken to be equally depleted.
    archive.indices[:] = np.outer(records["K"] / records["K"].sum() * records["catchability"], stocks)
    for adviser in first_year.advisers(len(stocks)):
        adviser.write(0, archive)
    return np.array(archive.advice[1].sum(axis=0))
