"""From catches, indices and the choice of model to a checked problem."""

from collections.abc import Mapping

import numpy as np

from fishbanks.analysis.fitting.search import CAPACITIES, RATES, SHAPES, STARTS, Problem
from fishbanks.core.compiling import Floats
from fishbanks.core.growth import LAWS
from fishbanks.errors import InputError, unknown_name

# Assessments name the laws after those who first fitted them, and scenarios by the curve.
GROWTHS = {"schaefer": "logistic", "fox": "gompertz", "pella": "pella"}
START_BOUNDS = {"capacity": (1.0, 1.0), "free": STARTS}
LEAST_FREEDOM = 3
MAX_YEARS, MAX_INDICES = 500, 30


def usable_indices(indices: Mapping[str, Floats]) -> dict[str, Floats]:
    """A lone value says nothing of the stock, since its own q explains it."""
    return {name: np.asarray(index, float) for name, index in indices.items() if (~np.isnan(index)).sum() > 1}


def pose(catch: Floats, indices: Mapping[str, Floats], growth: str, start: str) -> Problem:
    if growth not in GROWTHS:
        raise unknown_name("growth", str(growth), GROWTHS)
    if start not in START_BOUNDS:
        raise unknown_name("start", str(start), START_BOUNDS)
    _check_series(catch, indices)
    low, high = np.log([RATES, CAPACITIES, START_BOUNDS[start], SHAPES if growth == "pella" else (1, 1)]).T.copy()
    problem = Problem(LAWS.index(GROWTHS[growth]), catch / catch.max(), np.log(list(indices.values())), low, high)
    if problem.freedom < LEAST_FREEDOM:
        needed = problem.observations + LEAST_FREEDOM - problem.freedom
        raise InputError(
            f"{problem.observations} index values are too few: this model needs at least {needed}, and 15 years or"
            " more for a useful answer. Add years."
        )
    return problem


def _check_series(catch: Floats, indices: Mapping[str, Floats]) -> None:
    if not indices:
        raise InputError("No index has more than one value, which is too few. Add years of an index, or of effort.")
    if len(catch) > MAX_YEARS:
        raise InputError(f"A fit takes at most {MAX_YEARS} years, not {len(catch):,}. Choose some with --years.")
    if len(indices) > MAX_INDICES:
        raise InputError(f"A fit takes at most {MAX_INDICES} indices, not {len(indices):,}. Choose some with --index.")
    if not np.isfinite(catch).all() or (catch < 0).any():
        raise InputError("Every year needs a catch of 0 or more.")
    if not catch.any():
        raise InputError("Every catch is 0, and only catches can tell the size of a stock. Add years with fishing.")
    for name, index in indices.items():
        if index.shape != catch.shape or (index <= 0).any() or np.isinf(index).any():
            raise InputError(f"The index {name!r} needs a value above 0, or a gap, for each year of catch.")
