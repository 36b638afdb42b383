"""A game over days: its years end at set times of the week, by the host's own clock."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import cache
from itertools import count, pairwise
from typing import TypedDict
from zoneinfo import ZoneInfo, available_timezones

from fishbanks.classroom.log.events import DeadlineSet, Schedule
from fishbanks.classroom.play.refusal import RefusalError

MOST_TIMES_A_DAY = 6
DAY_MINUTES = 24 * 60
# A year that follows another lasts at least this long, or half the shortest gap between two set times.
NOTICE_SECONDS = 6 * 3600.0
# A server that gets to a deadline later than this was off or asleep.
LATE_SECONDS = 600.0
_zones = cache(available_timezones)


class ScheduleForm(TypedDict):
    zone: str
    days: list[int]
    minutes: list[int]


def checked_schedule(zone: object, days: object, minutes: object) -> Schedule:
    if not (isinstance(zone, str) and zone in _zones()):
        raise RefusalError("unknown_zone")
    return Schedule(zone, _some_below(days, 7, 7), _some_below(minutes, DAY_MINUTES, MOST_TIMES_A_DAY))


def _some_below(values: object, end: int, most: int) -> tuple[int, ...]:
    if not isinstance(values, list | tuple) or not all(type(value) is int and 0 <= value < end for value in values):
        raise RefusalError("not_understood")
    if not 1 <= len(values) <= most:
        raise RefusalError("bad_schedule", limit=MOST_TIMES_A_DAY)
    return tuple(sorted(set(values)))


def times_after(schedule: Schedule, moment: float) -> Iterator[float]:
    """In seconds since 1970. When the clocks change, a skipped time comes an hour later, and a doubled one once."""
    zone = ZoneInfo(schedule.zone)
    today = datetime.fromtimestamp(moment, zone).date()
    for day in (today + timedelta(days) for days in count()):
        if day.weekday() in schedule.days:
            times = {datetime.combine(day, time(*divmod(at, 60)), zone).timestamp() for at in schedule.minutes}
            yield from (one for one in sorted(times) if one > moment)


def next_deadline(schedule: Schedule, now: float, needs_notice: bool, is_postponed: bool = False) -> DeadlineSet:
    """A market closes halfway there, so that the year still ends at its set time."""
    week = [day * DAY_MINUTES + minute for day in schedule.days for minute in schedule.minutes]
    shortest = 60 * min(later - earlier for earlier, later in pairwise([*week, week[0] + 7 * DAY_MINUTES]))
    year_ends = next(times_after(schedule, now + needs_notice * min(NOTICE_SECONDS, shortest / 2)))
    return DeadlineSet(float(60 * round((now + year_ends) / 120)), year_ends, is_postponed)
