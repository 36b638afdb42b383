"""Games with no host: resuming them, and their limits."""

import time
from contextlib import closing
from types import SimpleNamespace

import pytest

from fishbanks.classroom.alone import games as limits
from fishbanks.classroom.alone.games import AloneGames
from fishbanks.classroom.alone.store import MAX_ENTRIES
from fishbanks.classroom.debrief import commands
from fishbanks.classroom.log.store import FILE_NAME, Store
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.classroom.registry import GameRegistry
from fishbanks.fishery.reference_points import reference_points
from fishbanks.web.catalogue import team_names
from tests.classroom.playing import decide


@pytest.fixture
def clock():
    return SimpleNamespace(now=time.time())


@pytest.fixture
def alone(tmp_path, clock):
    with closing(AloneGames(tmp_path / "alone", lambda: True, lambda: clock.now)) as games:
        yield games


def start(alone, device="phone", sea="own", address="school", **more):
    return alone.start(sea, device, address, team_names(), **more)


def play_out(game, order=lambda ships: 0):
    """Three ships in five go to the deep sea."""
    while game.state.stage != "over":
        ships = game.state.oceans[0].ledger.ships[0]
        decide(game, 0, deep=round(0.6 * ships), coast=ships - round(0.6 * ships), order=order(ships))
        game.tick(time.time(), is_attended=True)
    return game.state.oceans[0].ledger


def refusal_of(attempt, *arguments, **named):
    with pytest.raises(RefusalError) as refused:
        attempt(*arguments, **named)
    return refused.value.reason


def test_in_ones_own_sea_steady_growth_overfishes_and_restraint_pays(alone, monkeypatch):
    """Overfished is below the stock of the maximum sustainable yield."""
    monkeypatch.setattr("fishbanks.classroom.alone.seas.new_seed", lambda: 1)
    growing = play_out(start(alone, "grows"), lambda ships: 2)
    holding = play_out(start(alone, "holds"), lambda ships: 2 * (ships < 10))
    best = reference_points(growing.scenario)["fish"].msy.stock
    assert sum(growing.stocks.values()) < best / 2 < best < sum(holding.stocks.values())
    assert all(record.books[0].profit > 0 for record in growing.records[:8])
    assert holding.ranking[0].assets > 1.5 * growing.ranking[0].assets


def test_a_phone_goes_on_with_its_game_and_debrief_after_a_restart_and_can_then_play_again(alone, tmp_path):
    first, other = start(alone), start(alone, sea="bots")
    assert start(alone, is_again=True) is first is not other
    play_out(first)
    alone.close()
    with closing(AloneGames(tmp_path / "alone", lambda: True)) as later:
        later.open_stored()
        assert later.progress_of("phone") == {"own": (12, True, False), "bots": (1, False, False)}
        resumed = start(later)
        assert resumed.code == first.code
        commands.show_step(resumed, commands.AGAIN)
        second = start(later)
        assert second.code != first.code
        assert refusal_of(later.find, first.code, "phone") == refusal_of(later.find, second.code, "other")
        play_out(second)
        assert start(later, is_again=True).state.year == 1


def test_they_touch_neither_the_classes_file_nor_its_backups(store):
    registry = GameRegistry(store)
    with closing(registry.alone):
        play_out(start(registry.alone))
        store.backups.make()
    assert (store.commits, store.games(), registry.backups(), len(registry.games)) == (0, {}, [], 0)


def test_starts_are_limited_for_a_phone_and_for_an_address_until_an_hour_has_passed(alone, clock, monkeypatch):
    monkeypatch.setattr(limits, "STARTS_FOR_A_PHONE", 1)
    for student in range(60):
        start(alone, f"phone {student}")
    assert refusal_of(start, alone, "phone 0", "bots") == "alone_phone"
    monkeypatch.setattr(limits, "STARTS_FOR_AN_ADDRESS", 60)
    assert refusal_of(start, alone, "new") == "alone_address"
    assert start(alone, "phone 0")
    assert start(alone, "new", address="home")
    clock.now += 3601
    assert start(alone, "phone 0", "bots")


def test_a_full_house_takes_a_newcomer_only_in_place_of_a_game_that_is_left_or_idle(alone, clock, monkeypatch):
    monkeypatch.setattr(limits, "MAX_AT_ONCE", 2)
    idle, left = start(alone, "idle"), start(alone, "left")
    assert refusal_of(start, alone, "third") == "alone_busy"
    clock.now += limits.LEFT_SECONDS + 5
    alone.keep_in_memory([idle])
    third = start(alone, "third")
    assert refusal_of(alone.find, left.code, "left") == "alone_busy"
    clock.now += limits.IDLE_SECONDS
    alone.keep_in_memory([idle, third])
    assert alone.find(left.code, "left").code == left.code
    assert (idle.is_deleted, third.is_deleted) == (True, False)


def test_the_game_opened_longest_ago_makes_room_but_never_one_in_play(alone, clock, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_KEPT", 3)
    playing, _, recent = (start(alone, device) for device in ("playing", "old", "recent"))
    clock.now += limits.LEFT_SECONDS + 1
    alone.keep_in_memory([playing])
    new = start(alone, "new")
    with closing(Store(tmp_path / "alone", is_reading=True)) as stored:
        assert list(stored.games()) == [playing.code, recent.code, new.code]


def test_endless_steps_of_a_debrief_work_and_stop_being_stored(alone, tmp_path):
    play_out(game := start(alone))
    for step in [2, 3] * MAX_ENTRIES + [4]:
        commands.show_step(game, step)
    with closing(Store(tmp_path / "alone", is_reading=True)) as stored:
        assert (game.state.step, stored.length(game.code)) == (4, MAX_ENTRIES)


def test_a_damaged_file_gives_way_to_an_empty_one(alone, tmp_path, caplog):
    (tmp_path / "alone").mkdir()
    (tmp_path / "alone" / FILE_NAME).write_bytes(b"not a database" * 100)
    alone.open_stored()
    assert start(alone).state.stage == "playing"
    assert "were damaged and have been removed" in caplog.text
