"""Expected: NumPy's own generator and exponential."""

import zlib

import numpy as np
import pytest

from fishbanks.numerics.noise import MANY_DRAWS, lognormal, normal_draws


def test_the_ziggurat_gives_numpys_draws_in_its_tail_too():
    key = np.random.SeedSequence(7, spawn_key=(zlib.crc32(b"growth"), 2))
    draws = normal_draws(7, "growth", 10**6, replicate=2)
    assert np.allclose(draws, np.random.default_rng(key).standard_normal(10**6), rtol=1e-15, atol=0)
    assert (abs(draws) > 3.66).sum() > 200


def test_many_draws_begin_with_a_few():
    assert normal_draws(1, "growth", MANY_DRAWS)[:500] == pytest.approx(normal_draws(1, "growth", 500), rel=1e-15)


@pytest.mark.parametrize("sd", [0, 0.2, 10])
def test_lognormal_errors(sd):
    draws = np.linspace(-8, 8, 1001).reshape(7, -1)
    assert np.allclose(lognormal(draws, sd), np.exp(sd * draws - sd**2 / 2), rtol=1e-13, atol=0)
