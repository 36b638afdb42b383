"""A game over days. Expected times are worked out by hand, in UTC, from each zone's offsets."""

import random
import time
from datetime import UTC, datetime
from itertools import islice, pairwise

import pytest

from fishbanks.classroom.log.events import Schedule
from fishbanks.classroom.play import governing
from fishbanks.classroom.play.schedule import checked_schedule, next_deadline, times_after
from fishbanks.classroom.registry import GameRegistry
from fishbanks.web.transport.network import Network
from fishbanks.web.transport.open_pages import OpenPages
from tests.classroom.playing import bid, decide, new_game, refused

HOUR, DAY = 3600, 86_400
EVENINGS = {"zone": "Europe/Paris", "days": list(range(7)), "minutes": [18 * 60]}  # 17:00 UTC in winter.


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()


MONDAY = at("2027-01-04 09:00")
FIRST = at("2027-01-04 17:00")


def scheduled(store, **changes):
    game = new_game(store, seated=2, teams=3, years=5, **changes)
    game.set_schedule(EVENINGS)
    assert game.tick(MONDAY, is_attended=False)
    return game


@pytest.mark.parametrize(
    ("zone", "minutes", "since", "expected"),
    [
        ("Europe/Paris", 1080, "2027-03-27 00:00", ["2027-03-27 17:00", "2027-03-28 16:00"]),  # Summer time begins.
        ("Europe/Paris", 150, "2027-03-28 00:00", ["2027-03-28 01:30", "2027-03-29 00:30"]),  # No 02:30 that night.
        ("Europe/Paris", 150, "2027-10-31 00:00", ["2027-10-31 00:30", "2027-11-01 01:30"]),  # Two of them.
        ("Asia/Calcutta", 0, "2027-01-04 18:30", ["2027-01-05 18:30", "2027-01-06 18:30"]),  # As Chrome names it.
    ],
)
def test_set_times_follow_the_hosts_clock(zone, minutes, since, expected):
    times = times_after(checked_schedule(zone, list(range(7)), [minutes]), at(since))
    assert list(islice(times, 2)) == list(map(at, expected))


def test_set_times_rise_and_are_at_most_a_week_apart():
    chance = random.Random(1)
    for _ in range(100):
        zone, now = chance.choice(["America/Santiago", "Australia/Lord_Howe", "UTC"]), MONDAY + chance.random() * 3e7
        days, minutes = chance.sample(range(7), chance.randint(1, 7)), chance.sample(range(1440), chance.randint(1, 6))
        times = [now, *islice(times_after(schedule := checked_schedule(zone, days, minutes), now), 60)]
        assert all(0 < later - earlier <= 7 * DAY + HOUR for earlier, later in pairwise(times))
        assert next_deadline(schedule, now, needs_notice=True).year_ends in times[1:8]


def test_a_year_waits_for_its_time_and_ends_then_with_no_page_open_and_after_a_restart(store):
    game = scheduled(store)
    decide(game, 0)
    decide(game, 1)
    assert not game.tick(FIRST - 1, is_attended=True)
    game = GameRegistry(store).find(game.code)
    assert (game.state.year, game.state.deadline.year_ends) == (1, FIRST)
    assert game.tick(FIRST + 2, is_attended=False)
    assert (game.state.year, game.state.deadline.year_ends) == (2, FIRST + DAY)


def test_a_laptop_that_slept_through_several_deadlines_plays_one_year(store):
    game, woken = scheduled(store), FIRST + 4 * DAY - HOUR
    decide(game, 0)
    decide(game, 1)
    for second in range(5):
        game.tick(woken + second, is_attended=True)
    assert (game.state.year, game.state.deadline.year_ends) == (2, FIRST + 5 * DAY)  # An hour would be no notice.


def test_teams_that_were_locked_out_get_until_the_next_set_time_but_only_once(store):
    game = scheduled(store)
    decide(game, 0)
    game.tick(FIRST + 3 * DAY - 9 * HOUR, is_attended=False)
    assert (game.state.year, game.state.deadline.year_ends) == (1, FIRST + 3 * DAY)
    game.tick(FIRST + 9 * DAY, is_attended=False)
    assert (game.state.year, game.state.oceans[0].deciders[0][:2]) == (2, ("team", "silent"))


def test_a_market_closes_halfway_or_when_all_have_bid_and_the_year_keeps_its_time(store):
    game = scheduled(store, markets=True)
    phases = [game.tick(MONDAY + hours * HOUR, False) and game.state.oceans[0].phase for hours in (3.9, 4)]
    assert phases == [False, "fishing"]
    game.tick(FIRST, False)
    bid(game, 0)
    bid(game, 1)
    game.tick(FIRST + 5, False)
    assert (game.state.oceans[0].phase, game.state.deadline.year_ends) == ("fishing", FIRST + DAY)


def test_a_pause_holds_the_year_and_a_timer_takes_the_place_of_set_times(store):
    game = scheduled(store)
    game.pause(True)
    game.tick(FIRST + 2 * DAY - 60, is_attended=True)
    game.pause(False)
    game.tick(FIRST + 2 * DAY - 60, is_attended=True)
    assert (game.state.year, game.state.deadline.year_ends) == (1, FIRST + 2 * DAY)
    game.set_timer(60)
    assert (game.state.schedule, game.state.deadline) == (None, None)
    game.set_schedule(EVENINGS | {"days": [3, 0, 3]})
    assert (game.state.schedule, game.state.round_seconds) == (Schedule("Europe/Paris", (0, 3), (1080,)), None)


def test_a_new_policy_waits_for_next_year_and_a_rewound_year_gets_its_time(store):
    game = scheduled(store)
    decide(game, 0)
    ocean = game.state.oceans[0]
    governing.choose_as_host(game, ocean, {"rule": "constant-catch", "allocation": "tradable"})
    assert (ocean.phase, list(ocean.decisions)) == ("fishing", [0])
    game.tick(FIRST, is_attended=False)
    assert ocean.phase == "market"
    game.rewind(1)
    game.pause(False)
    game.tick(FIRST + DAY - 60, is_attended=True)
    assert game.state.deadline.year_ends == FIRST + 2 * DAY


def test_the_server_keeps_the_deadline_of_a_game_that_nobody_has_opened(store, monkeypatch):
    code = scheduled(store).code
    pages = OpenPages(GameRegistry(store), Network(store, is_lan=False, port=1))
    monkeypatch.setattr(time, "time", lambda: FIRST + 1)
    pages._tend_games()
    assert pages.registry.find(code).state.year == 2


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"zone": "../../etc/passwd"}, "unknown_zone"),
        ({"zone": None}, "unknown_zone"),
        ({"days": []}, "bad_schedule"),
        ({"days": [7]}, "not_understood"),
        ({"minutes": list(range(7))}, "bad_schedule"),
        ({"minutes": [True]}, "not_understood"),
    ],
)
def test_bad_times_are_refused(store, game, changes, reason):
    with refused(store, game, reason):
        game.set_schedule(EVENINGS | changes)
