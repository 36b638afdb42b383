"""From data and priors to draws of the posterior, by several chains that start far apart."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from fishbanks.errors import InputError
from fishbanks.numerics.compiling import Floats
from fishbanks.numerics.noise import normal_draws
from fishbanks.studies.fit.process_error.convergence import effective_size, r_hat
from fishbanks.studies.fit.process_error.model import CAPACITY, FIRST_INDEX, Model, log_posterior
from fishbanks.studies.fit.process_error.priors import Prior, fixed
from fishbanks.studies.fit.process_error.sampler import Chain

CHAINS = 4
MOST_STARTS = 500


@dataclass(frozen=True)
class Sample:
    """`chains` is of [chain, draw, axis], in the model's units. Adding `log_units` gives the data's."""

    model: Model
    names: tuple[str, ...]
    log_units: Floats
    chains: Floats
    divergences: int

    @cached_property
    def points(self) -> Floats:
        """In a fixed shuffle, so that the first few, which a scenario or a link takes, are all but independent."""
        points = self.chains.reshape(-1, self.chains.shape[2])
        return points[np.argsort(normal_draws(0, "order of draws", len(points)))]

    @cached_property
    def values(self) -> dict[str, Floats]:
        return {name: np.exp(self.points[:, axis] + self.log_units[axis]) for axis, name in enumerate(self.names)}

    @cached_property
    def stocks(self) -> Floats:
        return np.asarray(self.values["K"][:, None] * np.exp(self.points[:, len(self.names) :]))

    @cached_property
    def convergence(self) -> dict[str, tuple[float, float]]:
        """R-hat and the effective size, of each quantity that is not fixed, and of the last B/K."""
        axes = {name: axis for axis, name in enumerate(self.names)} | {"b_over_k": -1}
        free = {name: self.chains[..., at] for name, at in axes.items() if self.model.low[at] < self.model.high[at]}
        return {name: (r_hat(draws), effective_size(draws)) for name, draws in free.items()}


def sample(
    law: int,
    catch: Floats,
    indices: Mapping[str, Floats],
    priors: Mapping[str, Prior],
    seed: int,
    draws: int,
    chain_done: Callable[[], None],
) -> Sample:
    names: tuple[str, ...] = ("r", "K", "start_over_k", "pella_shape", "process_sd")
    names += tuple(f"{kind}.{name}" for name in indices for kind in ("q", "observation_sd"))
    ordered = [priors.get(name, fixed(1)) for name in names]
    model, log_units = _scaled_model(law, catch, np.log(list(indices.values())), ordered, priors["b_over_k"])
    stretches = []
    for number in range(CHAINS):
        name = f"chain {number} of {len(catch)} years"
        chain = Chain(model, _start(model, ordered, log_units, seed, name), seed, name)
        stretches.append(chain.walk(-(-draws // CHAINS)))
        chain_done()
    chains = np.array([stretch.points for stretch in stretches])
    return Sample(model, names, log_units, chains, sum(stretch.divergences for stretch in stretches))


def _scaled_model(
    law: int, catch: Floats, log_indices: Floats, priors: list[Prior], density: Prior
) -> tuple[Model, Floats]:
    """In units of the largest catch and of each index's mean.

    A chain magnifies the last digit of any number, so all are rounded, and other units then give the same draws.
    """
    means, log_units = np.nanmean(log_indices, axis=1), np.zeros(len(priors))
    log_units[CAPACITY], log_units[FIRST_INDEX::2] = np.log(catch.max()), means - np.log(catch.max())
    terms = np.array([prior.terms for prior in priors])
    terms[:, 0] -= log_units
    bounds = [prior.log_bounds - unit for prior, unit in zip(priors, log_units, strict=True)]
    low, high = np.transpose(bounds + [density.log_bounds] * (len(catch) + 1))
    arrays = catch / catch.max(), log_indices - means[:, None], terms, low, high
    return Model(law, *(np.ascontiguousarray(array.round(8)) for array in arrays)), log_units


def _start(model: Model, priors: list[Prior], log_units: Floats, seed: int, name: str) -> Floats:
    """A draw from the priors, with a steady stock that can give the catches, and each q to suit it."""
    for attempt in range(MOST_STARTS):
        *shares, level = 0.02 + 0.96 * special.ndtr(normal_draws(seed, f"start of {name}", len(priors) + 1, attempt))
        point = np.full(len(model.low), np.log(0.3 + 0.7 * level))
        point[: len(priors)] = [prior.log_quantiles(share) for prior, share in zip(priors, shares, strict=True)]
        point[: len(priors)] -= log_units
        point[FIRST_INDEX : len(priors) : 2] = -point[CAPACITY] - point[-1]
        point = point.round(4).clip(model.low, model.high)
        if np.isfinite(log_posterior(model, point, np.empty_like(point))):
            return point
    raise InputError(
        "The priors leave almost no stock that could give these catches. Check that the prior of K is in the units of"
        " the catch, and well above the largest."
    )
