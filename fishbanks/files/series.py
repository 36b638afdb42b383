"""A fishery's history, as `fit` needs it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishbanks.core.compiling import Floats


@dataclass(frozen=True)
class Series:
    """Consecutive years, each with a catch of 0 or more. An index is above 0, or NaN in a year that lacks it.

    `notes` tell the user of anything that was assumed or left out in reading.
    """

    years: NDArray[np.int64]
    catch: Floats
    indices: dict[str, Floats]
    notes: tuple[str, ...] = ()
