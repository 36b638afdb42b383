"""The host's questions to the class, and the students' answers."""

from collections.abc import Mapping, Sequence
from typing import TypedDict

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Answer, Player, Question
from fishbanks.classroom.log.polls import Poll
from fishbanks.classroom.log.state import GameState
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError, clean_text, one_of

MAX_POLLS, MAX_QUESTIONS, MAX_CHOICES, MAX_SENDS = 50, 10, 6, 10
QUESTION_LENGTH, CHOICE_LENGTH, ANSWER_LENGTH = 200, 80, 140
LARGEST_NUMBER = 1e12
TEXTS_A_PAGE = 6
# For each lesson's questions: how many choices there are, or 0 for a number, and the right answer.
LESSONS = {
    "commons": {"falling_catch": (3, 2), "three_years": (0, 850), "record_catch": (3, 1), "most_growth": (3, 1)},
    "governing": {"cut_quota": (3, 2), "largest_catch": (0, 80), "steady_rate": (3, 2), "race": (3, 0)},
}


class QuestionForm(TypedDict, total=False):
    kind: str
    text: str
    choices: list[str]


def ask(game: Game, form: QuestionForm) -> None:
    kind, choices = form.get("kind"), form.get("choices", [])
    if kind not in ("choice", "number", "text") or not isinstance(choices, list):
        raise RefusalError("not_understood")
    text = clean_text(form.get("text"), QUESTION_LENGTH, "bad_question")
    if kind == "choice" and not 2 <= len(choices) <= MAX_CHOICES:
        raise RefusalError("bad_choices", limit=MAX_CHOICES)
    offered = tuple(clean_text(choice, CHOICE_LENGTH, "bad_choice") for choice in choices if kind == "choice")
    _open(game, (Question(kind, text, offered),))  # type: ignore[arg-type]


def ask_lesson(game: Game, lesson: str, words: Mapping[str, str]) -> None:
    """The `words` are stored too, so that an export says what was asked."""
    questions = []
    for name, (choices, right) in LESSONS[one_of(lesson, LESSONS)].items():
        key = f"poll.lesson.{lesson}.{name}"
        offered = tuple(words[f"{key}.{place}"] for place in range(choices))
        questions.append(Question("choice" if choices else "number", words[key], offered, key, right))
    _open(game, tuple(questions))


def _open(game: Game, questions: tuple[Question, ...]) -> None:
    polls = game.state.polls
    if game.state.is_solo:
        raise RefusalError("not_allowed")
    if polls.is_open and polls.asked[-1].questions == questions:  # A second click.
        return
    if len(polls.asked) >= MAX_POLLS:
        raise RefusalError("too_many_polls", limit=MAX_POLLS)
    game.record(events.PollOpened(questions))


def answer(game: Game, player: Player, poll: int, answers: list[float | str | None]) -> None:
    if not game.state.polls.is_taking_answers(poll):
        raise RefusalError("poll_closed")
    asked = game.state.polls.asked[poll]
    given = checked_answers(asked, answers)
    if given != asked.answers.get(player.id):
        if asked.sends[player.id] >= MAX_SENDS:
            raise RefusalError("too_many_answers", limit=MAX_SENDS)
        game.record(events.PollAnswered(player.id, given))


def checked_answers(poll: Poll, values: Sequence[float | str | None]) -> tuple[Answer, ...]:
    if len(values) != len(poll.questions):
        raise RefusalError("not_understood")
    if all(value is None for value in values):
        raise RefusalError("no_answer_given")
    return tuple(map(_checked_answer, poll.questions, values))


def _checked_answer(question: Question, value: float | str | None) -> Answer:
    if value is None:
        return Answer()
    if question.kind == "text":
        return Answer(text=clean_text(value, ANSWER_LENGTH, "bad_answer"))
    if isinstance(value, str) or not abs(value) <= LARGEST_NUMBER:
        raise RefusalError("bad_number")
    if question.kind == "choice" and value not in range(len(question.choices)):
        raise RefusalError("not_understood")
    return Answer(float(value) + 0.0)


def close(game: Game) -> None:
    if game.state.polls.is_open:
        game.record(events.PollClosed())


def show(game: Game, poll: int | None, page: int = 0) -> None:
    """Showing its answers closes a poll, so that nobody copies them."""
    polls = game.state.polls
    if poll is not None:
        one_of(page, range(page_count(game.state, polls.asked[one_of(poll, range(len(polls.asked)))])))
    closing = [events.PollClosed()] if poll is not None and polls.is_taking_answers(poll) else []
    game.record(*closing, events.PollShown(poll, 0 if poll is None else page))


def screen_text(game: Game, poll: int, player: int, text: str, is_passed: bool) -> None:
    """`text` is what the host read, since its author may have changed it meanwhile."""
    asked = game.state.polls.asked[one_of(poll, range(len(game.state.polls.asked)))]
    if asked.answers.get(player) != (Answer(text=text),):
        raise RefusalError("answer_changed")
    if is_passed != (player in asked.passed):
        game.record(events.TextScreened(poll, player, is_passed))


def passed_texts(state: GameState, poll: Poll) -> list[str]:
    """In the alphabet's order, which tells nothing of their authors. Muting or removing a player hides theirs."""
    authors = [state.players[number] for number in poll.passed]
    return sorted(str(poll.answers[one.id][0].text) for one in authors if not one.is_muted and one.status != "removed")


def page_count(state: GameState, poll: Poll) -> int:
    return max(1, -(-len(passed_texts(state, poll)) // TEXTS_A_PAGE)) if poll.is_free_text else len(poll.questions)
