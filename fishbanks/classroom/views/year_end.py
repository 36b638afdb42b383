"""The story of the last year played, for the projector. All of it follows from numbers that every team knows."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal

from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.view import Report, Standing
from fishbanks.management.records import Terms

Mood = Literal["thriving", "fading", "slump", "collapse"]
Headline = Literal[
    "idle",
    "first",
    "collapse",
    "empty_nets",
    "recovery",
    "new_rules",
    "slump",
    "more_ships_less_fish",
    "lean",
    "new_leader",
    "boom",
    "record",
    "ships_cheaper",
    "laid_up",
    "short_season",
    "thinning",
    "calm",
]

# Catch per ship as a share of a good year's. Weather alone seldom takes it below the first.
FADING, SLUMP, COLLAPSE = 0.78, 0.6, 0.35
GOOD_YEARS = 3  # A good year is the median of so many best ones, so that one year's weather does not set it.
CLEAR_CHANGE = 0.2
SLIGHT_CHANGE = 0.02


@dataclass(frozen=True)
class Fishing:
    """A year in public numbers. Under a limit, the true catch would give cheating away, so `catch` is the most that
    could legally be landed, and no headline states it."""

    at_sea: int
    in_harbour: int
    catch: float
    is_limited: bool
    per_ship: float
    hauls: dict[str, float]  # Catch per ship in each fished area, as a share of a good year's there.
    success: float  # Their mean over the ships at sea. With none, it stays as it was.
    ship_value: int
    season: float

    @property
    def mood(self) -> Mood:
        if self.success < SLUMP:
            return "collapse" if self.success < COLLAPSE else "slump"
        return "fading" if self.success < FADING else "thriving"


def fishing_by_year(reports: Sequence[Report], limits: Sequence[float | None]) -> list[Fishing]:
    """`limits` are the total catches that were allowed."""
    years: list[Fishing] = []
    best: dict[str, list[float]] = {}
    for report, limit in zip(reports, limits, strict=True):
        fished = {area: fish for area, fish in report.catch_per_ship.items() if fish is not None}
        best |= {area: sorted([*best.get(area, []), fish])[-GOOD_YEARS:] for area, fish in fished.items()}
        hauls = {area: fish and fish / median(best[area]) for area, fish in fished.items()}
        at_sea, catch = sum(report.ships.values()), sum(report.ships[area] * fish for area, fish in fished.items())
        success = sum(report.ships[area] * share for area, share in hauls.items()) / max(1, at_sea)
        years.append(
            Fishing(
                at_sea=at_sea,
                in_harbour=report.harbour,
                catch=catch if limit is None else min(catch, limit),
                is_limited=limit is not None,
                per_ship=catch / max(1, at_sea),
                hauls=hauls,
                success=success if at_sea else years[-1].success if years else 1,
                ship_value=report.ship_value,
                season=min((report.season or {}).values(), default=1),
            )
        )
    return years


def headline(years: Sequence[Fishing], has_new_rules: bool, has_new_leader: bool) -> Headline:
    """The first of the stories, in order of weight, that is true of the last year."""
    *past, now = years
    if not now.at_sea:
        return "idle"
    if not any(year.at_sea for year in past):
        return "first"
    last = past[-1]
    are_totals_known = not (now.is_limited or last.is_limited)
    is_record = are_totals_known and now.catch > (1 + SLIGHT_CHANGE) * max(year.catch for year in past)
    has_caught_less = are_totals_known and now.catch < (1 - SLIGHT_CHANGE) * last.catch
    has_grown = now.at_sea > last.at_sea
    stories: dict[Headline, bool] = {
        "collapse": now.success < COLLAPSE <= last.success,
        "empty_nets": now.success < COLLAPSE,
        "recovery": last.success < SLUMP and now.success > (1 + CLEAR_CHANGE) * last.success,
        "new_rules": has_new_rules,
        "slump": now.success < SLUMP <= last.success,
        "more_ships_less_fish": has_grown and has_caught_less,
        "lean": now.success < SLUMP,
        "new_leader": has_new_leader,
        "boom": is_record and has_grown and now.catch > (1 + CLEAR_CHANGE) * last.catch and now.success >= FADING,
        "record": is_record,
        "ships_cheaper": now.ship_value < (1 - CLEAR_CHANGE) * last.ship_value,
        "laid_up": now.in_harbour > now.at_sea and now.in_harbour > last.in_harbour,
        "short_season": now.season < 1 - CLEAR_CHANGE,
        "thinning": now.success < FADING,
    }
    return next((story for story, is_true in stories.items() if is_true), "calm")


class Harbour:
    """How the harbour looks after a year. `landings` is its catch as a share of a full quay."""

    def __init__(self, years: Sequence[Fishing]) -> None:
        # A quay has room for the catch to grow, so that a boom shows.
        full = max([3 * next((year.catch for year in years if year.catch), 1), *(year.catch for year in years)])
        self.mood: Mood = years[-1].mood if years else "thriving"
        self.landings: float = round(years[-1].catch / full, 2) if years else 0


def _leader(ranking: Sequence[Standing]) -> int | None:
    return None if len(ranking) > 1 and ranking[1].rank == 1 else ranking[0].team


class YearEnd:
    def __init__(self, reports: Sequence[Report], terms: Sequence[Terms], rankings: Sequence[Sequence[Standing]]):
        """`rankings` are those before and after the last of the `reports`."""
        years = fishing_by_year(reports, [sum(one.allowed.values()) if one.allowed else None for one in terms])
        now, last, (led, leads) = years[-1], years[-2:][0], map(_leader, rankings)
        has_new_rules = len(terms) > 1 and terms[-1].policy != terms[-2].policy
        self.headline: Headline = headline(years, has_new_rules, has_new_leader=leads not in (None, led))
        self.figures: dict[str, float] = {
            "ships": now.at_sea,
            "last_ships": last.at_sea,
            "fish": round(now.catch),
            "last_fish": round(last.catch),
            "each": round(now.per_ship, 1),
            "success": round(now.success, 2),
            "season": round(now.season, 2),
            "last_value": last.ship_value,
        }
        self.hauls: dict[str, float] = {area: round(share, 2) for area, share in now.hauls.items()}
        self.harbour: Harbour = Harbour(years)
        self.harbour_before: Harbour = Harbour(years[:-1])
        self.ranking_before: Sequence[Standing] = rankings[0]


def year_end(ledger: Ledger) -> YearEnd | None:
    """Only public records are passed on, so no secret can reach the story."""
    terms = [record.terms or Terms() for record in ledger.records]
    return YearEnd(ledger.reports, terms, [ledger.last_ranking, ledger.ranking]) if terms else None
