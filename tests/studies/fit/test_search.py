"""The search finds the best fit. A likelihood in plain Python checks the fits that it reports."""

import math
import random

import numpy as np
import pandas as pd
import pytest

import fishbanks
from fishbanks.studies.fit.fitting import fit_stock
from fishbanks.studies.fit.problem import checked_problem
from fishbanks.studies.fit.search import search_upwards
from tests.files.examples import SAVED
from tests.support.simulated import fishery, surplus, survey


def plain_nll(catches, index, r, K):
    stocks = [K]
    for catch in catches[:-1]:
        stocks.append(stocks[-1] + surplus("schaefer", stocks[-1], r, K, 1) - catch)
    errors = np.log(np.divide(index, stocks))
    return np.isfinite(errors).sum() / 2 * (math.log(2 * math.pi * np.nanvar(errors)) + 1)


def test_a_stock_that_barely_survived_before_its_index_began():
    """A separate search reached -3.361, at r = 0.65207 and K = 14,395.9."""
    table = pd.read_csv(SAVED / "best-fit-missed.csv")
    found = fishbanks.fit(table, bootstraps=0).options
    assert found["nll"] <= -3.361
    assert found["nll"] == pytest.approx(plain_nll(table["catch"], table["index"], found["r"], found["K"]), abs=1e-5)
    assert [found["r"], found["K"]] == pytest.approx([0.65207, 14_395.9], rel=0.02)
    assert "several peaks" in found["warnings"][0]


def test_a_free_start_is_no_worse_on_such_a_stock():
    """A separate search reached -1.649 with the start at K."""
    assert fishbanks.fit(SAVED / "free-start-worse.csv", start="free", bootstraps=0).summary["nll"] <= -1.649


@pytest.mark.parametrize(("growth", "seed"), [("schaefer", 0), ("fox", 1)])
def test_a_model_never_fits_worse_than_one_that_it_contains(growth, seed):
    """Hard fishing comes before a noisy index, which makes the peaks narrow."""
    draws = random.Random(f"{growth} {seed}")
    r = draws.uniform(0.3, 0.7)
    rates = [r * (0.5 + 0.5 * math.exp(-year / 4) + 0.2 * math.sin(year / 4)) for year in range(26)]
    catches, stocks = fishery([rate * draws.uniform(0.8, 1.2) for rate in rates], growth=growth, r=r)
    index = np.array([math.nan] * 12 + survey(stocks, 0.2, seed)[12:])
    nll = {
        (law, start): search_upwards(checked_problem(np.array(catches, float), {"index": index}, law, start))[0].cost
        for law in (growth, "pella")
        for start in ("capacity", "free")
    }
    for law in (growth, "pella"):
        assert nll[law, "free"] <= nll[law, "capacity"] + 1e-9
    for start in ("capacity", "free"):
        assert nll["pella", start] <= nll[growth, start] + 1e-4  # The least shape is Fox's to five digits.


def test_pella_becomes_fox():
    catches, stocks = fishery(growth="fox")
    found = fit_stock(catches, {"survey": survey(stocks, 0)}, growth="pella", bootstraps=0)
    assert [found.estimates[name].best for name in ("r", "K")] == pytest.approx([0.4, 10_000], rel=1e-3)


def test_two_indices_of_two_stocks_give_two_peaks():
    """Each has its own σ, so a fit may follow either one closely, and put the other down to noise."""
    catches, small = fishery()
    large = [14_000]
    for catch in catches:
        large.append(large[-1] + surplus("schaefer", large[-1], 0.3, 14_000, 1) - catch)
    indices = {"one": survey(small, 0.05, 1), "two": survey(large, 0.05, 1)}
    assert any("several peaks: r =" in text for text in fit_stock(catches, indices, bootstraps=0).warnings)
