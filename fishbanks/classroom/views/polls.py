"""What phones, the projector and the host see of the questions. A phone never sees another's answer."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from operator import eq, gt, lt
from statistics import median

from fishbanks.classroom.log.events import Player, Question
from fishbanks.classroom.log.polls import Poll
from fishbanks.classroom.log.state import GameState
from fishbanks.classroom.play import polling
from fishbanks.classroom.play.game import Game

MOST_ROWS = 7


class AskedQuestion:
    """Without its right answer."""

    def __init__(self, question: Question) -> None:
        self.kind: str = question.kind
        self.text: str = question.text
        self.choices: tuple[str, ...] = question.choices
        self.key: str | None = question.key


class OwnPoll:
    def __init__(self, state: GameState, player: Player) -> None:
        poll = state.polls.asked[-1]
        sent = poll.answers.get(player.id)
        self.number: int = len(state.polls.asked) - 1
        self.questions: list[AskedQuestion] = list(map(AskedQuestion, poll.questions))
        self.sent: list[float | str | None] | None = [one.text or one.number for one in sent] if sent else None
        self.max_length: int = polling.ANSWER_LENGTH


class Answering:
    def __init__(self, state: GameState | None = None, player: Player | None = None) -> None:
        self.poll: OwnPoll | None = OwnPoll(state, player) if state and player else None


def _edges(low: float, high: float) -> list[float]:
    """Round numbers at which the rows of a tally meet."""
    span = max(high - low, 1e-9 * abs(high), 1e-9)
    unit = 10.0 ** math.floor(math.log10(span / MOST_ROWS))
    step = next(unit * times for times in (1, 2, 5, 10, 20) if span / (unit * times) <= MOST_ROWS - 3)
    return [float(f"{place * step:.12g}") for place in range(math.floor(low / step), math.floor(high / step) + 2)]


class Row:
    """The answers that equal `value`, or else those from `low` to below `high`. `counts` are for each asking.

    A row that follows one of a `value` leaves that value out.
    """

    def __init__(self, counts: list[int], value: float | None, low: float | None = None, high: float | None = None):
        self.counts: list[int] = counts
        self.value: float | None = value
        self.low: float | None = low
        self.high: float | None = high


def _rows(question: Question, askings: Sequence[Sequence[float]], right: float | None) -> list[Row]:
    every = [value for values in askings for value in values]
    distinct = range(len(question.choices)) or sorted({*every, *([] if right is None else [right])})
    if len(distinct) <= MOST_ROWS:
        return [Row([values.count(value) for values in askings], value) for value in distinct]
    wild = -(-len(every) // 10)  # So many at each end do not stretch the rows.
    low, high = sorted(every)[wild], sorted(every)[-1 - wild]
    if right is not None or low == high:  # A range around the right answer would pass near misses off as right.
        middle = low if right is None else right
        under, equal, over = ([sum(side(one, middle) for one in values) for values in askings] for side in (lt, eq, gt))
        return [Row(under, None, high=middle), Row(equal, middle), Row(over, None, low=middle)]
    edges = _edges(low, high)
    counts = [Counter(bisect_right(edges, value) for value in values) for values in askings]
    spans = enumerate(zip([None, *edges], [*edges, None], strict=True))
    rows = [Row([count[place] for count in counts], None, low, high) for place, (low, high) in spans]
    return [row for row in rows if any(row.counts) or None not in (row.low, row.high)]


def _numbers(poll: Poll, place: int) -> dict[int, float]:
    return {player: value for player, sent in poll.answers.items() if (value := sent[place].number) is not None}


class Change:
    """Among the students who answered both times."""

    def __init__(self, before: dict[int, float], after: dict[int, float], right: float | None) -> None:
        both = before.keys() & after.keys()
        self.both: int = len(both)
        self.changed: int = sum(before[player] != after[player] for player in both)
        self.right: list[int] = [sum(asking[player] == right for player in both) for asking in (before, after)]


class Tally:
    """A right answer is told only if the question was put after a game."""

    def __init__(self, poll: Poll, earlier: Poll | None, place: int, has_played: bool) -> None:
        question, askings = poll.questions[place], [_numbers(one, place) for one in (earlier, poll) if one]
        values = [list(asking.values()) for asking in askings]
        self.right: float | None = question.right if has_played else None
        self.rows: list[Row] = _rows(question, values, self.right)
        self.totals: list[int] = list(map(len, values))
        self.medians: list[float | None] = [median(one) if one and not question.choices else None for one in values]
        self.change: Change | None = Change(askings[0], askings[1], self.right) if earlier else None


def _first_asking(game: Game, first_game: Game | None, number: int) -> Poll | None:
    """Of the same questions, in this game or the one that it follows. A trial gives way to the class's own asking."""
    asked = game.state.polls.asked
    before = [*(first_game.state.polls.asked if first_game else ()), *asked[:number]]
    same = [poll for poll in before if poll.questions == asked[number].questions and poll.answers]
    at_first = takewhile(lambda poll: (poll.stage, poll.year) == (same[0].stage, same[0].year), same)
    return max(at_first, key=lambda poll: len(poll.answers), default=None)


def _members(state: GameState) -> int:
    return sum(player.status == "member" for player in state.players.values())


class ShownPoll:
    def __init__(self, game: Game, first_game: Game | None, number: int) -> None:
        state, poll = game.state, game.state.polls.asked[number]
        self.is_open: bool = state.polls.is_taking_answers(number)
        self.questions: list[AskedQuestion] = list(map(AskedQuestion, poll.questions))
        self.answered: int = len(poll.answers)
        self.members: int = max(self.answered, _members(state))
        self.pages: int = polling.page_count(state, poll)
        self.page: int = min(state.polls.page, self.pages - 1)
        if poll.is_free_text and not self.is_open:
            first = self.page * polling.TEXTS_A_PAGE
            self.texts: list[str] = polling.passed_texts(state, poll)[first : first + polling.TEXTS_A_PAGE]
        elif not self.is_open:
            has_played = poll.stage == "over" or state.origin is not None
            self.tally: Tally = Tally(poll, _first_asking(game, first_game, number), self.page, has_played)


class Showing:
    def __init__(self, game: Game, first_game: Game | None) -> None:
        shown = game.state.polls.shown
        self.question: ShownPoll | None = None if shown is None else ShownPoll(game, first_game, shown)


class WrittenAnswer:
    def __init__(self, state: GameState, poll: Poll, player: int) -> None:
        self.player: int = player
        self.name: str = state.players[player].name
        self.text: str = str(poll.answers[player][0].text)
        self.is_passed: bool = player in poll.passed


class ListedPoll:
    """One of the first game has no `number` in the second, and can only be asked again there."""

    def __init__(self, state: GameState, poll: Poll, number: int | None) -> None:
        self.number: int | None = number
        self.first: AskedQuestion = AskedQuestion(poll.questions[0])
        self.stage: str = poll.stage
        self.year: int = poll.year
        self.answered: int = len(poll.answers)
        self.is_open: bool = number is not None and state.polls.is_taking_answers(number)
        self.is_shown: bool = number is not None and number == state.polls.shown
        written = poll.answers if poll.is_free_text and number is not None else ()
        self.texts: list[WrittenAnswer] = [WrittenAnswer(state, poll, player) for player in written]


class Asking:
    def __init__(self, game: Game, first_game: Game | None) -> None:
        state = game.state
        earlier = [ListedPoll(state, poll, None) for poll in first_game.state.polls.asked] if first_game else []
        self.polls: list[ListedPoll] = earlier + [
            ListedPoll(state, one, at) for at, one in enumerate(state.polls.asked)
        ]
        self.lessons: list[str] = list(polling.LESSONS)
        self.poll_limits: dict[str, int] = {
            "choices": polling.MAX_CHOICES,
            "question": polling.QUESTION_LENGTH,
            "choice": polling.CHOICE_LENGTH,
        }
