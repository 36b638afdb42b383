"""Runs of `grounds`, for its tests."""

import numpy as np

from fishbanks.fishery.grounds.batch import history, run_compiled
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.settings.base import changed

SEEDS = range(20)
MIDDLE = "10,5,19,14"
SMALL = {"width": 9, "height": 6, "boats": 14, "trips": 6, "years": 7}


def sea(**settings):
    return changed(Grounds(), settings)


def logbooks(**settings):
    return [run_compiled(sea(**settings), seed) for seed in SEEDS]


def histories(**settings):
    return [history(sea(**settings), seed) for seed in SEEDS]


def measured(name, **settings):
    return np.array([logbook.summary()[name] for logbook in logbooks(**settings)])
