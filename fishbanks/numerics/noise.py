"""Random draws, keyed so that no draw depends on what else was drawn."""

import math
import zlib
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numba.np.random._constants import fi_double, ki_double, wi_double, ziggurat_nor_r

from fishbanks.numerics.compiling import Floats, inlined, kernel
from fishbanks.numerics.fast import aligned, decay

# Noise is drawn for this many futures at once. Another number would change every seed's results.
CHUNK = 2500
MANY_DRAWS = 10_000
_PCG_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645
_SIGNED_WIDTHS = np.concatenate([wi_double, -wi_double])


@cast(Any, intrinsic)  # type: ignore[untyped-decorator]
def _pcg64(_: Any, state: Any, increment: Any) -> Any:
    """O'Neill's generator: its next state and 64 random bits. numba has no integers of 128 bits, so each is a pair."""

    def build(context: Any, code: Any, signature: Any, pairs: Any) -> Any:
        wide, word = ir.IntType(128), ir.IntType(64)
        halves = ([code.zext(code.extract_value(pair, at), wide) for at in (0, 1)] for pair in pairs)
        now, step = (code.or_(code.shl(high, wide(64)), low) for high, low in halves)
        following = code.add(code.mul(now, wide(_PCG_MULTIPLIER)), step)
        high, low = code.trunc(code.lshr(following, wide(64)), word), code.trunc(following, word)
        mixed, turn = code.xor(high, low), code.lshr(high, word(58))
        bits = code.or_(code.lshr(mixed, turn), code.shl(mixed, code.and_(code.neg(turn), word(63))))
        return context.make_tuple(code, signature.return_type, [context.make_tuple(code, state, [high, low]), bits])

    return types.Tuple([state, types.int64])(state, increment), build


@inlined
def _uniform(bits: int) -> float:
    return (bits >> 11 & (2**53 - 1)) / 2**53


@kernel
def _ziggurat(state: Any, increment: Any, draws: Floats) -> None:
    """NumPy's standard normal draws, by the method of Marsaglia and Tsang (2000), without its branch on each sign."""
    made = 0
    while made < len(draws):
        state, word = _pcg64(state, increment)
        layer, size = word & 255, word >> 9 & (2**52 - 1)
        draws[np.uint64(made)] = draw = size * _SIGNED_WIDTHS[word & 511]
        is_taken = size < np.int64(ki_double[layer])
        while not is_taken:
            state, word = _pcg64(state, increment)
            if layer:  # At a layer's edge, a second number says whether the point is under the curve.
                height = fi_double[layer] + _uniform(word) * (fi_double[layer - 1] - fi_double[layer])
                is_taken = height < math.exp(-draw * draw / 2)
                break
            beyond = -math.log1p(-_uniform(word)) / ziggurat_nor_r
            state, word = _pcg64(state, increment)
            is_taken = beyond * beyond < -2 * math.log1p(-_uniform(word))
            draws[made] = (ziggurat_nor_r + beyond) * (1 - (size >> 7 & 2))
        made += is_taken


def normal_draws(seed: int, purpose: str, steps: int, replicate: int = 0) -> Floats:
    """One standard normal draw for each step. A longer run begins with a shorter one's draws."""
    generator = np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(zlib.crc32(purpose.encode()), replicate)))
    if steps < MANY_DRAWS:
        return np.random.Generator(generator).standard_normal(steps)
    state, increment = (tuple(map(np.uint64, divmod(generator.state["state"][key], 2**64))) for key in ("state", "inc"))
    _ziggurat(state, increment, draws := aligned(steps))
    return draws


def lognormal(draws: Floats, sd: float) -> Floats:
    """Turn standard normal draws into errors with a mean of 1, whose logarithms have the standard deviation `sd`."""
    errors = aligned(*draws.shape)
    _write_lognormal(draws.ravel(), float(sd), errors.ravel())
    return errors


@kernel
def _write_lognormal(draws: Floats, sd: float, errors: Floats) -> None:
    for place in range(len(draws)):
        errors[place] = decay(sd * (sd / 2 - draws[place]))


@kernel
def autocorrelate(draws: Floats, sd: float, lasting: float) -> None:
    """Turn standard normal rows into 1 + v, where v is AR(1) with the standard deviation `sd` in every year."""
    fresh = sd * math.sqrt(1 - lasting**2)
    for column in range(draws.shape[1]):
        draws[0, column] = 1 + sd * draws[0, column]
    for year in range(1, len(draws)):
        before, now = draws[year - 1], draws[year]
        for column in range(len(now)):
            now[column] = 1 + lasting * (before[column] - 1) + fresh * now[column]
