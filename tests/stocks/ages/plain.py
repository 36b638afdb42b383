"""The equations of docs/study/ages.md in plain Python, one age at a time. It shares no code with the product."""

import math
from itertools import pairwise

from scipy.optimize import brentq, minimize_scalar


def logistic(age, half, most):
    return 1 / (1 + 19 ** min(230, -(age - half) / (most - half)))


class Plain:
    def __init__(self, settings):
        self.M, self.h, self.r0 = settings["M"], settings["steepness"], settings["r0"]
        self.ages, self.settings = range(1, settings["max_age"] + 1), settings
        self.w = [settings["weight_a"] * self.length(age) ** settings["weight_b"] for age in self.ages]
        self.m = [logistic(age, settings["maturity_50"], settings["maturity_95"]) for age in self.ages]
        self.s = [logistic(age, settings["selectivity_50"], settings["selectivity_95"]) for age in self.ages]
        self.ssb0 = self.r0 * self.spawners(self.survivorship(0))

    def length(self, age):
        return self.settings["linf"] * (1 - math.exp(-self.settings["k"] * (age - self.settings["t0"])))

    def spawners(self, numbers):
        return sum(N * m * w for N, m, w in zip(numbers, self.m, self.w, strict=True))

    def exploitable(self, numbers):
        return sum(N * s * w for N, s, w in zip(numbers, self.s, self.w, strict=True))

    def caught(self, numbers, F):
        return [N * F * s / (Z := self.M + F * s) * (1 - math.exp(-Z)) for N, s in zip(numbers, self.s, strict=True)]

    def catch(self, numbers, F):
        return sum(fish * w for fish, w in zip(self.caught(numbers, F), self.w, strict=True))

    def mean_length(self, numbers, F):
        first = min(self.settings["selectivity_50"], self.ages[-1])
        measured = [(fish, age) for fish, age in zip(self.caught(numbers, F), self.ages, strict=True) if age >= first]
        return sum(fish * self.length(age) for fish, age in measured) / sum(fish for fish, _ in measured)

    def effort_for(self, numbers, quota):
        if self.catch(numbers, 5) <= quota:
            return 5
        return brentq(lambda F: self.catch(numbers, F) - quota, 0, 5, xtol=1e-300, rtol=1e-15)

    def year(self, numbers, F, luck=1):
        S, h = self.spawners(numbers), self.h
        left = [N * math.exp(-self.M - F * s) for N, s in zip(numbers, self.s, strict=True)]
        recruits = 4 * h * self.r0 * S / ((1 - h) * self.ssb0 + (5 * h - 1) * S) if S else 0
        return [recruits * luck, *left[:-2], left[-2] + left[-1]]

    def survivorship(self, F):
        alive = [1.0]
        for s in self.s[:-1]:
            alive.append(alive[-1] * math.exp(-self.M - F * s))
        return [*alive[:-1], alive[-1] / (1 - math.exp(-self.M - F * self.s[-1]))]

    def steady(self, F):
        alive, h = self.survivorship(F), self.h
        recruits = max(0, (4 * h * self.r0 - (1 - h) * self.ssb0 / self.spawners(alive)) / (5 * h - 1))
        return [recruits * share for share in alive]

    def yield_per_recruit(self, F):
        return self.catch(self.survivorship(F), F)

    def lasting_catch(self, F):
        return self.catch(self.steady(F), F)

    def points(self):
        def slope(F):
            return (self.yield_per_recruit(F + 1e-7) - self.yield_per_recruit(F - 1e-7)) / 2e-7

        fmsy, tenth = first_peak(self.lasting_catch), slope(0) / 10
        return {
            "fmsy": fmsy,
            "msy": fmsy and self.lasting_catch(fmsy),
            "ssb_msy": fmsy and self.spawners(self.steady(fmsy)),
            "ssb0": self.ssb0,
            "f01": first_root(lambda F: slope(F) - tenth),
            "fmax": first_peak(self.yield_per_recruit),
            "f_spr40": first_root(lambda F: self.r0 * self.spawners(self.survivorship(F)) / self.ssb0 - 0.4),
        }


GRID = [5 * (step / 250) ** 3 for step in range(251)]


def first_root(curve):
    return next((brentq(curve, low, high) for low, high in pairwise(GRID) if curve(high) < 0), None)


def first_peak(curve):
    for before, at, after in zip(GRID, GRID[1:], [*GRID[2:], 5 + 1e-6], strict=False):
        if curve(after) < curve(at):
            return minimize_scalar(lambda F: -curve(F), bounds=(before, after), options={"xatol": 1e-12}).x
    return None
