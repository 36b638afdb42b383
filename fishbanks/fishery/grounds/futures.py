"""Many futures of `grounds` under a rule, for `compare`: the closed loop of every yearly stock, with boats in it."""

from dataclasses import dataclass, field

import numpy as np

from fishbanks.fishery.futures import Futures
from fishbanks.fishery.grounds.batch import Sea
from fishbanks.fishery.grounds.logbook import CATCH, PROFIT
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.grounds.total_catch import landed
from fishbanks.management.closed_loop import Paths
from fishbanks.management.estimation.advising import EstimatedPaths, EstimatingRule
from fishbanks.management.estimation.estimator import ESTIMATE, Estimator
from fishbanks.management.rules._ready import ReadyRule
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.noise import CHUNK
from fishbanks.settings.base import HUGE
from fishbanks.stocks.base import Conditions, Stock

# The boats, cells and trips of all the seas that run side by side, which bounds their memory.
MAX_SIDE_BY_SIDE = 100_000


class FleetPaths(EstimatedPaths):
    profits: Floats  # [year, future]


@dataclass(frozen=True)
class GroundsFutures(Futures):
    """`scenario` is the well-mixed sea, which gives the survey and the reference points. The truth is `grounds`."""

    grounds: Grounds = field(kw_only=True)

    def run(self, rule: ReadyRule, reused: Paths | None = None) -> FleetPaths:
        grounds, paths = self.grounds, FleetPaths(*(reused or self.new_paths(self.count)))
        size = grounds.boats + grounds.width * grounds.height + grounds.trips * grounds.years
        paths.profits, at_once = np.empty((grounds.years, self.count)), max(1, MAX_SIDE_BY_SIDE // size)
        if self.knowledge:
            paths.estimates = np.zeros(self.knowledge.is_missed.shape, ESTIMATE)
        with rule.seeded(self.seed, self.stream, self.chunk):
            for first in range(0, self.count, at_once):
                self._run_some(rule, slice(first, min(first + at_once, self.count)), paths)
        return paths

    def _run_some(self, rule: ReadyRule, some: slice, paths: FleetPaths) -> None:
        numbers, trips = range(self.chunk * CHUNK, (self.chunk + 1) * CHUNK)[some], self.grounds.trips
        seas = [Sea(self.grounds, self.seed, number, self.stream) for number in numbers]

        def advance(stock: object, year: Conditions, state: Floats, catch: Floats, following: Floats) -> None:
            """`catch` comes as what is allowed, and is lowered to what the boats land, which the manager then sees."""
            for future, sea in enumerate(seas):
                sea.fish_trips(trips, allowed := float(catch[0, future]))
                catch[0, future] = landed(sea.totals[sea.trip - trips : sea.trip, CATCH].tolist(), allowed)
                following[0, future] = sea.stock

        # The stock regrows between trips, so a year's catch may pass the stock that it began with.
        model, own = self.model._replace(max_catch_fraction=HUGE), self.new_paths(len(seas))
        by_future = ("first_state", "rates", "survey_noise", "catch_noise")
        model = model._replace(**{name: getattr(model, name)[..., some].copy() for name in by_future})
        estimator = Estimator(self.knowledge.of(some)) if self.knowledge else None
        (EstimatingRule.of(rule, estimator) if estimator else rule).run_in_python(advance, Stock.biomass, model, own)
        if estimator and paths.estimates is not None:
            paths.estimates[..., some] = estimator.estimates
        for whole, part in zip((paths.biomass, *paths.archive), (own.biomass, *own.archive), strict=True):
            whole[..., some] = part
        paths.profits[:, some] = np.transpose([sea.totals[:, PROFIT].reshape(-1, trips).sum(axis=1) for sea in seas])
