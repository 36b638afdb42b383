"""Whether the chains converged, and whether the data or the priors gave the answer."""

from collections.abc import Iterator, Mapping

import numpy as np

from fishbanks.files.numbers import rounded
from fishbanks.studies.fit.checks import HARDEST_HARVEST
from fishbanks.studies.fit.fitting import has_runs
from fishbanks.studies.fit.process_error.model import CAPACITY
from fishbanks.studies.fit.process_error.priors import Prior
from fishbanks.studies.fit.process_error.sampling import Sample
from fishbanks.studies.fit.results import Estimate, Marginal

MOST_R_HAT, LEAST_EFFECTIVE_SIZE, MOST_DIVERGENT = 1.01, 400, 0.03
MOSTLY = 0.5
_NO_CONFLICT = (0.01, 0.99)


def marginals_of(drawn: Sample, priors: Mapping[str, Prior]) -> dict[str, Marginal]:
    values = drawn.values | {"b_over_k": np.exp(drawn.points[:, -1])}
    return {name: Marginal(prior, Estimate.of_posterior(values[name])) for name, prior in priors.items()}


def has_mixed(drawn: Sample) -> bool:
    return not any(_failures(drawn))


def doubts(drawn: Sample, marginals: Mapping[str, Marginal]) -> Iterator[str]:
    if failures := list(_failures(drawn)):
        yield (
            f"The chains have not converged: {'; '.join(failures)}. The estimates may change with the seed, so do not"
            " rely on them. Try more --draws, or narrower priors."
        )
    yield from _mostly_prior(marginals)
    for name in ("r", "K"):
        prior, median = marginals[name].prior, float(marginals[name].posterior.best)
        low, high = np.exp(prior.log_quantiles(_NO_CONFLICT))
        if not prior.is_fixed and not low <= median <= high:
            yield (
                f"The data and the prior of {name} disagree: the estimate is {rounded(median)}, and the prior puts 98%"
                f" of its weight within {rounded(low)} to {rounded(high)}. The estimate is a compromise. Check the"
                " prior, and its units."
            )
    taken = np.median(
        drawn.model.catch / np.exp(drawn.points[:, [CAPACITY]] + drawn.points[:, len(drawn.names) : -1]), axis=0
    )
    if taken.max() > HARDEST_HARVEST:
        yield f"One year's catch takes {min(taken.max(), 1):.0%} of the stock, which is unlikely. Check the catches."


def _failures(drawn: Sample) -> Iterator[str]:
    checks, draws = drawn.convergence, len(drawn.points)
    apart, fewest = max(checks, key=lambda name: checks[name][0]), min(checks, key=lambda name: checks[name][1])
    if checks[apart][0] > MOST_R_HAT:
        yield f"R-hat of {apart} is {checks[apart][0]:.3f}, above {MOST_R_HAT}"
    if checks[fewest][1] < LEAST_EFFECTIVE_SIZE:
        yield f"the effective sample size of {fewest} is {checks[fewest][1]:.0f}, below {LEAST_EFFECTIVE_SIZE}"
    if drawn.divergences > MOST_DIVERGENT * draws:
        yield f"{drawn.divergences / draws:.0%} of the sampler's paths diverged"


def _mostly_prior(marginals: Mapping[str, Marginal]) -> Iterator[str]:
    shares = {name: share for name in ("r", "K") if (share := marginals[name].prior_share or 0) > MOSTLY}
    if shares:
        kept = " and ".join(f"{min(share, 1):.0%}" for share in shares.values())
        yield (
            f"The answer for {' and '.join(shares)} is mostly the prior: the posterior keeps {kept} of the prior's"
            f" variance. Another prior would give another MSY. Telling more takes an index that falls under large"
            " catches and recovers under small ones."
        )
    if "K" not in shares and _is_open_above(marginals["K"]):
        yield (
            "The data cannot tell K or MSY from above: the largest stocks that the prior allows explain the index about"
            " as well as any. The upper ends of their intervals are mostly the prior."
        )


def _is_open_above(marginal: Marginal) -> bool:
    """Is the likelihood, which is posterior over prior, half as high in the posterior's top 1% as in its top half?"""
    tops = np.array([0.01, 0.5])
    before = marginal.prior.share_above(np.quantile(marginal.posterior.draws[1:], 1 - tops))
    return not marginal.prior.is_fixed and bool(tops[0] * before[1] >= tops[1] * before[0] / 2)


def process_notes(errors: Estimate) -> Iterator[str]:
    """Medians are smoothed, and would run on for years under any model. So each draw is judged by itself."""
    some = errors.draws[1:401]
    if np.mean([has_runs(each) for each in some]) > MOSTLY:
        yield (
            "The process errors run above or below 0 for years on end. The model takes them for independent, so the"
            " stock's productivity may have changed, and the intervals may be too narrow."
        )
