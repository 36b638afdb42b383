"""The sampler, held to importance sampling, to Meyer and Millar's albacore, and its diagnostics to formulas."""

import re
import shlex
from pathlib import Path

import numpy as np
import pytest
from scipy import signal, stats

import fishbanks
from fishbanks.studies.fit.process_error.convergence import effective_size, r_hat
from fishbanks.studies.fit.process_error.fitting import fit_with_process_error
from tests.public_data import public_file

MANUAL = Path(__file__).parents[3] / "docs" / "study" / "process-error.md"
CATCH = np.array([60, 110, 150, 170, 120, 60, 30, 30.0])
NAN = np.nan
INDICES = {"a": np.array([9, 7, NAN, 6, 3.5, 4, 3, 5, 5.5]), "b": np.array([NAN, NAN, 70, 40, NAN, 45, 35, NAN, NAN])}
# Every family, with bounds that bind.
PRIORS = {
    "r": "gamma:shape=4,rate=10,high=0.6",
    "K": "uniform:low=600,high=1500",
    "start_over_k": "lognormal:from=0.6,to=1.1",
    "pella_shape": "loguniform:low=0.3,high=3",
    "process_variance": "inverse-gamma:shape=3,rate=0.04",
    "observation_sd": "lognormal:median=0.35,sd=0.2",
    "observation_sd.b": 0.3,
    "q.a": "lognormal:median=0.01,sd=0.3",
    "q.b": "inverse-gamma:shape=12,rate=1",
    "b_over_k": "within:low=0.1,high=1.1",
}


def weighted_prior_draws(growth, size=400_000):
    """Stocks simulated from those priors, each weighted by the likelihood of the indices."""
    rng = np.random.default_rng(0)
    r, K = rng.gamma(4, 1 / 10, size), rng.uniform(600, 1500, size)
    start = rng.lognormal(np.log(0.6 * 1.1) / 2, np.log(1.1 / 0.6) / 3.92, size)
    shape, sigma = np.exp(rng.uniform(np.log(0.3), np.log(3), size)), rng.gamma(3, 1 / 0.04, size) ** -0.5
    q = {"a": rng.lognormal(np.log(0.01), 0.3, size), "b": 1 / rng.gamma(12, 1, size)}
    tau = {"a": rng.lognormal(np.log(0.35), 0.2, size), "b": 0.3}
    weights, expected = 1.0 * (r < 0.6), start
    for year, catch in enumerate([*CATCH, 0]):
        P = expected * rng.lognormal(0, sigma)
        weights *= (P > 0.1) & (P < 1.1)
        P = P.clip(0.1, 1.1)
        for name, index in INDICES.items():
            if not np.isnan(index[year]):
                weights *= stats.norm.pdf(np.log(index[year] / (q[name] * K * P)), scale=tau[name])
        expected = P + (r / shape * P * (1 - P**shape) if growth == "pella" else -r * P * np.log(P)) - catch / K
    draws = {"r": r, "K": K, "start_over_k": start, "process_sd": sigma, "q.a": q["a"], "q.b": q["b"], "b_over_k": P}
    return draws | {"observation_sd.a": tau["a"]} | ({"pella_shape": shape} if growth == "pella" else {}), weights


@pytest.mark.parametrize("growth", ["pella", "fox"])
def test_the_posterior_is_that_of_importance_sampling(growth):
    priors = {name: text for name, text in PRIORS.items() if growth == "pella" or name != "pella_shape"}
    fit = fit_with_process_error(CATCH, INDICES, growth, "free", priors=priors, peels=0)
    draws, weights = weighted_prior_draws(growth)
    assert weights.sum() ** 2 / np.square(weights).sum() > 4000
    for name, values in draws.items():
        points = np.quantile(fit.posterior.marginals[name].posterior.draws[1:], [0.05, 0.5, 0.95])
        below = [np.average(values < point, weights=weights) for point in points]
        assert np.all(np.abs(np.subtract(below, [0.05, 0.5, 0.95])) < [0.015, 0.03, 0.015]), (name, below)


@pytest.mark.parametrize("seed", [0, 1])
def test_the_manuals_albacore_command_gives_the_published_models_posterior(seed):
    """The medians are those of NOAA-FIMS/FIMS's refit, and the rest from separate Metropolis runs."""
    command = re.search(r"fishbanks fit albacore.*?[^\\]\n", MANUAL.read_text("utf-8"), re.S)[0]
    priors = dict(word.split("=", 1) for word in shlex.split(command) if "=" in word)
    data = public_file("albacore_south_atlantic.csv")
    fit = fishbanks.fit(data, process_error=True, priors=priors, seed=seed, retrospective=0)
    medians, means = ([each[name] for name in ("r", "K", "msy")] for each in (fit.options, fit.options["means"]))
    assert medians == pytest.approx([0.2938, 266.2, 19.6], rel=0.03)
    assert means == pytest.approx([0.300, 275, 19.4], rel=0.03)
    index = fit.options["indices"][0]
    assert index["q"] == pytest.approx(0.2390, rel=0.03)
    assert [fit.summary["process_sd"] ** 2, index["sd"] ** 2] == pytest.approx([0.00266, 0.0115], rel=0.06)
    assert fit.options["intervals"]["r"] == pytest.approx([0.149, 0.487], rel=0.05)
    assert (fit.options["converged"], fit.options["warnings"]) == (True, [])


@pytest.mark.parametrize("lasting", [0, 0.9])
def test_the_effective_size_of_an_autoregression_is_its_formula(lasting):
    draws = signal.lfilter([1], [1, -lasting], np.random.default_rng(0).standard_normal((4, 100_000)))
    assert effective_size(draws) == pytest.approx(draws.size * (1 - lasting) / (1 + lasting), rel=0.1)
    assert r_hat(draws) < 1.005


@pytest.mark.parametrize(
    "spoil",
    [
        lambda draws: draws + np.c_[[0, 0, 0, 1]],
        lambda draws: draws * np.c_[[1, 1, 1, 3]],
        lambda draws: draws + np.linspace(0, 2, 1000),
        lambda draws: 0 * draws + np.c_[[0, 1, 2, 3]],
    ],
    ids=["apart", "wider", "all drifting alike", "stuck"],
)
def test_r_hat_sees_chains_that_disagree(spoil):
    assert r_hat(spoil(np.random.default_rng(0).standard_normal((4, 1000)))) > 1.05
