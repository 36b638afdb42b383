"""What the manager of one fishery knows, which is surveys and landings, and what a rule makes of that."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Protocol

import numpy as np

from fishbanks.errors import InputError
from fishbanks.management.advice import EARLIER_SURVEYS, new_archive
from fishbanks.management.estimation.advising import EstimatingRule, as_believed
from fishbanks.management.estimation.estimator import Estimator, Knowledge
from fishbanks.management.policy import Policy
from fishbanks.management.records import Terms, YearRecord
from fishbanks.management.rules import Reference, names_code
from fishbanks.management.rules._ready import Adviser, ReadyRule, ready_rule
from fishbanks.management.survey import Survey, observe, observe_signs
from fishbanks.numerics.compiling import Floats, Records


class Monitored(Protocol):
    """A stock that shows more than its biomass."""

    def add_year(self, catch: Mapping[str, float]) -> None: ...

    def signs(self) -> Floats:
        """Of [year, sign, area, future], from the start until now."""


class Assessment:
    """Each species is surveyed and advised on apart, summed over its areas. Years count from 1.

    `believe` gives the reference points, from each species' first survey. With `knowledge` the manager gets only
    the terms of advice from it, and estimates the rest.
    """

    def __init__(
        self,
        survey: Survey,
        species: Mapping[str, Sequence[str]],
        stocks: Mapping[str, float],
        believe: Callable[[Floats], Reference],
        may_run_code: bool = False,
        monitored: Monitored | None = None,
        knowledge: Knowledge | None = None,
    ) -> None:
        self.estimator = Estimator(knowledge) if knowledge else None
        self._survey, self.species, self._believe, self._may_run_code = survey, species, believe, may_run_code
        self.archive = new_archive(len(survey.draws), len(species), 1, is_monitored=monitored is not None)
        self._monitored, self._rule_since = monitored, 0
        self._biomass, self._noise = np.empty_like(survey.draws), np.empty_like(survey.draws)
        self._sds: list[float] = []
        self._advisers: dict[str, list[Adviser]] = {}
        self._last_rule: str | None = None
        self.year = 1
        self._observe(stocks, survey.sd)

    def add_year(
        self,
        landed: Sequence[float],
        advised: Sequence[float],
        stocks: Mapping[str, float],
        policy: Policy,
        caught: Mapping[str, float] | None = None,
    ) -> None:
        """End a year. Only the survey reads the `stocks` that it left.

        `caught` is the true catch in each area, unless each is a species and all was landed.
        """
        if self._monitored:
            self._monitored.add_year(caught or dict(zip(stocks, landed, strict=True)))
        self._rule_since = self._since(policy.rule)
        self.archive.catch[self.year, :, 0], self.archive.advice[self.year, :, 0] = landed, advised
        self.year, self._last_rule = self.year + 1, policy.rule
        if self.year <= len(self._biomass):
            self._observe(stocks, policy.sharpened(self._survey.sd))

    def follow(self, records: Sequence[YearRecord]) -> "Assessment":
        """Add a game's new years. One without a rule counts as if its landings had been advised."""
        for record in records[self.year - 1 :]:
            landed = [
                sum(own.known_catch(area) for own in record.books for area in areas) for areas in self.species.values()
            ]
            allowed = record.terms and record.terms.allowed
            stocks = {name: area.next_stock for name, area in record.areas.items()}
            advised = [allowed[name] for name in self.species] if allowed else landed
            caught = {name: area.catch for name, area in record.areas.items()}
            self.add_year(landed, advised, stocks, record.policy, caught)
        return self

    def _observe(self, stocks: Mapping[str, float], sd: float) -> None:
        year = self.year - 1
        self._biomass[year, :, 0] = [sum(stocks[area] for area in areas) for areas in self.species.values()]
        self._noise[year] = self._survey.noise(sd, year)
        self._sds.append(sd)
        observe(self._noise, self._survey.lag, year, self._biomass, self.archive.indices)
        if self._monitored:
            observe_signs(self._noise, self._survey.lag, year, self._monitored.signs(), self.archive)

    def _since(self, rule: str | None) -> int:
        """The year, from 0, since which this rule is in force if it is in this one."""
        return self._rule_since if rule == self._last_rule else self.year - 1

    @property
    def survey_sds(self) -> list[float]:
        """Of each year from the first whose survey has arrived."""
        return self._sds[: max(1, len(self._sds) - self._survey.lag)]

    def surveys(self, species: str) -> list[float]:
        """The index for each of those years."""
        known = self.archive.indices[: EARLIER_SURVEYS + len(self._sds), list(self.species).index(species), 0]
        return list(known[-len(self.survey_sds) :].tolist())

    def landings(self, species: str) -> list[float]:
        return list(self.archive.catch[1 : self.year, list(self.species).index(species), 0].tolist())

    def estimates(self, species: str) -> Records:
        """An `ESTIMATE` for each year so far. Only for a manager who must estimate."""
        assert self.estimator
        self.estimator.catch_up(len(self._sds) - 1, self.archive)
        return self.estimator.estimates[: len(self._sds), list(self.species).index(species), 0]

    def stock_now(self, species: str) -> float:
        """In the index's unit, unless it is estimated."""
        return float(self.estimates(species)["stock"][-1]) if self.estimator else self.surveys(species)[-1]

    @cached_property
    def reference(self) -> Reference:
        """What rules are checked against. Estimates are those of year 1, so a rule that was taken stays valid."""
        told = self._believe(self.archive.indices[0, :, 0])
        first, *others = parts = self._as_estimated(told, year=0)
        return told if not self.estimator else replace(first, species=parts) if others else first

    @property
    def beliefs(self) -> tuple[Reference, ...]:
        """Of each species, this year."""
        return self._as_estimated(self.reference, len(self._sds) - 1)

    def _as_estimated(self, told: Reference, year: int) -> tuple[Reference, ...]:
        if not self.estimator:
            return told.parts
        self.estimator.catch_up(year, self.archive)
        return tuple(self.estimator.believed(part, year, place, 0) for place, part in enumerate(told.parts))

    def as_it_stands(self, rule: str, species: int) -> ReadyRule:
        """For one species, with this year's beliefs."""
        ready = self.ready(rule, self.reference.parts[species])
        return as_believed(ready, self.beliefs[species]) if self.estimator else ready

    def ready(self, rule: str, reference: Reference | None = None) -> ReadyRule:
        """For all species, or for the one whose `reference` is given."""
        if names_code(rule) and not self._may_run_code:
            raise InputError("A game cannot run a rule from a file.")
        return ready_rule(rule, reference or self.reference)

    def check(self, policy: Policy) -> None:
        """Raise InputError if its rule does not suit every species. Unlike `terms`, it needs no year to play."""
        if policy.rule:
            self.ready(policy.rule)

    def terms(self, policy: Policy) -> Terms:
        """For the year that is about to be played."""
        return Terms(policy, policy.total_catch(self._advice))

    def _advice(self, rule: str) -> dict[str, float]:
        archive, now = self.archive, self.year
        if rule not in self._advisers:
            ready = EstimatingRule.of(self.ready(rule), self.estimator) if self.estimator else self.ready(rule)
            self._advisers[rule] = ready.advisers(futures=1)
            ready.restart(archive)
        was_open = archive.advice[1:now, :, 0] > 0
        archive.years_closed[:, 0] = np.cumprod(~was_open[::-1], axis=0).sum(axis=0)
        for adviser in self._advisers[rule]:
            adviser.write(now - 1, archive, self._since(rule))
        return dict(zip(self.species, archive.advice[now, :, 0].tolist(), strict=True))
