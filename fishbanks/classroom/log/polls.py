"""The questions that a host has put to the class, and their answers, as the log leaves them."""

from collections import Counter
from dataclasses import dataclass, field

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Answer, Question


@dataclass
class Poll:
    """`answers` and `sends` are by player. `passed` has the players whose text the host has let be shown."""

    questions: tuple[Question, ...]
    stage: str  # Of the game, when it was opened.
    year: int
    answers: dict[int, tuple[Answer, ...]] = field(default_factory=dict)
    sends: Counter[int] = field(default_factory=Counter)
    passed: set[int] = field(default_factory=set)

    @property
    def is_free_text(self) -> bool:
        return self.questions[0].kind == "text"


@dataclass
class Polls:
    asked: list[Poll] = field(default_factory=list)
    is_open: bool = False  # The last one.
    shown: int | None = None
    page: int = 0

    def apply(self, event: events.PollEvent, stage: str, year: int) -> None:
        match event:
            case events.PollOpened(questions):
                self.is_open, self.shown, self.page = True, len(self.asked), 0
                self.asked.append(Poll(questions, stage, year))
            case events.PollAnswered(player, answers):
                poll = self.asked[-1]
                poll.answers[player] = answers
                poll.sends[player] += 1
                poll.passed.discard(player)
            case events.PollClosed():
                self.is_open, self.shown = False, None
            case events.PollShown(number, page):
                self.shown, self.page = number, page
            case events.TextScreened(number, player, True):
                self.asked[number].passed.add(player)
            case events.TextScreened(number, player, False):
                self.asked[number].passed.discard(player)

    def is_taking_answers(self, number: int) -> bool:
        return self.is_open and number == len(self.asked) - 1
