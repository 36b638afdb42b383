"""The lab's page of the experiment. Expected values come from the paper's two formulas, written out here."""

import math

import pytest

from fishbanks.fishery.experiment.people import people
from tests.support.lab_sheets import problems_of, section_at, sheet_at


def game_after(efforts, seed=0):
    return section_at("people", f"efforts={','.join(map(str, efforts))}&seed={seed}", "game")


def labels(section):
    return {mark.label for panel in section.plots[0].panels for mark in panel.marks}


def test_the_table_follows_the_games_formulas_round_by_round():
    stock, total, efforts = 600, 0, [50, 0, 37, 50]
    for count, effort in enumerate(efforts, 1):
        promised = game_after(efforts[: count - 1]).extra["earnings"][effort]
        table = game_after(efforts[:count]).extra
        earned = math.ceil(50 - effort + 4 * effort * stock / 600 - 1e-9)
        total += earned
        stock = min(600, 1.25 * stock * (1 - sum(seat[1] for seat in table["seats"]) / 600))
        assert (table["seats"][0], promised) == (("You", effort, earned, f"{total:,}"), earned)
        assert table["stock"] == pytest.approx(stock)


def test_the_people_are_shown_only_at_the_end_and_with_their_credit():
    during, after = game_after([30] * 39), game_after([30] * 40)
    assert labels(after) - labels(during) >= {"their mean", "the people's mean"}
    assert (during.notes, after.notes[0]) == ((), people().credit)
    assert "Points if all spend 30" in (facts := {fact.label: fact.text for fact in after.facts})
    assert facts["Points if all spend 30"] == f"{40 * (20 + 4 * 30):,}"


def test_the_rank_counts_the_deciles_below_the_students_points():
    assert "2,000 points, and were among the lowest 10%" in game_after([0] * 40).verdict
    ended = game_after([30] * 40)
    points = int(ended.extra["seats"][0][3].replace(",", ""))
    assert f"beat {10 * sum(points > decile for decile in people().profit_deciles)}%" in ended.verdict


@pytest.mark.parametrize("efforts", ["51", "-1", "2.5", "30,,30", "²", "30," * 40 + "30"])
def test_bad_efforts_get_a_message_and_a_new_game(efforts):
    sheet = sheet_at("people", f"efforts={efforts}")
    assert "up to 40 whole numbers from 0 to 50" in problems_of(sheet)["efforts"]
    assert sheet.parts[0].scenario is None
