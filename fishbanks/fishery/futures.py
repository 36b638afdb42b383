"""The futures of a yearly scenario: its stock, with the luck and the survey errors that a seed gives."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property, partial
from statistics import NormalDist
from typing import TypeVar

import numpy as np

from fishbanks.errors import InputError
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.history import knowledge_of
from fishbanks.fishery.reference_points import reference_of, reference_points
from fishbanks.fishery.scenarios.builtin import Yearly, average_year
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.advice import new_archive
from fishbanks.management.assessment import Assessment
from fishbanks.management.closed_loop import OperatingModel, Paths, conditions_in
from fishbanks.management.estimation.advising import EstimatedPaths, EstimatingRule
from fishbanks.management.estimation.estimator import Estimator, Knowledge
from fishbanks.management.rules import Reference
from fishbanks.management.rules._ready import ReadyRule
from fishbanks.management.survey import Survey
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.fast import aligned
from fishbanks.numerics.noise import CHUNK, autocorrelate, lognormal, normal_draws
from fishbanks.stocks.base import SIGNS, Conditions, Stock

_Value = TypeVar("_Value")


class _CachedWithoutLock(cached_property[_Value]):
    """Python 3.11 has one lock for all instances, so that threads would draw their noise in turn."""

    lock = property(lambda self: nullcontext(), lambda self, _: None)


@dataclass(frozen=True)
class Futures:
    """The first `count` futures of a chunk. Each `stream` has its own noise, and no other setting moves the draws.

    The very first future is the one that `run`, the Mesa model and a game with that seed meet.
    """

    scenario: Yearly
    seed: int
    count: int = 1
    chunk: int = 0
    stream: str = ""

    @_CachedWithoutLock
    def stock(self) -> Stock:
        return self.scenario.stock

    @_CachedWithoutLock
    def average(self) -> Conditions:
        return average_year(self.scenario, self._factors)

    @_CachedWithoutLock
    def survey(self) -> Survey:
        scenario, is_missed = self.scenario, None
        # A game also surveys what its last year left.
        draws = partial(self.draws, years=scenario.years + isinstance(scenario, Classic))
        if gaps := scenario.survey_gaps:
            is_missed = draws("gaps", gaps) < (NormalDist().inv_cdf(gaps) if gaps < 1 else np.inf)
            is_missed[0] = False
        # An index tells how full the sea is. The manager turns it into biomass by the K that they believe in.
        scale = scenario.catchability * scenario.observation_bias / self._factors("K")
        return Survey(scenario.observation_sd, scenario.lag, scale, draws("survey", scenario.observation_sd), is_missed)

    @_CachedWithoutLock
    def model(self) -> OperatingModel:
        scenario, shift, (rates, capacities) = self.scenario, self.scenario.shift, self.scenario.seasons()
        is_shifted = np.arange(1, scenario.years + 1) >= (shift.year or 0)
        noise = self._noise("growth", scenario.process_sd)
        autocorrelate(noise.reshape(len(noise), -1), scenario.process_sd, scenario.process_autocorrelation)
        if self.stock.HAS_LOGNORMAL_NOISE and (sigma := scenario.process_sd):
            noise = lognormal((noise - 1) / sigma, sigma)
        start = np.outer(list(scenario.start_stocks.values()), self._factors("start"))
        return OperatingModel(
            parameters=self.stock.parameters(self._factors),
            first_state=self.stock.state_at(start, self.average.capacities),
            capacities=self.average.capacities,
            rates=self.average.rates,
            capacity_factors=capacities * np.where(is_shifted, shift.K, 1),
            rate_factors=rates * np.where(is_shifted, shift.r, 1),
            growth_noise=self._by_area(noise),
            shocks=self._by_area(lognormal(self._noise("shock", scenario.noise_sd), scenario.noise_sd)),
            lag=scenario.lag,
            survey_noise=self.survey.noise(self.survey.sd),
            catch_noise=lognormal(self._noise("implementation", sd := scenario.implementation_sd), sd),
            max_catch_fraction=float(scenario.max_catch_fraction),
            limits_catch=self.stock.LIMITS_CATCH,
        )

    @_CachedWithoutLock
    def knowledge(self) -> Knowledge | None:
        """All that the manager begins with, if not the true reference points."""
        return knowledge_of(self) if self.scenario.assessment == "fitted" else None

    def msy_points(self) -> tuple[Floats, Floats]:
        """Each future's own Bmsy and MSY, over all its areas."""
        levels = self.stock.msy_levels(self.model.parameters, self.average)
        if levels is None or isinstance(self.scenario, Classic):
            levels = np.concatenate([own.msy_levels for own in reference_points(self.scenario).values()])[:, None]
        biomass, catch = self.stock.equilibrium(self.model.parameters, self.average, levels)
        if self.scenario.uncertainty.r and not (biomass > 0).all():
            raise InputError(
                "Under the lowest of uncertainty.r the stock dies out unfished, so it has no MSY. Raise it."
            )
        return biomass.sum(axis=0), catch.sum(axis=0)

    def run(self, rule: ReadyRule, reused: Paths | None = None) -> Paths:
        """In the compiled loop, with a fleet that lands what is advised."""
        paths = reused or self.new_paths(self.count)
        if self.knowledge:
            rule, paths = EstimatingRule.of(rule, Estimator(self.knowledge)), EstimatedPaths(*paths)
            paths.estimates = rule.estimator.estimates
        with rule.seeded(self.seed, self.stream, self.chunk):
            rule.run_years(self.stock, self.model, paths)
        return paths

    def new_paths(self, count: int) -> Paths:
        years, species, areas = self.scenario.years, len(self.scenario.species), len(self.model.capacities)
        is_monitored = self.stock.life_history is not None
        archive, biomass = new_archive(years, species, count, is_monitored), aligned(years + 1, species, count)
        signs = np.empty(((years + 1) * is_monitored, len(SIGNS), areas, count))
        by_area = np.empty((2, years + 1, areas, count)) if areas > species else (biomass, archive.catch)
        return Paths(biomass, by_area[0], by_area[1], aligned(2, len(self.model.first_state), count), archive, signs)

    def assessment(self, may_run_code: bool = False) -> Assessment:
        """Of the first future."""
        species, monitored = self.scenario.species, self.stock.life_history and Course(self)
        stocks = self.first_stocks()
        return Assessment(self.survey, species, stocks, self._believed, may_run_code, monitored, self.knowledge)

    def _believed(self, first_surveys: Floats) -> Reference:
        """In a game the manager does not know even the first stock."""
        return reference_of(self.scenario, first_surveys if isinstance(self.scenario, Classic) else None)

    def first_stocks(self) -> dict[str, float]:
        return {area: stock * float(self._factors("start")[0]) for area, stock in self.scenario.start_stocks.items()}

    def conditions(self, year: int | None) -> Conditions:
        """Years count from 1, and None is an average one."""
        return self.average if year is None else conditions_in(self.model, year - 1)

    def state_of(self, stocks: Mapping[str, float]) -> Floats:
        """A state with this biomass in each area. This and the next three step a single future, for the Mesa model."""
        return self.stock.state_at(self._column(stocks), self.average.capacities)

    def advance(self, state: Floats, catch: Mapping[str, float], year: int | None) -> Floats:
        following = np.empty_like(state)
        self.stock.advance(self.model.parameters, self.conditions(year), state, self._column(catch), following)
        return following

    def landable(self, state: Floats, wanted: Mapping[str, float], year: int) -> dict[str, float]:
        """What is caught in each area when this is aimed at."""
        catch = self._column(wanted)
        if self.stock.LIMITS_CATCH:
            self.stock.advance(self.model.parameters, self.conditions(year), state, catch, np.empty_like(state))
        return dict(zip(self.scenario.capacities, catch[:, 0].tolist(), strict=True))

    def stocks_of(self, state: Floats) -> dict[str, float]:
        biomass = np.empty_like(self.model.capacities)
        self.stock.biomass(self.model.parameters, state, biomass)
        return dict(zip(self.scenario.capacities, biomass[:, 0].tolist(), strict=True))

    def _column(self, by_area: Mapping[str, float]) -> Floats:
        return np.array([[by_area.get(area, 0)] for area in self.scenario.capacities], dtype=float)

    def _factors(self, name: str) -> Floats:
        if not (factors := getattr(self.scenario.uncertainty, name, ())):
            return np.ones(self.count)
        return np.array(factors, float)[(self.chunk * CHUNK + np.arange(self.count)) % len(factors)]

    def _by_area(self, by_species: Floats) -> Floats:
        """The areas of one species share their luck."""
        sharing = len(self.scenario.capacities) // len(self.scenario.species)
        return np.repeat(by_species, sharing, axis=1) if sharing > 1 else by_species

    def _noise(self, purpose: str, size: float) -> Floats:
        return self.draws(purpose, size, self.scenario.years if size else 1)

    def draws(self, purpose: str, size: float, years: int) -> Floats:
        """Of [year, species, future]. Each family of scenarios keeps the order of draws that its seeds have had."""
        if not size:
            return np.zeros((years, len(self.scenario.species), self.count))
        if not isinstance(self.scenario, Classic):
            draws = normal_draws(self.seed, self.stream + purpose, years * CHUNK, self.chunk)
            return np.ascontiguousarray(draws.reshape(years, 1, CHUNK)[..., : self.count])
        purposes = (f"{self.stream}{purpose} {species}" for species in self.scenario.species)
        by_future = np.array([normal_draws(self.seed, own, self.count * years, self.chunk) for own in purposes])
        return np.ascontiguousarray(by_future.reshape(-1, self.count, years).transpose(2, 0, 1))


class Course:
    """The states of a single future, worked out from its catches. Records hold no more than those and the biomass."""

    def __init__(self, future: Futures) -> None:
        self._future, self.states = future, [future.model.first_state]
        self._signs = np.empty((future.scenario.years + 1, len(SIGNS), *future.model.capacities.shape))
        self._monitor()

    def add_year(self, catch: Mapping[str, float]) -> None:
        self.states.append(self._future.advance(self.states[-1], catch, len(self.states)))
        self._monitor()

    def signs(self) -> Floats:
        return self._signs[: len(self.states) if self._future.stock.life_history else 0]

    def _monitor(self) -> None:
        if self._future.stock.life_history:
            self._future.stock.monitor(
                self._future.model.parameters, self.states[-1], self._signs[len(self.states) - 1]
            )


def assessment_of(ledger: Ledger, seed: int) -> Assessment:
    """What a game's manager knows now, with no Mesa model."""
    return Futures(ledger.scenario, seed).assessment().follow(ledger.records)
