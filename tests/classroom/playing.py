import json
import time
from contextlib import contextmanager
from dataclasses import replace

import pytest

from fishbanks.classroom.debrief import commands
from fishbanks.classroom.log.events import MANAGER, Guessed, Stepped
from fishbanks.classroom.log.state import Memo
from fishbanks.classroom.play import chat, governing, polling, roster, trading
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.setup.new_game import form_fields
from fishbanks.classroom.views import hosts, phones
from fishbanks.web.catalogue import strings, team_names
from fishbanks.web.pages.screens import as_json


def form(**changes):
    return {**{name: field["value"] for name, field in form_fields().items()}, "bots": "mix", **changes}


def new_game(store, seated=0, **changes):
    """A game with one player in each of the first `seated` teams. If there are any, it has started."""
    game = GameRegistry(store).create(form(**changes), team_names())
    for team in range(seated):
        roster.join(game, f"phone-{team}", f"Player {team}", team)
    if seated:
        game.start()
    return game


def decide(game, team, deep=2, coast=1, order=0, **more):
    plan = {"year": game.state.year, "sent": {"deep": deep, "coast": coast}, "order": order, **more}
    game.decide(game.state.oceans[0], team, plan, player=team)


def as_seen(*parts):
    return {key: value for part in parts for key, value in json.loads(as_json(part)).items()}


def phone_view(game, device):
    return as_seen(*phones.phone_view(GameRegistry(game._store), game, device, Memo()))


def host_view(game):
    return as_seen(hosts.Host(GameRegistry(game._store), game, game.state.oceans[0], set(), set()))


@contextmanager
def refused(store, game, reason):
    """The block is refused for `reason`, and adds nothing to the log."""
    before = store.log(game.code)
    with pytest.raises(RefusalError) as refusal:
        yield
    assert refusal.value.reason == reason
    assert store.log(game.code) == before


def seat(game, team):
    return game.player_at(f"phone-{team}")


def offer(game, maker, taker, side="sell", amount=1, price=250_00, good="ships"):
    """Returns the offer's number."""
    terms = {"good": good, "side": side, "amount": amount, "price": price}
    trading.make_offer(game, seat(game, maker), game.state.year, taker, terms)
    return game.state.oceans[0].last_id


def bid(game, team, side="buy", amount=0, price=0, good="ships"):
    bids = [{"good": good, "side": side, "amount": amount, "price": price}]
    trading.enter_bids(game, seat(game, team), {"year": game.state.year, "bids": bids})


def eventful_game(store):
    """A finished game of two oceans, whose log has every kind of entry."""
    game = new_game(store, preset="govern", markets=True, teams=3, years=3, oceans=2, bots="poacher")
    first = game.state.oceans[0]
    for team in (0, 1, MANAGER):
        roster.join(game, f"phone-{team}", f"Player {team}", team)
    roster.rename_team(game, first, 0, "=Aé<b>")
    polling.ask_lesson(game, "commons", strings())
    polling.answer(game, seat(game, 0), 0, [2, 850, None, 0])
    game.set_schedule({"zone": "Europe/Paris", "days": [0, 3], "minutes": [1080]})
    game.start()
    game.tick(time.time(), is_attended=False)
    game.set_timer(None)
    polling.ask(game, {"kind": "text", "text": "Why?"})
    polling.answer(game, seat(game, 1), 1, ["@Greed"])
    polling.screen_text(game, 1, 1, "@Greed", True)
    polling.show(game, 1)
    chat.announce(game, "Wrong room")
    chat.withdraw_announcement(game)
    game.switch(replace(game.state.features, solo=True))
    chat.announce(game, "Welcome")
    chat.say(game, seat(game, 0), "team", "=1+1")
    trading.answer_offer(game, seat(game, 1), offer(game, 0, 1), True)
    bid(game, 0, amount=2, price=900_00)
    game.close_markets(1)
    decide(game, 0, order=1)
    game.advance(1)
    policy = {
        "rule": "constant-catch:catch=90",
        "allocation": "tradable",
        "inspection": 0.3,
        "tax": 0.1,
        "buy_back": 50,
    }
    governing.propose(game, first, policy, "team", 0)
    governing.vote(game, seat(game, 1), first.proposal.id, True)
    game.advance(2)
    game.rewind(2)
    game.pause(False)
    trading.answer_offer(game, seat(game, 0), offer(game, 1, 0, good="fish", amount=5, price=10_00), True)
    game.close_markets(2)
    decide(game, 0, deep=3, poach=True, retire=1)
    game.advance(2)
    game.end_early()
    game.record(Guessed(0, 0.5), Stepped(2))
    commands.reveal(game, 1)
    return game
