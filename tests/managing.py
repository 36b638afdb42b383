"""Shorthands for tests of the managed stock."""

import fishbanks

EXACT = {"process_sd": 0, "observation_sd": 0, "implementation_sd": 0, "lag": 0}


def exact_series(rule, **settings):
    """With no noise and no delay. By default r = 0.5 and K = 1000, so MSY = 125, Bmsy = 500 and Fmsy = 0.25."""
    return fishbanks.run("managed", EXACT | settings, rule=rule).tables["series"]


def noisy_series(rule, **settings):
    return fishbanks.run("managed", settings, rule=rule).tables["series"]


def indicators_of(rules, settings=None, **options):
    return [rule["indicators"] for rule in fishbanks.compare("managed", rules, settings, **options).options["rules"]]
