"""Rules over the same futures: their indicators with intervals, and which rules are beaten."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishbanks.management.indicators import AMOUNTS, CATCH, CHANCES, TERMS, first_year_of
from fishbanks.management.rules._ready import ReadyRule
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.workers import Workers
from fishbanks.studies.compare.scoring import ChunkJob, Tally, Trajectories, quantiles

LEVELS = (0.05, 0.5, 0.95)
Z_90 = 1.6448536269514722
MONEY = ("profit", "present_value")


class Estimate(NamedTuple):
    """An amount's mean, and its 5%, 50% and 95% points among the futures. Or a chance, and its 90% interval."""

    value: float
    low: float = math.nan
    median: float = math.nan
    high: float = math.nan


def chance(share: float, futures: int) -> Estimate:
    """With Wilson's interval, which is a little wide for a share of years, since those vary less."""
    pull = Z_90**2 / futures
    half = math.sqrt(max(0.0, pull * share * (1 - share)) + pull**2 / 4)
    low, high = (share + pull / 2 - half) / (1 + pull), (share + pull / 2 + half) / (1 + pull)
    return Estimate(share, low if share > 0 else 0.0, math.nan, high if share < 1 else 1.0)


@dataclass
class Outcome:
    """One rule's tallies, added up in the order of the chunks."""

    rule: ReadyRule
    futures: int
    sums: Floats
    counts: Floats
    final_stock: float = 0.0
    amounts: list[Floats] = field(default_factory=list)
    trajectories: Trajectories | None = None
    errors: dict[str, Floats] = field(default_factory=dict)

    def add(self, tally: Tally) -> None:
        self.sums += tally.sums
        self.counts += tally.counts
        self.final_stock += tally.final_stock
        self.trajectories = self.trajectories or tally.trajectories
        self.errors = {name: self.errors.get(name, 0) + sums for name, sums in tally.errors.items()}
        if tally.amounts is not None:
            self.amounts.append(tally.amounts)

    @cached_property
    def below_limit(self) -> list[float]:
        """How many futures end each year below Blim."""
        return list(self.counts[0, 1:].tolist())

    def mean_catch(self, term: str) -> float:
        return self.sums.item(TERMS.index(term), CATCH) / self.futures

    def risk(self, term: str) -> float:
        """Risk 3: the largest yearly chance of a stock below Blim."""
        years = years_of(term, len(self.below_limit))
        return max(self.below_limit[years.start : years.stop]) / self.futures

    def estimates(self, has_prices: bool) -> dict[str, dict[str, Estimate]]:
        """By term and indicator."""
        spreads, by_term = quantiles(np.concatenate(self.amounts, axis=-1), LEVELS).T.tolist(), {}
        for place, term in enumerate(TERMS):
            if not (years := years_of(term, len(self.below_limit))):
                continue
            means = dict(zip(AMOUNTS + CHANCES, (self.sums[place] / self.futures).tolist(), strict=True))
            row = {name: Estimate(means[name], *spreads[at][place]) for at, name in enumerate(AMOUNTS)}
            risk1 = sum(self.below_limit[years.start : years.stop]) / (len(years) * self.futures)
            shares = {name: means[name] for name in ("closure", "kobe_green", "collapse")}
            shares |= {"risk1": risk1, "risk2": means["risk2"], "risk3": self.risk(term)}
            row |= {name: chance(share, self.futures) for name, share in shares.items()}
            by_term[term] = {name: value for name, value in row.items() if has_prices or name not in MONEY}
        rebuilt = self.counts[1] / self.futures
        low, median, high = (float(np.argmax(rebuilt >= at)) if rebuilt[-1] >= at else math.inf for at in LEVELS)
        by_term["all"] |= {
            "final_stock": Estimate(self.final_stock / self.futures),
            "rebuilt": chance(float(rebuilt[-1]), self.futures),
            "years_to_rebuild": Estimate(median, low, median, high),  # Endless if half never get there.
        }
        return by_term


def years_of(term: str, years: int) -> range:
    """Counted from 0."""
    place = TERMS.index(term)
    return range(years) if term == "all" else range(first_year_of(place, years), first_year_of(place + 1, years))


def outcomes_of(job: ChunkJob, workers: Workers, advance: Callable[[], None] = lambda: None) -> list[Outcome]:
    """`advance` is called after each chunk."""
    np.empty(2**21)  # Having freed one large block, glibc keeps each chunk's memory for the next: a third quicker.
    shape, counts = (len(TERMS), len(AMOUNTS + CHANCES)), (2, job.scenario.years + 1)
    outcomes = [Outcome(rule, job.replicates, np.zeros(shape), np.zeros(counts)) for rule in job.rules]
    for tallies in workers.in_order(job, range(job.chunks)):
        for outcome, tally in zip(outcomes, tallies, strict=True):
            outcome.add(tally)
        advance()
    return outcomes


def clear_leads(one: Outcome, other: Outcome, term: str) -> tuple[bool, bool]:
    """Whether `one` has more catch by over 0.5%, and whether it has less risk by more than chance explains."""
    # On the arcsine scale a chance has the standard error 1/√(4n), whatever its size.
    gap = math.asin(math.sqrt(other.risk(term))) - math.asin(math.sqrt(one.risk(term)))
    return one.mean_catch(term) > 1.005 * other.mean_catch(term), gap > Z_90 / math.sqrt(2 * one.futures)


def beaten_by(outcomes: Sequence[Outcome], term: str) -> list[list[int]]:
    """For each rule, the places of those with no less catch and no more risk, and a clear lead. Clearest first."""

    def winners(loser: Outcome) -> list[int]:
        leads = {
            place: (sum(clear_leads(outcome, loser, term)), outcome.mean_catch(term))
            for place, outcome in enumerate(outcomes)
            if outcome.mean_catch(term) >= loser.mean_catch(term) and outcome.risk(term) <= loser.risk(term)
        }
        return sorted((place for place in leads if leads[place][0]), key=leads.__getitem__, reverse=True)

    return [winners(outcome) for outcome in outcomes]
