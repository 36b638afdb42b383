"""What every bot must do. A new module in agents/strategies is picked up by itself."""

import pytest

from fishbanks.agents.fishery import play_through
from fishbanks.agents.strategies import bot_class, bot_names
from tests.oceans import ocean, play, send

pytestmark = pytest.mark.parametrize("name", bot_names())


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"teams": 1},
        {"start_ships": 0},
        {"fish_price": 0},
        {"deep__start_density": 0, "coast__best_catch": 0},
        {"max_ships": 4, "hide_last_year": True},
    ],
)
def test_it_plays_legally_in_any_ocean(name, changes):
    ledger = ocean(years=25, weather_sd=0.3, **changes)
    # The model refuses an illegal decision.
    play_through(ledger, [bot_class(name)() for _ in range(ledger.scenario.teams)], seed=1)
    assert len(ledger.records) == 25


def test_it_keeps_no_state(name):
    ledger, veteran = ocean(), bot_class(name)()
    for _ in range(8):
        decision = veteran.decide(ledger.view(0))
        assert decision == bot_class(name)().decide(ledger.view(0))
        play(ledger, [decision, *[bot_class("expander")().decide(ledger.view(1))] * 5])


def test_it_cannot_tell_apart_stocks_that_look_alike_to_a_team(name):
    # From a density of 0.8 up, a ship catches the same.
    full, fuller = ocean(deep__start_density=0.85), ocean(deep__start_density=1, coast__start_density=0.1)
    for ledger in (full, fuller):
        play(ledger, send(deep=2))
    assert full.view(0) == fuller.view(0)
    assert bot_class(name)().decide(full.view(0)) == bot_class(name)().decide(fuller.view(0))
