"""Fisheries with known values, in plain Python that shares no code with the product."""

import math
import random

# Harvest rates that rise well past Fmsy and then ease, so that the stock falls and recovers.
TWO_WAY_TRIP = [0.02 * (year + 1) for year in range(17)] + [0.3, 0.22, 0.14] + [0.08] * 7 + [0.12] * 3
ONE_WAY_TRIP = [0.012 * (year + 1) for year in range(25)]


def surplus(growth, stock, r, K, shape):
    if growth == "schaefer":
        return r * stock * (1 - stock / K)
    if growth == "fox":
        return r * stock * math.log(K / stock)
    return r / shape * stock * (1 - (stock / K) ** shape)


def fishery(
    rates=TWO_WAY_TRIP, growth="schaefer", r=0.4, K=10_000, start=1.0, shape=1.0, process_sd=0, lasting=0, seed=0
):
    """The catches, and the stocks at the start of each year and after the last. The log process error is AR(1)."""
    draws = random.Random(f"process {seed}")
    error = draws.gauss(0, process_sd)
    catches, stocks = [], [start * K * math.exp(error)]
    for rate in rates:
        catches.append(round(rate * stocks[-1]))
        error = lasting * error + math.sqrt(1 - lasting**2) * draws.gauss(0, process_sd)
        stocks.append((stocks[-1] + surplus(growth, stocks[-1], r, K, shape) - catches[-1]) * math.exp(error))
    return catches, stocks


def truth_of(catches, stocks, r, K):
    """In Schaefer's model MSY = rK/4, Bmsy = K/2 and Fmsy = r/2."""
    status = {"b_over_bmsy": stocks[-1] / (K / 2), "f_over_fmsy": catches[-1] / stocks[-2] / (r / 2)}
    return {"r": r, "K": K, "msy": r * K / 4, **status}


def survey(stocks, sd, seed=0, q=0.01):
    draws = random.Random(seed)
    return [q * stock * math.exp(draws.gauss(0, sd)) for stock in stocks[:-1]]
