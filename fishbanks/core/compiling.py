"""How every function of the core is compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., object])

_SOURCE_STAMP = zlib.crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


def compiled(function: Function) -> Function:
    """Compile `function` on its first call, and cache the machine code on disk.

    numba notices a change to a function's own file only, so a stepper would keep an old growth law.
    It names the cache after the function, so a stamp of the whole core in that name renews them all.
    """
    function.__qualname__ += f"_{_SOURCE_STAMP:08x}"
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
