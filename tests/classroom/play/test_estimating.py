"""A game whose manager must estimate."""

from contextlib import closing

import pytest

import fishbanks
from fishbanks.classroom.debrief.replaying.replays import replays_of
from fishbanks.classroom.log.events import MANAGER
from fishbanks.classroom.log.store import Store
from fishbanks.classroom.play import governing, roster
from fishbanks.classroom.registry import GameRegistry
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.futures import assessment_of
from fishbanks.fishery.scenarios.classic import Classic
from tests.classroom.playing import host_view, new_game, phone_view


def managed_game(store, **changes):
    game = new_game(store, preset="govern", fitted=True, years=4, **changes)
    roster.join(game, "manager", "Manager", MANAGER)
    game.start()
    return game


@pytest.mark.parametrize("ocean", ["classic", "two-species"])
def test_the_rule_applies_the_estimates_that_the_manager_was_shown_and_they_last(tmp_path, ocean):
    store = Store(tmp_path)
    game = managed_game(store, ocean=ocean)
    governing.choose_policy(game, game.state.oceans[0], {"rule": "constant-catch", "inspection": 1}, "manager")
    for year in range(1, 5):
        shown = phone_view(game, "manager")["manager"]["stocks"]
        game.advance(year)
        assert game.state.oceans[0].ledger.records[-1].terms.allowed == {name: shown[name]["msy"] for name in shown}
    last = phone_view(game, "manager")["manager"]
    assert host_view(game)["secrets"]["manager"]["stocks"] == last["stocks"]
    replays_of(game.state.oceans[0].ledger, game.state.seed).finish()
    store.close()
    fishbanks.games("export", game.code, data=tmp_path, out=tmp_path / "game.json")
    fishbanks.games("import", tmp_path / "game.json", data=tmp_path / "other")
    for folder in (tmp_path, tmp_path / "other"):
        with closing(Store(folder)) as again:
            assert host_view(GameRegistry(again).find(game.code))["secrets"]["manager"]["stocks"] == last["stocks"]


def test_a_first_game_has_no_fit(game):
    assert game.state.scenario.assessment == "known"
    assert host_view(game)["secrets"]["manager"]["stocks"]["fish"]["fit"] is None


def test_a_sea_that_never_regrows_has_no_history_and_so_next_to_no_yield():
    barren = Classic(assessment="fitted", regrowth=(0, 0))
    assert 0 <= assessment_of(Ledger(barren), seed=0).estimates("fish")["msy"][0] < 1e-9
