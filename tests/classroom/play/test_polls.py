"""The host's questions, and the gradebook. Expected values are counted by hand from the answers that are given."""

import csv
import io
import json
import random

import pytest

import fishbanks
from fishbanks.classroom.log import gradebook
from fishbanks.classroom.log.events import Question
from fishbanks.classroom.play import chat, governing, polling, roster
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.views.polls import MOST_ROWS, Answering, Showing, _rows
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.web.catalogue import strings, team_names
from tests.classroom.playing import as_seen, decide, form, new_game, phone_view, refused, seat


def answer(game, team, *answers):
    polling.answer(game, seat(game, team), len(game.state.polls.asked) - 1, list(answers))


def projected(game, first=None):
    return as_seen(Showing(game, first))["question"]


@pytest.fixture
def lesson(store):
    """Asked before a game of two years, and again in the lobby of its second game, to which a fourth student comes."""
    registry = GameRegistry(store)
    first = registry.create(form(teams=3, years=2, solo=True), team_names())
    for team, name in enumerate(["=Ann", "Bo", "Cy"]):
        roster.join(first, f"phone-{team}", name, team)
    polling.ask_lesson(first, "commons", strings())
    answer(first, 0, 0, 550, 0, 2)
    answer(first, 1, 2, 850, None, 2)
    first.start()
    decide(first, 0)
    first.advance(1)
    decide(first, 1)
    first.rewind(1)
    first.advance(1)
    polling.ask(first, {"kind": "text", "text": "=Why?"})
    answer(first, 2, '+"Greed", Bo')
    first.advance(2)
    solo = registry.start_solo(first, "phone-2", None)
    solo.advance(1)
    solo.advance(2)
    second = registry.play_again(first, {"ship_cap": 4})
    roster.join(second, "phone-3", "Di", 0)
    polling.ask_lesson(second, "commons", strings())
    for team in (0, 1, 3):
        answer(second, team, 2, 850, 1, 2)
    return registry, first, second


def test_the_second_asking_is_shown_beside_the_first_and_only_then_with_the_right_answer(lesson):
    _, first, second = lesson
    polling.show(first, 0)
    assert [projected(first)["tally"][name] for name in ("right", "change", "totals")] == [None, None, [2]]
    polling.show(second, 0)
    tally = projected(second, first)["tally"]
    assert [row["counts"] for row in tally["rows"]] == [[1, 0], [0, 0], [1, 3]]
    assert (tally["right"], tally["change"]) == (2, {"both": 2, "changed": 1, "right": [1, 2]})


def test_a_trial_in_the_lobby_tells_no_answer_and_is_not_taken_for_the_first_asking(store):
    game = new_game(store, teams=2, years=1)
    for team in range(2):
        roster.join(game, f"phone-{team}", f"Player {team}", team)
    for teams in ([0], [0, 1]):
        polling.ask_lesson(game, "commons", strings())
        for team in teams:
            answer(game, team, 0, 1, 0, 0)
        polling.show(game, len(teams) - 1)
    assert projected(game)["tally"]["right"] is None
    game.start()
    polling.ask(game, {"kind": "number", "text": "How many?"})
    game.advance(1)
    assert projected(game)["is_open"]
    polling.ask_lesson(game, "commons", strings())
    polling.show(game, 3)
    assert [projected(game)["tally"][name] for name in ("right", "totals")] == [2, [2, 0]]


def test_a_number_that_most_gave_has_its_own_row():
    rows = _rows(Question("number", "How many?"), [[50] * 33 + [10, 20, 45, 55, 60, 100, 500]], None)
    assert [(row.value, *row.counts) for row in rows] == [(None, 3), (50, 33), (None, 4)]


def test_the_lessons_right_answers_follow_from_their_words_and_the_model():
    right = {name: right for questions in polling.LESSONS.values() for name, (_, right) in questions.items()}
    assert (right["three_years"], right["largest_catch"]) == (1000 + 3 * (100 - 150), 80)
    assert strings()[f"poll.lesson.governing.cut_quota.{right['cut_quota']}"] == ("Smaller" if 60 - 100 < 0 else "")
    regrowth = list(Classic().regrowth)
    assert 0.5 < regrowth.index(max(regrowth)) / (len(regrowth) - 1) < 0.7
    assert "over half" in strings()[f"poll.lesson.commons.most_growth.{right['most_growth']}"]


def test_a_phone_sees_only_its_own_answers_and_the_projector_none_until_the_poll_is_closed(store, game):
    polling.ask_lesson(game, "commons", strings())
    answer(game, 0, 1, 777, 1, 1)
    own, other = (json.dumps(as_seen(Answering(game.state, seat(game, team)))) for team in (0, 1))
    assert "777" in own
    assert not any(secret in text for secret in ("777", "850") for text in (other, json.dumps(projected(game))))
    polling.show(game, 0, 1)
    assert projected(game)["tally"]["medians"] == [777]
    with refused(store, game, "poll_closed"):
        answer(game, 1, 1, 777, 1, 1)
    game.advance(1)
    assert projected(game) is None


def test_free_text_is_shown_only_as_the_host_read_and_passed_it(store, game):
    polling.ask(game, {"kind": "text", "text": "Why?"})
    answer(game, 0, "Kind")
    answer(game, 1, "Fair")
    polling.screen_text(game, 0, 0, "Kind", True)
    answer(game, 0, "Rude")
    with refused(store, game, "answer_changed"):
        polling.screen_text(game, 0, 0, "Kind", True)
    polling.show(game, 0)
    assert projected(game)["texts"] == []
    polling.screen_text(game, 0, 1, "Fair", True)
    assert projected(game)["texts"] == ["Fair"]
    roster.mute(game, 1, True)
    assert projected(game)["texts"] == []


@pytest.mark.parametrize(
    ("kind", "value", "reason"),
    [
        ("choice", 2, "not_understood"),
        ("choice", 0.5, "not_understood"),
        ("choice", None, "no_answer_given"),
        ("number", "many", "bad_number"),
        ("number", float("nan"), "bad_number"),
        ("number", 1e13, "bad_number"),
        ("text", "x" * 141, "bad_answer"),
        ("text", 3, "bad_answer"),
    ],
)
def test_an_answer_must_suit_its_question(store, game, kind, value, reason):
    polling.ask(game, {"kind": kind, "text": "Well?", "choices": ["Yes", "No"]})
    with refused(store, game, reason):
        answer(game, 0, value)


def test_neither_a_phone_nor_the_host_can_fill_the_log(store, game):
    for number in range(polling.MAX_POLLS):
        polling.ask(game, {"kind": "number", "text": f"Question {number}"})
    with refused(store, game, "too_many_polls"):
        polling.ask(game, {"kind": "number", "text": "One more"})
    for number in range(polling.MAX_SENDS):
        answer(game, 0, number)
    with refused(store, game, "too_many_answers"):
        answer(game, 0, -1)


def test_every_number_falls_in_one_of_a_few_rows():
    chance = random.Random(2)
    for _ in range(300):
        centre, spread = chance.choice([0, -5, 850, 1e11]), 10.0 ** chance.randint(-12, 9)
        values = [centre + spread * chance.choice([0, chance.gauss()]) for _ in range(chance.randint(1, 80))]
        rows = _rows(Question("number", "How many?"), [[*values, 1e12]], chance.choice([None, 850]))
        assert len(rows) <= MOST_ROWS + 1
        assert sum(row.counts[0] for row in rows) == len(values) + 1
        for row in (row for row in rows if None not in (row.low, row.high)):
            assert row.counts == [sum(row.low <= value < row.high for value in [*values, 1e12])]


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_the_gradebook_has_one_row_for_each_student_of_both_games(lesson, tmp_path):
    registry, first, second = lesson
    fishbanks.games("gradebook", first.code, data=tmp_path, out=tmp_path / "class.csv")
    assert (tmp_path / "class.csv").read_bytes() == gradebook.prepared(registry, second, True)()
    rows = rows_of((tmp_path / "class.csv").read_bytes())
    expected = {
        "name": ["'=Ann", "Bo", "Cy", "Di"],
        "took_part": ["1", "1", "1", "0"],
        "game_1_years_in_team": ["2", "2", "2", ""],
        "game_1_years_sent": ["0", "0", "0", ""],  # The rewind undid both plans.
        "game_1_solo_games": ["0", "0", "1", ""],
        "game_2_team": ["1", "2", "3", "1"],
        "questions_answered": ["8", "7", "1", "4"],
        "Q1 (before game 1) right, of 4": ["0", "2", "", ""],
        "Q2.1 (game 1, year 2) =Why?": ["", "", '\'+"Greed", Bo', ""],
        "Q3 (before game 2) right, of 4": ["3", "3", "", "3"],
    }
    assert {name: [row[name] for row in rows] for name in expected} == expected
    assert "It keeps falling" in rows[1].values()


def test_a_gradebook_without_names_has_none_and_no_free_text(lesson):
    content = gradebook.prepared(lesson[0], lesson[1], False)()
    assert [row["student"] for row in rows_of(content)] == ["1", "2", "3", "4"]
    assert not any(word in content for word in (b"Ann", b"Bo", b"Greed"))


def test_a_plan_counts_for_the_student_who_sent_it(store, game):
    decide(game, 1)
    game.advance(1)
    rows = rows_of(gradebook.prepared(GameRegistry(store), game, True)())
    assert [row["game_1_years_sent"] for row in rows] == ["0", "1"]


def test_one_policy_for_all_oceans(store):
    game = new_game(store, seated=1, teams=2, oceans=3)
    governing.choose_as_host(game, game.state.oceans[1], {"tax": 0.1})
    assert [ocean.ledger.terms.policy.tax for ocean in game.state.oceans] == [0, 0.1, 0]
    governing.choose_as_host(game, game.state.oceans[1], {"tax": 0.2}, everywhere=True)
    assert [ocean.ledger.terms.policy.tax for ocean in game.state.oceans] == [0.2] * 3


def test_a_withdrawn_announcement_leaves_the_phones_and_their_chat(store):
    game = new_game(store, seated=1, teams=2, chat=True)
    chat.announce(game, "Welcome")
    chat.announce(game, "Wrong room")
    for announcement, lines in (("Welcome", ["Welcome"]), (None, []), (None, [])):
        chat.withdraw_announcement(game)
        view = phone_view(GameRegistry(store).find(game.code), "phone-0")
        assert (view["announcement"], [line["text"] for line in view["chat"]["ocean"]]) == (announcement, lines)
