"""Stocks to try: the outside check, awkward ones, and random ones."""

import numpy as np

from fishbanks.stocks.ages.presets import PRESETS
from tests.stocks.ages.plain import Plain


def ogives(maturity, selectivity):
    names = ("maturity_50", "maturity_95", "selectivity_50", "selectivity_95")
    return dict(zip(names, (*maturity, *selectivity), strict=True))


# The operating model of Li et al. 2021, doi:10.7755/FB.119.2-3.5.
NOAA = {"max_age": 12, "M": 0.2, "linf": 800, "k": 0.18, "t0": -1.36, "weight_a": 2.5e-11, "weight_b": 3}
NOAA |= {"steepness": 0.75, **ogives((2.25, 3.23147966), (2, 4.94443898))}
AWKWARD = {
    "steepness 1": {"steepness": 1},
    "hardly any steepness": {"steepness": 0.2001},
    "two ages": {"max_age": 2},
    "knife-edge": ogives((3.5, 3.5001), (2.5, 2.5001)),
    "caught long after it spawns": ogives((2, 3), (12, 13)),
    "caught long before it spawns": ogives((8, 9), (-5, -4)),
    "never fully selected": ogives((2, 3), (40, 70)),
    "short-lived": {"M": 2.5, "k": 2},
    # The second peak is the higher.
    "two peaks": {"steepness": 0.59, "M": 0.4, "k": 0.01, "t0": -0.6, **ogives((2.3, 3.6), (6.6, 6.8))},
}


def random_stock(seed):
    draw = np.random.default_rng(seed).uniform
    oldest, mature, chosen = int(draw(2, 40)), draw(0, 0.6), draw(0, 0.9)
    growth = {"linf": draw(10, 300), "k": draw(0.03, 1), "t0": draw(-3, 0.95), "weight_b": draw(2, 4)}
    curves = ogives(*((share * oldest, share * oldest + draw(0.05, 6)) for share in (mature, chosen)))
    return {
        "max_age": oldest,
        "M": 10 ** draw(-1.7, 0),
        "steepness": draw(0.21, 1),
        "r0": draw(1, 1e9),
        **growth,
        **curves,
    }


def plain_of(settings):
    return Plain({"r0": 1e6, **PRESETS[settings.get("preset", "cod")], **settings})
