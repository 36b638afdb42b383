"""Hamiltonian Monte Carlo, with a dense metric, and paths that bounce off the bounds.

Given the stocks, σ can hardly move, nor they given σ. So after each path, Metropolis steps scale them together.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import linalg, special

from fishbanks.numerics.compiling import Floats, compiled, inlined
from fishbanks.numerics.noise import normal_draws
from fishbanks.studies.fit.process_error.model import Model, log_posterior, scale_errors

WARM_UP = (30, 30, 40, 60, 100, 200, 400)  # The metric is tuned after each of these stretches.
LAST_TUNING = 150  # Of the step alone.
ACCEPTANCE = 0.9
SCALINGS, MOST_SCALING = 4, 0.7  # After each path, and in ln σ.
MOST_STEPS, MOST_BOUNCES = 100, 20
DIVERGENT = 1000  # A path whose energy rises by more has left the posterior's shape.


class Metric(NamedTuple):
    """Velocity = `covariance` × momentum, and momentum = standard normal draws × `root`. `time` is a path's mean."""

    covariance: Floats
    root: Floats
    time: float


class Stretch(NamedTuple):
    points: Floats
    slopes: Floats
    step: float
    divergences: int


@inlined
def _velocity(covariance: Floats, momentum: Floats, velocity: Floats) -> float:
    """Write the velocity, and give the kinetic energy."""
    for axis in range(len(velocity)):
        velocity[axis] = 0.0
    for row in range(len(velocity)):
        push, along = momentum[row], covariance[row]
        for axis in range(len(velocity)):
            velocity[axis] += push * along[axis]
    energy = 0.0
    for axis in range(len(velocity)):
        energy += momentum[axis] * velocity[axis] / 2
    return energy


@inlined
def _drift(model: Model, covariance: Floats, time: float, point: Floats, momentum: Floats, velocity: Floats) -> bool:
    """Move in straight lines for `time`. False if that takes too many bounces."""
    for _ in range(MOST_BOUNCES):
        _velocity(covariance, momentum, velocity)
        free, wall = time, -1
        for axis in range(len(point)):
            if not model.low[axis] <= point[axis] + free * velocity[axis] <= model.high[axis] and velocity[axis]:
                bound = model.high[axis] if velocity[axis] > 0 else model.low[axis]
                free, wall = (bound - point[axis]) / velocity[axis], axis
        for axis in range(len(point)):
            point[axis] += free * velocity[axis]
        if wall < 0:
            return True
        momentum[wall] -= 2 * velocity[wall] / covariance[wall, wall]
        time -= free
    return False


@compiled
def _walk(
    model: Model,
    covariance: Floats,
    time: float,
    step: float,
    gain: float,
    start: Floats,
    momenta: Floats,
    luck: Floats,
) -> tuple[Floats, Floats, float, int]:
    """A draw for each row of `momenta`. `luck` has uniform numbers for each, and a `gain` tunes the step."""
    points, slopes, divergences = np.empty_like(momenta), np.empty_like(momenta), 0
    here, slope_here, point, slope = start.copy(), start.copy(), start.copy(), start.copy()
    velocity, height_here = start.copy(), log_posterior(model, here, slope_here)
    for draw in range(len(momenta)):
        # Steps of many sizes let a chain into the narrow parts, where σ is small, and out again.
        momentum, size = momenta[draw], step * (0.3 + luck[draw, 0])
        for axis in range(len(point)):
            point[axis], slope[axis] = here[axis], slope_here[axis]
        before, height = _velocity(covariance, momentum, velocity) - height_here, height_here
        for _ in range(1 + int(min(time / step, MOST_STEPS) * (0.5 + luck[draw, 1]))):
            for axis in range(len(point)):
                momentum[axis] += size / 2 * slope[axis]
            has_moved = _drift(model, covariance, size, point, momentum, velocity)
            height = log_posterior(model, point, slope) if has_moved else -math.inf
            if not height > -math.inf:
                break
            for axis in range(len(point)):
                momentum[axis] += size / 2 * slope[axis]
        rise = _velocity(covariance, momentum, velocity) - height - before
        chance = math.exp(min(0.0, -rise)) if rise < DIVERGENT else 0.0
        divergences += not rise < DIVERGENT
        if luck[draw, 2] < chance:
            here, point, slope_here, slope, height_here = point, here, slope, slope_here, height
        for at in range(3, luck.shape[1], 2):
            jacobian = scale_errors(model, here, MOST_SCALING * (2 * luck[draw, at] - 1), point)
            height = log_posterior(model, point, slope) if jacobian > -math.inf else -math.inf
            if math.log(luck[draw, at + 1]) < height + jacobian - height_here:
                here, point, slope_here, slope, height_here = point, here, slope, slope_here, height
        for axis in range(len(point)):
            points[draw, axis], slopes[draw, axis] = here[axis], slope_here[axis]
        step *= math.exp(gain * (chance - ACCEPTANCE) / math.sqrt(1 + draw / 5))
    return points, slopes, step, divergences


class Chain:
    """It warms up when it is made. `name` keys its noise."""

    def __init__(self, model: Model, start: Floats, seed: int, name: str) -> None:
        self._model, self._seed, self._name, self._stretches = model, seed, name, 0
        self._is_free = model.low < model.high
        self._point, self._step = start, 0.01
        self._metric = self._on_all_axes(np.eye(self._is_free.sum()), time=0.3)
        for length in WARM_UP:
            self._tune(self.walk(length, gain=1))
        self.walk(LAST_TUNING, gain=0.5)

    def walk(self, draws: int, gain: float = 0) -> Stretch:
        axes, metric, self._stretches = len(self._point), self._metric, self._stretches + 1
        noise = normal_draws(self._seed, self._name, draws * (axes + 3 + 2 * SCALINGS), self._stretches)
        # Unlike @, einsum starts no threads, which would cost more than they save.
        momenta = np.einsum("da,ab->db", noise[: draws * axes].reshape(draws, axes), metric.root)
        luck = special.ndtr(noise[draws * axes :]).reshape(draws, -1)
        tuning = metric.covariance, metric.time, self._step, float(gain)
        stretch = Stretch(*_walk(self._model, *tuning, self._point, momenta, luck))
        self._point, self._step = stretch.points[-1].copy(), stretch.step
        return stretch

    def _tune(self, stretch: Stretch) -> None:
        """For a normal posterior, the covariance of the slopes is the inverse of that of the points.

        The geometric mean of the two estimates needs far fewer draws than either.
        """
        points, slopes = (each[len(each) // 4 :, self._is_free] for each in (stretch.points, stretch.slopes))
        if len(np.unique(points[:, 0])) < 5 or points.std(axis=0).min() < 1e-13:  # It has hardly moved.
            return
        # Under a flat prior a slope may be all but 0.
        scales = np.sqrt(points.std(axis=0) / np.maximum(slopes.std(axis=0), 0.1 / points.std(axis=0)))
        ridge = np.eye(len(scales)) * len(scales) / len(points) / 10
        spread, stiffness = _covariance(points / scales) + ridge, _covariance(slopes * scales) + ridge
        half, inverse_half = _power(stiffness, 0.5), _power(stiffness, -0.5)
        mean = inverse_half @ _power(half @ spread @ half, 0.5) @ inverse_half
        whitening = _power(mean, -0.5)
        widest = math.sqrt(np.linalg.eigvalsh(whitening @ spread @ whitening)[-1])
        self._metric = self._on_all_axes(mean * np.outer(scales, scales), time=2 * widest)

    def _on_all_axes(self, covariance: Floats, time: float) -> Metric:
        whole, root = np.zeros((2, len(self._is_free), len(self._is_free)))
        free = np.ix_(self._is_free, self._is_free)
        whole[free], root[free] = covariance, np.linalg.inv(np.linalg.cholesky(covariance))
        return Metric(whole, root, time)


def _covariance(rows: Floats) -> Floats:
    centred = rows - rows.mean(axis=0)
    return np.asarray(np.einsum("da,db->ab", centred, centred) / len(rows))


def _power(matrix: Floats, exponent: float) -> Floats:
    values, vectors = linalg.eigh(matrix)  # NumPy's starts threads, which double the time on a busy machine.
    return np.asarray(vectors * np.maximum(values, 1e-12 * values[-1]) ** exponent @ vectors.T)
