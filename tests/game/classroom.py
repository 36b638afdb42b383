from contextlib import contextmanager

import pytest

from fishbanks.game import roster
from fishbanks.game.hall import Hall
from fishbanks.game.new_game import form_fields
from fishbanks.game.refusal import RefusalError
from fishbanks.game.views import hosts, phones
from fishbanks.web.catalogue import team_names


def form(**changes):
    return {**{name: field["value"] for name, field in form_fields().items()}, "bots": "mix", **changes}


def new_game(store, seated=0, **changes):
    """A game with one player in each of the first `seated` teams. If there are any, it has started."""
    game = Hall(store).create(form(**changes), team_names())
    for team in range(seated):
        roster.join(game, f"phone-{team}", f"Player {team}", team)
    if seated:
        game.start()
    return game


def decide(game, team, deep=2, coast=1, order=0, **more):
    plan = {"year": game.state.year, "sent": {"deep": deep, "coast": coast}, "order": order, **more}
    game.decide(game.state.oceans[0], team, plan, player=team)


def phone_view(game, device):
    return phones.phone_view(Hall(game._store), game, device)


def host_view(game):
    return hosts.host_view(Hall(game._store), game, game.state.oceans[0], set())


@contextmanager
def refused(store, game, reason):
    """The block is refused for `reason`, and adds nothing to the log."""
    before = store.log(game.code)
    with pytest.raises(RefusalError) as refusal:
        yield
    assert refusal.value.reason == reason
    assert store.log(game.code) == before
