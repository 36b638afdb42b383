"""Bots that draw lots, in a class's game."""

import json

import pytest

import fishbanks
from fishbanks.classroom.registry import GameRegistry
from fishbanks.fishery.strategies import seeded
from fishbanks.fishery.strategies.human import Human
from fishbanks.management.records import Bid
from tests.classroom.playing import new_game, offer, phone_view


def test_a_reopened_and_a_rewound_game_go_on_as_the_run_with_their_seed(store):
    game = new_game(store, bots="human", years=6)
    game.start()
    for year in (1, 2, 3):
        game.advance(year)
    game.rewind(3)
    game = GameRegistry(store).games[game.code]
    game.pause(False)
    for year in range(game.state.year, 7):
        game.advance(year)
    teams = fishbanks.run("classic", {"bots": "human", "years": 6}, seed=game.state.seed).tables["teams"]
    assert [cash / 100 for cash in game.state.oceans[0].ledger.cash] == pytest.approx(teams["cash"][-6:].tolist())


def test_a_bot_answers_an_offer_as_the_plan_of_this_games_seed_requires(store):
    game = new_game(store, seated=1, bots="human", preset="markets", teams=20)
    ocean, terms = game.state.oceans[0], Bid("ships", "sell", 1, 250_00)
    for taker in range(1, 20):
        is_wanted = seeded(Human(), game.state.seed).accepts(ocean.view(taker), terms)
        number = offer(game, 0, taker)
        assert ocean.outcomes[number] == ("accepted" if is_wanted else "declined")
        if is_wanted and not ocean.view(0).ships:
            break


def test_a_phone_is_sent_neither_the_seed_nor_the_bots_key(store):
    game = new_game(store, seated=1, bots="human")
    game.advance(1)
    sent = json.dumps(phone_view(game, "phone-0"))
    assert str(game.state.seed) not in sent
    assert seeded(Human(), game.state.seed)._draws_key not in sent
