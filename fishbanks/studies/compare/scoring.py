"""One chunk of futures under each rule, boiled down to what a comparison needs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from fishbanks.errors import InputError
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.grounds.futures import FleetPaths, GroundsFutures
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.builtin import Yearly
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management import indicators
from fishbanks.management.closed_loop import Paths
from fishbanks.management.estimation.advising import estimates_in
from fishbanks.management.indicators import Criteria, Totals
from fishbanks.management.rules._ready import ReadyRule
from fishbanks.numerics.compiling import Floats, Records
from fishbanks.numerics.fast import aligned, ranked
from fishbanks.numerics.noise import CHUNK
from fishbanks.numerics.workers import with_idle_threads
from fishbanks.stocks.base import SPAWNERS

# Means and chances use every future. Quantiles use at most this many, so that memory has a bound.
QUANTILE_FUTURES = 20 * CHUNK
RIBBON_LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
SINGLE_FUTURES = 40
Compared = Yearly | Grounds
# What a manager estimates, and is held against the truth.
COMPARED = ("stock", "K", "msy", "fmsy")


@dataclass(frozen=True)
class Trajectories:
    """What the pictures show. Ribbons have a row for each of `RIBBON_LEVELS`, the rest a column for each future."""

    stock_ribbon: Floats
    catch_ribbon: Floats
    stocks: Floats
    catches: Floats
    capacities: Floats
    bmsy: Floats
    msy: Floats
    # If the manager estimates: of the stock, and of each reference point over its true value.
    estimate_ribbons: dict[str, Floats] = field(default_factory=dict, kw_only=True)


@dataclass
class Tally:
    """Sums over a chunk's futures, and each future's own amounts if quantiles need them."""

    sums: Floats  # By term and indicator.
    counts: Floats  # For the start and each year: the futures below Blim, and those that have reached Bmsy.
    final_stock: float
    amounts: Floats | None = None  # By term, amount and future.
    trajectories: Trajectories | None = None
    errors: dict[str, Floats] = field(default_factory=dict)  # Of a manager's estimates, by year.


def quantiles(values: Floats, levels: Sequence[float]) -> Floats:
    """Along the last axis, with the levels first: the smallest value that has that share at or below it."""
    ranks = np.array([math.ceil(level * values.shape[-1] - 1e-9) - 1 for level in levels], np.int64)
    return ranked(values.reshape(-1, values.shape[-1]), ranks).reshape(len(levels), *values.shape[:-1])


def criteria_of(futures: Futures) -> Criteria:
    scenario, year = futures.scenario, futures.average
    capacities = year.capacities.sum(axis=0) * year.capacity_factor
    money = scenario.price, 0.0 if isinstance(scenario, Classic) else scenario.break_even, scenario.discount
    return Criteria(capacities, *futures.msy_points(), scenario.limit, scenario.collapse, *map(float, money))


def totals_of(futures: Futures, paths: Paths) -> Totals:
    by_species = paths.biomass, paths.archive.advice, paths.archive.catch
    is_one = paths.biomass.shape[1] == 1
    stocks, advice, catch = (part.reshape(len(part), -1) if is_one else part.sum(axis=1) for part in by_species)
    capacities, profits = futures.average.capacities, np.empty((0, 0))
    weakest = stocks if is_one else (paths.biomass / capacities).min(axis=1) * capacities.sum(axis=0)
    if life := futures.stock.life_history:
        weakest = paths.signs[:, SPAWNERS].sum(axis=1) / life.spawning_share
    if isinstance(futures.scenario, Classic):
        profits = futures.scenario.effort_and_profit(paths.area_biomass[:-1], paths.area_catch[1:])[1].sum(axis=1)
    elif isinstance(paths, FleetPaths):
        profits = paths.profits
    return Totals(stocks, weakest, advice, catch, profits)


def new_terms() -> Records:
    return aligned(len(indicators.TERMS) * indicators.TERM.itemsize // 8).view(indicators.TERM)


def score(criteria: Criteria, rule: ReadyRule, paths: Totals, terms: Records) -> Tally:
    """Each future's own scores are left in `terms`."""
    sums, counts, final_stock, is_finite = indicators.tally(criteria, paths, terms)
    if not is_finite:
        raise InputError(
            f"Under {rule.text}, the advice or the stock grows past what a number can hold."
            " Lower the rule's growth or gain, r, process_sd or years."
        )
    return Tally(sums, counts, final_stock)


@dataclass(frozen=True)
class ChunkJob:
    """Called with a chunk's number, on a thread or on a cluster's worker."""

    scenario: Compared
    rules: Sequence[ReadyRule]
    seed: int
    replicates: int
    stream: str = ""
    is_brief: bool = False  # Only means and chances.

    @property
    def chunks(self) -> int:
        return -(-self.replicates // CHUNK)

    def __call__(self, chunk: int) -> list[Tally]:
        which = self.seed, min(CHUNK, self.replicates - chunk * CHUNK), chunk, self.stream
        if isinstance(self.scenario, Grounds):
            futures: Futures = GroundsFutures(self.scenario.well_mixed, *which, grounds=self.scenario)
        else:
            futures = Futures(self.scenario, *which)
        is_kept = not self.is_brief and chunk * CHUNK < QUANTILE_FUTURES
        criteria, waiting, tallies = criteria_of(futures), enumerate(self.rules), dict[int, Tally]()

        def work() -> None:
            paths, terms = None, new_terms()
            for place, rule in waiting:
                totals = totals_of(futures, paths := futures.run(rule, paths))
                tallies[place] = tally = score(criteria, rule, totals, terms)
                if is_kept:
                    tally.amounts = terms["scores"][:, : len(indicators.AMOUNTS), : futures.count].copy()
                    tally.trajectories = None if chunk else _trajectories(criteria, totals)
                if (estimates := estimates_in(paths)) is not None and not self.is_brief:
                    _add_estimates(tally, estimates, criteria, totals)

        with_idle_threads(work)
        return [tallies[place] for place in range(len(self.rules))]


def _trajectories(criteria: Criteria, paths: Totals) -> Trajectories:
    singles = paths.stocks, paths.catch[1:], criteria.capacities, criteria.bmsy, criteria.msy
    ribbons = quantiles(paths.stocks, RIBBON_LEVELS), quantiles(paths.catch[1:], RIBBON_LEVELS)
    return Trajectories(*ribbons, *(values[..., :SINGLE_FUTURES].copy() for values in singles))


def _add_estimates(tally: Tally, estimates: Records, criteria: Criteria, paths: Totals) -> None:
    """Errors are sums of ln(estimate / truth). A collapsed stock's would swamp those of the `standing` ones."""
    stock, K, msy, bmsy = (
        estimates[name][: len(paths.stocks) - 1].sum(axis=1) for name in ("stock", "K", "msy", "bmsy")
    )
    is_standing = paths.stocks[:-1] > max(criteria.collapse, 1e-9) * criteria.capacities
    ratios = {
        "stock": stock / np.where(is_standing, paths.stocks[:-1], stock),
        "K": K / criteria.capacities,
        "msy": msy / criteria.msy,
        "fmsy": (msy / bmsy) / (criteria.msy / criteria.bmsy),
    }
    errors = {name: np.log(ratio) for name, ratio in ratios.items()}
    errors |= {"stock_miss": abs(errors["stock"]), "standing": is_standing * 1.0}
    errors["failed"] = estimates["has_failed"][: len(stock)].mean(axis=1)
    tally.errors = {name: values.sum(axis=1) for name, values in errors.items()}
    if tally.trajectories:
        shown = {"estimated_stock": stock} | {f"{name}_over_true": ratios[name] for name in COMPARED[1:]}
        ribbons = {name: quantiles(values, RIBBON_LEVELS) for name, values in shown.items()}
        tally.trajectories = replace(tally.trajectories, estimate_ribbons=ribbons)
