import random
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from fishbanks.classroom.debrief.commands import ALL_CASES
from fishbanks.classroom.debrief.replaying.replay import AsPlayed, UnderRule, replay
from fishbanks.classroom.debrief.replaying.replays import CASES, DETAILS, OWNER, PLAYED, Replays, script_of
from fishbanks.classroom.log.store import FILE_NAME, Store
from fishbanks.classroom.registry import GameRegistry
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.oceans import OCEANS
from fishbanks.management.rules import rule_names
from tests.classroom.debrief.games import finished, play_at_random, played_out, replays, started
from tests.oceans import ocean, play, send

SAMPLES = sorted((Path(__file__).parents[2] / "samples").glob("games-format-*.sql"))


def replayed(real, seed, script):
    ledger = Ledger(real.scenario)
    list(replay(ledger, real.records, seed, script))
    return ledger


def test_with_no_rule_the_replay_equals_any_game(registry):
    """Expected: the records that the live game stored, with every team's books in every year."""
    records, rewinds = [], 0
    for seed in range(30):
        kind = list(OCEANS)[seed % len(OCEANS)]
        game = started(
            registry, 2, ocean=kind, teams=4, years=6, markets=seed % 3 > 0, bots=("mix", "poacher")[seed % 2]
        )
        real = play_at_random(game, random.Random(seed)).state.oceans[0].ledger
        assert replayed(real, game.state.seed, script_of(PLAYED, real.scenario)).records == real.records
        records, rewinds = records + real.records, rewinds + game.state.rewinds
        if seed < 5:  # The model refuses an illegal plan, and that case would then be missing.
            assert tuple(replays(game).courses) == CASES
    books = [own for record in records for own in record.books]
    trades = {(trade.good == "ships", trade.is_by_auction) for record in records for trade in record.trades}
    assert len(trades) == 4
    assert {own.was_caught for own in books if own.illegal} == {False, True}
    assert rewinds
    assert any(own.retired for own in books)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_the_replay_equals_the_stored_samples(tmp_path, sample):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as db:
        db.executescript(sample.read_text(encoding="utf-8"))
    with closing(Store(tmp_path)) as store:
        oceans = [
            (one.ledger, game.state.seed) for game in GameRegistry(store).games.values() for one in game.state.oceans
        ]
    assert any(real.records for real, _ in oceans)
    for real, seed in oceans:
        for again, stored in zip(replayed(real, seed, AsPlayed()).records, real.records, strict=True):
            assert [own.cash for own in again.books] == [own.cash for own in stored.books]
            assert again.ship_value == stored.ship_value


def test_a_rule_that_never_binds_changes_nothing_in_a_healthy_sea(registry):
    """Expected: the game itself."""
    game = finished(registry, bots="steward", markets=True)
    real = game.state.oceans[0].ledger
    again = replayed(real, game.state.seed, UnderRule("constant-catch:catch=1e6", teams=6))
    assert [record.books for record in again.records] == [record.books for record in real.records]


@pytest.mark.parametrize("rule", rule_names())
def test_each_rule_keeps_to_its_total_in_the_recorded_weather(registry, rule):
    game = finished(registry, bots="expander", markets=True)
    real = game.state.oceans[0].ledger
    again = replayed(real, game.state.seed, script_of(rule, real.scenario))
    assert [record.weather for record in again.records] == [record.weather for record in real.records]
    assert all(record.catch <= record.terms.allowed["fish"] + 1e-6 for record in again.records)


@pytest.mark.parametrize("kind", OCEANS)
def test_after_a_collapse_the_usual_rules_leave_more_money_and_fish(registry, kind):
    """Expected: the textbook's order of open access, a rule, and a sole owner."""
    courses = replays(finished(registry, bots="expander", ocean=kind)).courses
    assert courses[PLAYED].stock[-1] < 0.1
    for case in ("constant-effort", "ices", "threshold", OWNER):
        assert courses[case].stock[-1] > 0.4
        assert courses[case].money[-1] > max(courses[PLAYED].money[-1], courses[case].money[0])


def test_teams_that_an_empty_sea_stopped_fish_on_under_a_rule():
    real = ocean(teams=2, years=8, start_ships=20)
    for year in range(8):
        play(real, send(14, 6) if year < 4 else send())
    assert real.stock_fraction(real.stocks) < 0.1
    assert all(record.catch > 0 for record in replayed(real, 0, UnderRule("constant-effort", teams=2)).records)


def test_the_sole_owner_settles_at_maximum_economic_yield():
    """Expected: the steady state that `reference_points` finds by search, within the rounding to whole ships."""
    real = ocean(years=30)
    for _ in range(30):
        play(real, send())
    last, mey = (
        replayed(real, 0, script_of(OWNER, real.scenario)).records[-1],
        reference_points(real.scenario)["fish"].mey,
    )
    assert last.catch == pytest.approx(mey.catch, rel=0.05)
    assert sum(own.profit for own in last.books) / 100 == pytest.approx(mey.profit, rel=0.05)


def test_a_stock_that_never_regrows_has_no_rules_to_show():
    real = ocean(years=1, regrowth=(0, 0))
    play(real, send(1, 1))
    assert tuple(Replays(real, 0).finish().courses) == (PLAYED, OWNER)


def test_replays_are_kept_until_a_rewind(registry):
    game = finished(registry, years=2)
    first = replays(game)
    assert replays(game) is first
    game.rewind(2)
    assert replays(played_out(game)) is not first


def test_a_stored_choice_of_case_keeps_its_meaning():
    """Expected: the places that released games stored."""
    assert (DETAILS[14:17], ALL_CASES) == (("smoothed", "threshold", "two-over-three"), 17)
