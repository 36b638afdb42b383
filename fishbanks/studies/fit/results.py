"""What a fit finds, in the units of the data, and as a scenario whose futures start where the data end."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np

from fishbanks.errors import InputError
from fishbanks.files.numbers import percent
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.numerics.compiling import Floats
from fishbanks.settings.base import changed
from fishbanks.studies.fit.problem import GROWTHS, LEVEL
from fishbanks.studies.fit.process_error.priors import Prior
from fishbanks.studies.fit.profile import Profile

TAILS = ((1 - LEVEL) / 2, (1 + LEVEL) / 2)
MOST_STOCKS = 5000  # In a scenario's lists.


@dataclass(frozen=True)
class Estimate:
    """A number or a series. `draws[0]` is the best fit's, and each of the others a bootstrap's.

    Of a posterior, `draws[0]` is the median of the others.
    """

    draws: Floats

    @classmethod
    def of_posterior(cls, draws: Floats) -> Self:
        return cls(np.concatenate([np.median(draws, axis=0, keepdims=True), draws]))

    @property
    def best(self) -> Floats:
        return np.asarray(self.draws[0])

    @property
    def interval(self) -> Floats:
        """The low and the high percentile of the other draws, or NaN without any."""
        if len(self.draws) == 1:
            return np.full((2, *self.best.shape), np.nan)
        return np.asarray(np.quantile(self.draws[1:], TAILS, axis=0))


@dataclass(frozen=True)
class IndexFit:
    """One index by years, with NaN in its gaps. `expected` is q·B, and a residual is ln(observed / expected)."""

    name: str
    q: float
    sd: float
    observed: Floats
    expected: Estimate
    residuals: Floats


@dataclass(frozen=True)
class History:
    """B is at the start of each year and after the last catch, so it has one more item than F = catch / B."""

    stock: Estimate
    b_over_bmsy: Estimate
    f_over_fmsy: Estimate


@dataclass(frozen=True)
class Marginal:
    prior: Prior
    posterior: Estimate

    @property
    def prior_share(self) -> float | None:
        """The posterior's variance over the prior's, in logs.

        If a lognormal prior's median moves, the posterior's mean log moves by this share of the way.
        """
        if self.prior.is_fixed:
            return None
        before = self.prior.log_quantiles(np.linspace(0, 1, 4001)[1::2])
        return float(np.log(self.posterior.draws[1:]).var() / before.var())


@dataclass(frozen=True)
class Posterior:
    """What only a fit with process error has. `convergence` has R-hat and the effective sample size by name."""

    marginals: dict[str, Marginal]
    process_errors: Estimate
    chains: int
    convergence: dict[str, tuple[float, float]]
    divergences: int
    has_mixed: bool


@dataclass(frozen=True)
class Fit:
    """If the data cannot tell K, or the optimum is absurd, `estimates` is empty and `history` is None.

    `estimates` has r, K, msy, bmsy, fmsy, stock, b_over_k, b_over_bmsy and f_over_fmsy, with pella_shape and
    start_over_k if they were fitted. `stock` and its ratios are after the last catch, and F is the last year's.
    With process error it has process_sd too, and there is a `posterior` in place of `nll` and `profiles`.
    `peels` has the histories of shorter fits, by the number of years that each lacks.
    """

    growth: str
    catch: Floats
    nll: float | None
    estimates: dict[str, Estimate]
    history: History | None
    indices: tuple[IndexFit, ...]
    profiles: dict[str, Profile]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    posterior: Posterior | None = None
    peels: dict[int, History] = field(default_factory=dict)

    @property
    def converged(self) -> bool:
        return bool(self.estimates)

    @property
    def observation_sd(self) -> float:
        """The root mean square of all residuals. Process error takes up part of those, so it is then that of τ."""
        if self.posterior is None:
            return float(np.sqrt(np.nanmean(np.square([index.residuals for index in self.indices]))))
        sds = [self.posterior.marginals[f"observation_sd.{index.name}"].posterior for index in self.indices]
        counts = [np.isfinite(index.observed).sum() for index in self.indices]
        return float(np.sqrt(np.average([np.square(sd.draws[1:]).mean() for sd in sds], weights=counts)))

    @property
    def mohns_rho(self) -> dict[str, float]:
        """The mean of shorter fit / whole fit − 1, each in the shorter fit's last year of catch."""
        rhos = {}
        for name, whole in vars(self.history).items() if self.peels else ():
            ends = ((getattr(peel, name).best, len(self.catch) - 1 - years) for years, peel in self.peels.items())
            # A year without a catch has no F to revise.
            if changes := [best[last] / whole.best[last] - 1 for best, last in ends if whole.best[last]]:
                rhos[name] = float(np.mean(changes))
        return rhos


def status_in_words(fit: Fit, last_year: int) -> str | None:
    """Today's status of the stock."""
    if not fit.converged:
        return None
    stock, fishing = fit.estimates["b_over_bmsy"], fit.estimates["f_over_fmsy"]
    size = "below" if stock.best < 1 else "above"
    pace = "above Fmsy, which is overfishing" if fishing.best > 1 else "below Fmsy, which is not overfishing"
    return (
        f"After the catch of {last_year} the stock is at {float(fit.estimates['b_over_k'].best):.0%} of its unfished"
        f" size, {size} the size that gives the most catch{_agreement(fit, stock)}."
        f" Fishing in {last_year} was {pace}{_agreement(fit, fishing)}."
    )


def _agreement(fit: Fit, ratio: Estimate) -> str:
    """How many draws lie on the same side of 1 as the best fit."""
    agree = (ratio.draws[1:] > 1) == (ratio.best > 1)
    if fit.posterior:
        return f" (probability {percent(min(agree.mean(), 0.999))})"
    return f" ({agree.sum():,} of {len(agree):,} bootstraps agree)" if len(agree) else ""


_ESTIMATE_OF_SETTING = {"r": "r", "K": "K", "start": "stock", "pella_shape": "pella_shape"}


def fitted_scenario(fit: Fit) -> Managed:
    """The best fit, with each other draw as factors on it. A fit without estimates raises InputError."""
    if not fit.converged:
        raise InputError(f"This fit gives no scenario. {fit.warnings[0]}")
    fitted = {key: fit.estimates[name] for key, name in _ESTIMATE_OF_SETTING.items() if name in fit.estimates}
    settings = {
        "growth": GROWTHS[fit.growth],
        **{key: float(estimate.best) for key, estimate in fitted.items()},
        "last_catch": float(fit.catch[-1]),
        "observation_sd": fit.observation_sd,
        "price": 0,
        "warnings": list(fit.warnings),
        "uncertainty": {key: _factors(estimate) for key, estimate in fitted.items()},
    }
    if fit.posterior:  # All futures share one σ, and its root mean square keeps their variance.
        settings |= {
            "process_sd": 0,
            "noise_sd": float(np.sqrt(np.square(fit.estimates["process_sd"].draws[1:]).mean())),
        }
    try:
        return changed(Managed(), settings)
    except InputError as error:
        raise InputError(f"This fit is beyond a scenario's limits: {error} Check the data and their units.") from None


def _factors(estimate: Estimate) -> list[float]:
    # A bootstrap's stock may be all but gone, and a factor has limits.
    return [float(f"{factor:.5g}") for factor in np.clip(estimate.draws[:MOST_STOCKS] / estimate.best, 1e-6, 1e6)]
