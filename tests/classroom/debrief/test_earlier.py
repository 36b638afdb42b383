"""A class beside the host's earlier classes."""

import json
from statistics import median
from unittest.mock import patch

import pytest

from fishbanks.classroom.debrief import commands, views
from fishbanks.classroom.debrief.earlier import earlier_classes
from fishbanks.classroom.play import governing, roster
from fishbanks.classroom.registry import GameRegistry
from fishbanks.web.catalogue import team_names
from fishbanks.web.pages.debrief.words import worded
from tests.classroom.debrief.games import played_out, slide_at, told
from tests.classroom.playing import decide, form


def seated(registry, **changes):
    game = registry.create(form(**{"teams": 2, "years": 4, "solo": True, **changes}), team_names())
    for team in range(len(game.state.oceans[0].teams)):
        roster.join(game, f"phone-{team}", f"Student {team}", team)
    return game


def fished(game, deep=3, until=4, policy=None):
    game.start()
    if policy:
        governing.choose_policy(game, game.state.oceans[0], policy, "host")
    for year in range(1, until + 1):
        for team in range(len(game.state.oceans[0].teams)):
            decide(game, team, deep=deep, coast=0)
        game.advance(year)
    if game.state.stage != "over":
        game.end_early()
    return game


def assets_per_team(game, year):
    ledger = game.state.oceans[0].ledger
    record = ledger.records[year - 1]
    return sum(books.cash + books.ships * record.ship_value for books in record.books) / len(record.books)


def test_each_kind_of_game_has_its_median_where_the_shortest_ended_and_no_name(registry):
    """Expected: the games' own books."""
    free = [
        fished(seated(registry, teams=teams), deep, until) for teams, deep, until in [(2, 1, 4), (3, 2, 3), (2, 3, 4)]
    ]
    governed, second = fished(seated(registry), policy={"tax": 0.1}), fished(registry.play_again(free[0], {"tax": 0.2}))
    game = fished(seated(registry))
    assert slide_at(registry, game, 5)["button"]["detail"] == commands.EARLIER_CLASSES
    slide = slide_at(registry, game, 5, commands.EARLIER_CLASSES)
    assert {worded(row["name"]): row["values"][0] for row in slide["pictures"][1]["rows"]} == pytest.approx(
        {
            "Your class": assets_per_team(game, 3),
            "First games, no rules (3)": median(assets_per_team(one, 3) for one in free),
            "First games, with rules (1)": assets_per_team(governed, 3),
            "Second games (1)": assets_per_team(second, 3),
        }
    )
    assert "In 3 earlier games of that kind" in told(slide)
    names = ["Student", "Albatross", *registry.games, game.created_at[:10]]
    assert [name for name in names if name in json.dumps(slide)] == []


def test_games_that_are_not_comparable_are_left_out(registry):
    for changes in ({"fish_price": 25}, {"ocean": "noisy"}, {"years": 5}, {"teams": 1}):
        fished(seated(registry, **changes))
    fished(seated(registry), until=1)
    seated(registry).start()
    trial = registry.create(form(teams=2, years=4, bots="mix"), team_names())
    trial.start()
    played_out(trial)
    game = fished(seated(registry))
    sequel, solo = fished(registry.play_again(game, {"tax": 0.2})), registry.start_solo(game, "phone-0", None)
    for year in range(1, 5):
        decide(solo, 0, deep=3, coast=0)
        solo.advance(year)
    assert earlier_classes(registry, game) is earlier_classes(registry, sequel) is None
    assert slide_at(registry, game, 5, commands.EARLIER_CLASSES)["button"] is None

    later = fished(seated(registry))
    assert len(earlier_classes(registry, later)[1]) == 2
    commands.show_step(solo, 5, commands.EARLIER_CLASSES)
    assert "earlier" not in json.dumps(views.PhoneDebrief(registry, solo, solo.player_at("phone-0")).slide)
    game.rewind(4)
    registry.delete(sequel)
    assert earlier_classes(registry, later) is None


def test_no_log_is_read_for_it(registry):
    codes = [fished(seated(registry)).code for _ in range(6)]
    restarted = GameRegistry(registry.store)
    game = restarted.find(codes[-1])
    with patch.object(registry.store, "log", side_effect=AssertionError):
        assert len(earlier_classes(restarted, game)[1]) == 5
