"""What a manager knows, and how a rule's answer becomes the year's advice."""

from typing import NamedTuple

import numpy as np

from fishbanks.numerics.compiling import Floats, Record, plain_or_compiled
from fishbanks.numerics.fast import aligned

# The first survey stands in for this many earlier ones, so that a rule can always look back five years.
EARLIER_SURVEYS = 4


class ManagerView(NamedTuple):
    """All that a manager knows when giving advice. Stocks are estimates, and catches are for a year."""

    year: int  # From 1.
    stock: float
    last_stock: float  # At the assessment before this one.
    indices: Floats  # The survey's index for each year, oldest first: at least five, and none missing.
    last_advice: float
    last_catch: float
    years_closed: int  # Since the last advice above 0.
    K: float
    msy: float
    bmsy: float
    fmsy: float
    future: int  # Its place among the futures that run side by side.
    ssb: float  # The spawning biomass, by the same survey. It is `stock` if the kind of stock has no ages.
    ssb0: float
    mean_length: float  # Of the catch from the length at first capture up, or NaN if the fish have no lengths.
    first_year: int  # In which this rule came into force.


class Archive(NamedTuple):
    """Arrays of [year, species, future]. `advice` and `catch` begin a year before the start."""

    indices: Floats
    advice: Floats
    catch: Floats
    years_closed: Floats  # Of the present alone, as are the next two.
    spawners: Floats  # An index. It has no rows unless the stock `is_monitored`.
    mean_lengths: Floats


def new_archive(years: int, species: int, futures: int, is_monitored: bool = False) -> Archive:
    rows = (years + EARLIER_SURVEYS, years + 1, years + 1)
    indices, advice, catch = (aligned(count, species, futures) for count in rows)
    spawners, lengths = np.zeros((species * is_monitored, futures)), np.full((species, futures), np.nan)
    return Archive(indices, advice, catch, np.zeros((species, futures)), spawners, lengths)


def advise(rule: Record, view: ManagerView) -> float:
    """Stands for a rule's own function, which `with_globals` puts in its place."""
    raise NotImplementedError


@plain_or_compiled
def within_cap(rule: Record, wanted: float, last: float) -> float:
    """A share of 0 is 0, so a closed fishery may reopen at up to `rule.reopen`."""
    highest = last * (1 + rule.cap) if last > 0 else rule.reopen
    return float(min(max(wanted, last * (1 - rule.cap)), highest))


def advise_futures(rule: Record, year: int, species: int, archive: Archive, since: int) -> None:
    """Write the advice for `year`, from 0. Between assessments the last advice stands, unless it was a pulse.

    The rule is in force `since` that year, in which it does not wait for the next assessment.
    """
    before, advice = archive.advice[year, species], archive.advice[year + 1, species]
    closed, newest = archive.years_closed[species], year + EARLIER_SURVEYS
    index, catch = archive.indices[newest, species], archive.catch[year, species]
    last_index = archive.indices[max(0, newest - int(rule.assessment_interval)), species]
    K, msy, bmsy, highest, to_stock = rule.K, rule.msy, rule.bmsy, rule.highest, 1 / rule.catchability
    spawners, lengths = archive.spawners[species] if len(archive.spawners) else index, archive.mean_lengths[species]
    if year % int(rule.assessment_interval) and year != since:
        for future in range(len(advice)):
            advice[future] = before[future] * rule.stands
    else:
        ssb0 = rule.ssb0
        histories = archive.indices[: newest + 1].T  # A slice inside the loop would stop it vectorising.
        for future in range(len(advice)):
            view = ManagerView(
                year + 1,
                index[future] * to_stock,
                last_index[future] * to_stock,
                histories[future, species],
                before[future],
                catch[future],
                int(closed[future]),
                K,
                msy,
                bmsy,
                msy / bmsy,
                future,
                spawners[future] * to_stock,
                ssb0,
                lengths[future],
                since + 1,
            )
            advice[future] = max(0.0, advise(rule, view))
        if rule.is_capped:
            for future in range(len(advice)):
                advice[future] = within_cap(rule, advice[future], before[future])
    for future in range(len(advice)):
        advice[future] = highest if advice[future] > highest else advice[future]
        closed[future] = 0.0 if advice[future] > 0 else closed[future] + 1
