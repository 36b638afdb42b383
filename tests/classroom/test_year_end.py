"""The projector's headline. Each expected story is worked out by hand from the years' numbers."""

from dataclasses import replace
from typing import get_args

import pytest

from fishbanks.classroom.play import governing
from fishbanks.classroom.views.year_end import Headline, YearEnd, year_end
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.view import Report, Standing
from fishbanks.management.policy import Policy
from fishbanks.management.records import Terms
from tests.classroom.playing import as_seen, decide

QUOTA = Terms(Policy(rule="constant-catch:catch=100"), {"fish": 100})


def ranked(*ranks):
    return sorted((Standing(team, rank, 0, 0) for team, rank in enumerate(ranks)), key=lambda line: line.rank)


def story(*years, terms=(), ranks=((1, 2), (1, 2)), **last):
    """A year is its ships in the deep sea and the catch of each. `last` changes the last year's report."""
    reports = [Report(1, {"deep": ships, "coast": 0}, 0, {"deep": each, "coast": None}, 300) for ships, each in years]
    reports[-1] = replace(reports[-1], **last)
    return YearEnd(reports, terms or [Terms()] * len(years), [ranked(*own) for own in ranks])


GOOD = [(10, 20)] * 3
STORIES = {
    "idle": story(*GOOD, (0, None)),
    "first": story((0, None), (10, 20)),
    "collapse": story(*GOOD, (30, 5)),
    "empty_nets": story(*GOOD, (30, 5), (30, 2)),
    "recovery": story(*GOOD, (10, 5), (5, 9)),
    "new_rules": story(*GOOD, terms=[Terms(), Terms(), QUOTA]),
    "slump": story(*GOOD, (10, 11)),
    "more_ships_less_fish": story(*GOOD, (11, 16)),
    "lean": story(*GOOD, (10, 11), (10, 11)),
    "new_leader": story(*GOOD, ranks=[(1, 2), (2, 1)]),
    "boom": story(*GOOD, (15, 20)),
    "record": story(*GOOD, (11, 20)),
    "ships_cheaper": story(*GOOD, ship_value=200),
    "laid_up": story(*GOOD, (4, 20), harbour=6),
    "short_season": story(*GOOD, terms=[QUOTA] * 3, season={"fish": 0.5}),
    "thinning": story(*GOOD, (10, 14)),
    "calm": story(*GOOD),
}


@pytest.mark.parametrize("headline", get_args(Headline))
def test_each_story_gets_its_headline(headline):
    assert STORIES[headline].headline == headline


def test_a_shared_lead_a_move_to_the_coast_and_one_lucky_year_are_no_news():
    assert story(*GOOD, ranks=[(2, 1), (1, 1)]).headline == "calm"
    assert story(*GOOD, ships={"deep": 0, "coast": 10}, catch_per_ship={"deep": None, "coast": 6}).headline == "calm"
    assert story(*GOOD, (10, 26), (10, 18)).harbour.mood == "thriving"


def test_the_harbour_follows_the_catch_and_stays_shut_while_nobody_fishes():
    boom, collapse = STORIES["boom"].harbour, STORIES["collapse"].harbour
    assert (boom.mood, boom.landings) == ("thriving", 300 / 600)  # A full quay is three first catches.
    assert (collapse.mood, collapse.landings) == ("collapse", 150 / 600)
    assert STORIES["collapse"].harbour_before.mood == "thriving"
    assert vars(story(*GOOD, (30, 5), (0, None)).harbour) == {"mood": "collapse", "landings": 0}


def test_under_a_limit_no_headline_states_a_total():
    limited = story((2, 20), (2, 20), (10, 20), terms=[QUOTA] * 3)
    assert (limited.headline, limited.figures["fish"]) == ("calm", 100)


def test_the_story_is_the_same_whatever_the_stock_and_the_true_catch(game):
    ocean = game.state.oceans[0]
    assert year_end(ocean.ledger) is None
    governing.choose_policy(
        game, ocean, {"rule": "constant-catch:catch=6", "allocation": "individual", "inspection": 0}, "host"
    )
    for year in (1, 2):
        decide(game, 0, poach=True)
        game.advance(year)
    other = Ledger(ocean.ledger.scenario)
    for record in ocean.ledger.records:
        areas = {name: replace(area, stock=1, next_stock=1, catch=1) for name, area in record.areas.items()}
        other.add(replace(record, areas=areas, weather=9))
    assert ocean.ledger.records[-1].catch > 6
    assert as_seen(year_end(other)) == as_seen(year_end(ocean.ledger))
