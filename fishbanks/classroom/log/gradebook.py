"""One row for each student of a class: what they took part in, and what they answered."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import takewhile

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import EVENT, MANAGER, Answer, Event, Origin, Question
from fishbanks.classroom.log.polls import Poll
from fishbanks.classroom.log.state import GameState
from fishbanks.classroom.log.store import Row
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry

Cells = dict[str, object]


def prepared(registry: GameRegistry, game: Game, with_names: bool) -> Callable[[], bytes]:
    """Reads the class's games from the store, and returns the rest of the work, which may run on another thread."""
    games, store = _games_of_class(registry, game), registry.store
    finished = [one for one in registry.games.summaries() if one.stage == "over"]
    solos = []
    for seats, origin in ((one.seats, Origin("solo", one.code)) for one in games):
        devices = (device for one in finished if one.origin == origin for device in store.seats(one.code))
        solos.append(Counter(seats[device] for device in devices if device in seats))
    return partial(_csv, [store.rows(one.code) for one in games], solos, with_names)


def _games_of_class(registry: GameRegistry, game: Game) -> list[Game]:
    """Its first game, and each that followed with the same teams."""
    games = [game]
    while not games[0].state.is_solo and (first := registry.parent_of(games[0])) and first not in games:
        games.insert(0, first)
    while (second := registry.sequel_of(games[-1])) and second not in games:
        games.append(second)
    return games


def _csv(stored: Sequence[Sequence[Row]], solos: Sequence[Mapping[int, int]], with_names: bool) -> bytes:
    import pandas as pd  # It is slow to import.

    from fishbanks.files.tables import csv_text

    logs = [[EVENT.validate_json(entry) for _, entry in rows] for rows in stored]
    students = student_rows(logs, solos, with_names)
    columns = dict.fromkeys(["student", *(name for cells in students for name in cells)])
    return csv_text(pd.DataFrame(students, columns=list(columns)).convert_dtypes()).encode("utf-8-sig")


def student_rows(logs: Sequence[Sequence[Event]], solos: Sequence[Mapping[int, int]], with_names: bool) -> list[Cells]:
    """A second game begins with the first one's players under the same numbers, and so they keep their rows."""
    students: list[Cells] = []
    row_of: dict[int, Cells] = {}
    polls: list[tuple[Poll, str, dict[int, Cells]]] = []
    for number, (log, finished) in enumerate(zip(logs, solos, strict=True), 1):
        part = _Participation(log)
        carried = len(list(takewhile(lambda event: isinstance(event, events.PlayerChanged), log[1:])))
        row_of = {player: row for player, row in row_of.items() if player < carried}
        for player in part.state.players.values():
            if player.id not in row_of:
                students.append({"student": len(students) + 1})
                row_of[player.id] = students[-1]
            row = row_of[player.id]
            row |= {"name": player.name} if with_names else {}
            row["took_part"] = int(bool(row.get("took_part") or part.years[player.id]))
            own = part.cells(player) | {"solo_games": finished.get(player.id, 0)}
            row |= {f"game_{number}_{name}": value for name, value in own.items()}
        polls += [(poll, _when(poll, number), row_of) for poll in part.state.polls.asked]
    for row in students if polls else ():
        row |= {"questions_asked": sum(len(poll.questions) for poll, *_ in polls), "questions_answered": 0}
    for number, (poll, when, rows) in enumerate(polls, 1):
        answers = {rows[player]["student"]: sent for player, sent in poll.answers.items()}
        for row in students:
            _add_answers(row, number, when, poll, answers.get(row["student"]), with_names)
    return students


class _Participation:
    """What a rewind undid does not count."""

    def __init__(self, log: Sequence[Event]) -> None:
        assert isinstance(log[0], events.Created)
        self.state = state = GameState(log[0])
        self.years: dict[int, set[int]] = defaultdict(set)
        self.years_sent: dict[int | None, set[int]] = defaultdict(set)
        for event in log[1:]:
            if isinstance(event, events.Decided | events.BidsEntered):
                self.years_sent[event.player].add(state.oceans[event.ocean].ledger.year)
            elif isinstance(event, events.YearEnded):
                for crew in state.oceans[event.ocean].crews.values():
                    for player in (one for one in crew.values() if one.status == "member"):
                        self.years[player.id].add(event.record.year)
            elif isinstance(event, events.Rewound):
                for years in (*self.years.values(), *self.years_sent.values()):
                    years -= {event.year, event.year + 1}
            state.apply(event)
        self.messages = Counter(message.player for message in state.messages)

    def cells(self, player: events.Player) -> Cells:
        state, played = self.state, set(range(1, self.state.years_played + 1))
        guess = state.guesses.get(player.id)
        return {
            "status": player.status,
            "ocean": player.ocean + 1,
            "team": "manager" if player.team == MANAGER else player.team + 1,
            "years": len(played),
            "years_in_team": len(self.years[player.id] & played),
            "years_sent": len(self.years_sent[player.id] & played),
            "messages": self.messages[player.id],
            "guess_percent": None if guess is None else round(100 * guess),
        }


def _when(poll: Poll, game: int) -> str:
    named = {"lobby": f"before game {game}", "over": f"after game {game}"}
    return named.get(poll.stage, f"game {game}, year {poll.year}")


def _add_answers(row: Cells, number: int, when: str, poll: Poll, sent: Sequence[Answer] | None, has_text: bool) -> None:
    answered = list(zip(poll.questions, sent or [Answer()] * len(poll.questions), strict=True))
    row["questions_answered"] += sum(answer != Answer() for _, answer in answered)  # type: ignore[operator]
    for place, (question, answer) in enumerate(answered, 1):
        row[f"Q{number}.{place} ({when}) {question.text}"] = _cell(question, answer, has_text)
    if marked := [answer.number == question.right for question, answer in answered if question.right is not None]:
        row[f"Q{number} ({when}) right, of {len(marked)}"] = sum(marked) if sent else None


def _cell(question: Question, answer: Answer, has_text: bool) -> object:
    if answer.number is None:
        return answer.text if has_text else answer.text and "…"
    whole = int(answer.number)
    return question.choices[whole] if question.choices else whole if whole == answer.number else answer.number
