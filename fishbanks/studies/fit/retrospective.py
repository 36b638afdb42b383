"""The fit again without its last years, to see whether each new year revises it in the same direction."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

from fishbanks.errors import InputError
from fishbanks.numerics.compiling import Floats
from fishbanks.studies.fit.results import Fit, History

PEELS, MAX_PEELS = 5, 20
USUAL_RHO = (-0.15, 0.2)


def with_retrospective(fit: Fit, peels: int, refit: Callable[[Floats, Mapping[str, Floats]], History | None]) -> Fit:
    """`refit` takes a shorter catch and its indices. It gives None, or raises InputError, if they are too short."""
    if not peels or fit.history is None:
        return fit
    found = {}
    for years in range(1, min(peels + 1, len(fit.catch))):
        with suppress(InputError):
            if history := refit(fit.catch[:-years], {index.name: index.observed[:-years] for index in fit.indices}):
                found[years] = history
    fit, notes = replace(fit, peels=found), []
    if len(found) < peels:
        notes.append(
            f"The retrospective leaves out {peels - len(found)} of its {peels} shorter fits, which gave no reliable"
            " estimates."
        )
    if found and not USUAL_RHO[0] <= (rho := fit.mohns_rho["stock"]) <= USUAL_RHO[1]:
        notes.append(
            f"Mohn's rho is {rho:+.2f}: fits without the last years put the stock {abs(rho):.0%}"
            f" {'higher' if rho > 0 else 'lower'} than this one does, on average. Later data may revise this fit too."
        )
    return replace(fit, notes=(*fit.notes, *notes))
