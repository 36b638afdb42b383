"""How every function of the core is compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Record = Any  # One item of a NumPy structured array. Compiled code reads its fields as attributes.
Records = NDArray[np.void]
Function = TypeVar("Function", bound=Callable[..., object])

_SOURCE_STAMP = zlib.crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


def compiled(function: Function) -> Function:
    """Compile `function` on its first call, and cache the machine code on disk."""
    return _compile(function)


def lean(function: Function) -> Function:
    """As `compiled`, for a function that makes no arrays. It then counts no references, which costs much."""
    return _compile(function, _nrt=False)


def inlined(function: Function) -> Function:
    """As `lean`, for a piece of a hot loop: it is merged into its callers, which can then vectorise."""
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    # numba notices a change to a function's own file only, so a stepper would keep an old growth law.
    # It names the cache after the function, so a stamp of the whole core in that name renews them all.
    function.__qualname__ += f"_{_SOURCE_STAMP:08x}"
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy", **options)(function))
