"""Step 5: a second game beside the first, and the oceans of one game beside each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from fishbanks.classroom.debrief import slides
from fishbanks.classroom.debrief.replaying.course import course_of
from fishbanks.classroom.debrief.replaying.projection import YEARS_AHEAD, is_emptying, projection_of
from fishbanks.classroom.debrief.slides import bars, by_year, graph, row, slide
from fishbanks.classroom.debrief.text import Text, alone_or_not, formatted, money, named, say, share
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.views import View
from fishbanks.classroom.views.rule_choices import policy_choices
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.management.policy import FREE_FOR_ALL, MEASURES, Policy

ROWS_UNDER_A_GRAPH, MOST_ROWS = 2, 8


@dataclass(frozen=True)
class _Entry:
    """An ocean of a game, at the end of `year`."""

    name: Text
    ledger: Ledger
    year: int
    seed: int

    @property
    def stock(self) -> list[float]:
        return course_of(self.ledger).stock[: self.year + 1]

    @property
    def assets(self) -> float:
        """For each team, since oceans may differ in size."""
        return course_of(self.ledger).money[self.year] / self.ledger.scenario.teams

    def heading(self) -> tuple[float, float]:
        """Assets for each team, and the stock, some years on."""
        cents, stock = projection_of(self.ledger, self.year, self.seed).ending
        return cents / self.ledger.scenario.teams, stock

    def told(self) -> Text:
        key = alone_or_not("debrief.again.ended", self.ledger.scenario.teams)
        return say(key, name=self.name, stock=share(self.stock[-1]), assets=money(self.assets))


def games_compared(registry: GameRegistry, game: Game) -> list[Game]:
    """Oldest first. A second game counts once its own reveal is done, or this page would spoil its guessing."""
    sequel, parent = registry.sequel_of(game), None if game.state.is_solo else registry.parent_of(game)
    if sequel and sequel.state.stage == "over" and sequel.state.revealed == sequel.state.year:
        return [game, sequel]
    return [parent, game] if parent and parent.state.stage == "over" else [game]


def comparison_slide(registry: GameRegistry, game: Game, ocean: int, is_brief: bool = False) -> View:
    """If it `is_brief`, two games of many oceans show their means and this ocean."""
    games = games_compared(registry, game)
    year, oceans = min(one.state.year for one in games), range(len(game.state.oceans))
    table = [[_entry(games, place, number, year) for number in oceans] for place in range(len(games))]
    here, entries = table[games.index(game)], [entry for own in table for entry in own]
    teams = len(game.state.oceans[ocean].teams)
    is_on_its_own = game.state.is_solo or (teams, len(entries)) == (1, 1)
    lines = [own[ocean] for own in table] if len(games) > 1 else here
    says = [entry.told() for entry in lines] if len(lines) <= 2 else list(_oceans_told(here))
    if len(entries) == 1:
        says.append(say(alone_or_not("debrief.again.solo", teams) if is_on_its_own else "debrief.again.offer"))
    drawn = [
        by_year(entry.name, colour, "solid" if place % 2 or len(lines) == 1 else "dashed", entry.stock)
        for place, (entry, colour) in enumerate(zip(lines, slides.LINES, strict=False))
    ]
    looks_ahead = len(entries) > 1 and any(is_emptying(course_of(entry.ledger), year) for entry in entries)
    rows: list[View] = []
    for place, own in enumerate(table):
        rules = [_policy_told(entry.ledger, year) for entry in own]
        if is_shared := len(own) > 1 and rules.count(rules[0]) == len(own):  # Said once, it leaves the rows legible.
            says.append(say("debrief.again.shared", game=_game_name(games, place), rules=rules[0]))
        ends = [[entry.assets, entry.stock[-1], *(entry.heading() if looks_ahead else ())] for entry in own]
        each = [
            row(entry.name, end, None if is_shared else told) for entry, end, told in zip(own, ends, rules, strict=True)
        ]
        if is_brief and len(entries) > MOST_ROWS:
            name = say("debrief.again.mean", game=_game_name(games, place))
            each = [row(name, list(map(fmean, zip(*ends, strict=True))), is_marked=True), each[ocean]]
        rows += each
    assets = say("debrief.again.assets" if teams > 1 else "ranking.assets")
    endings = slides.ending_columns(assets, year + YEARS_AHEAD if looks_ahead else None)
    columns = bars(say("debrief.again.game"), endings, rows)
    question = "ask_games" if len(games) > 1 else "ask_oceans" if len(here) > 1 else "ask_agree"
    question = "ask_next_time" if is_on_its_own else question
    notes = [say("debrief.again.shorter", year=year)] * any(one.state.year > year for one in games)
    fine_print = [say("debrief.again.same_weather")] * (len(entries) > 1)
    fine_print += [say("debrief.if.assumes_ahead", years=YEARS_AHEAD)] * looks_ahead
    heading = say("debrief.step.5" if len(entries) == 1 else "debrief.again.compared")
    has_room = len(entries) <= (ROWS_UNDER_A_GRAPH if is_brief else len(slides.LINES))
    graphs = [graph(say("debrief.stock"), "share", drawn, year)] * has_room
    return slide(heading, says, say(f"debrief.again.{question}"), [*graphs, columns], notes, fine_print=fine_print)


def _game_name(games: Sequence[Game], place: int) -> Text:
    return say(("debrief.again.first", "debrief.again.second")[place] if len(games) > 1 else "debrief.again.this")


def _entry(games: Sequence[Game], place: int, ocean: int, year: int) -> _Entry:
    oceans, name = games[place].state.oceans, _game_name(games, place)
    if len(oceans) > 1:
        name = say("debrief.again.ocean_of" if len(games) > 1 else "debrief.again.ocean", game=name, number=ocean + 1)
    return _Entry(name, oceans[ocean].ledger, year, games[place].state.seed)


def _oceans_told(entries: Sequence[_Entry]) -> Iterator[Text]:
    stocks, assets = [entry.stock[-1] for entry in entries], [entry.assets for entry in entries]
    yield say("debrief.again.stocks", low=share(min(stocks)), high=share(max(stocks)))
    yield say("debrief.again.earnings", low=money(min(assets)), high=money(max(assets)))


def _policy_told(ledger: Ledger, year: int) -> Text:
    """The last policy that was in force up to `year`, and its years."""
    policies = [record.policy for record in ledger.records[:year]]
    last = max((at for at, policy in enumerate(policies, 1) if policy != FREE_FOR_ALL), default=0)
    if not last:
        return say("debrief.policy.free")
    first = 1 + max((at for at, policy in enumerate(policies[:last], 1) if policy != policies[last - 1]), default=0)
    key = "debrief.policy.always" if (first, last) == (1, year) else "debrief.policy.years"
    measures = list(_measures(policies[last - 1], ledger))
    return say(key, count=last - first + 1, first=first, last=last, measures=measures)


def _measures(policy: Policy, ledger: Ledger) -> Iterator[Text]:
    if policy.rule:
        yield say(f"rule.name.{policy.rule.partition(':')[0]}")
        yield say(f"policy.way.{policy.allocation}")
    for switch, measure in MEASURES.items():
        if switch != "rule" and measure in policy.in_force:
            values = {key: _setting_told(key, getattr(policy, key), ledger) for key in measure.model_fields}
            count = {"count": values[switch]} if isinstance(values[switch], int) else {}
            yield say(f"policy.{switch}.debrief", **values, **count)


def _setting_told(key: str, value: Any, ledger: Ledger) -> object:
    if isinstance(value, str):
        return named(f"area.{value}" if value in ledger.scenario.areas else f"policy.{key}.{value}", ledger.scenario)
    if not isinstance(value, float):
        return value
    shown_as = policy_choices()["policy"][key]["format"]
    return money(100 * value) if shown_as == "money" else formatted("share" if shown_as == "share" else "ratio", value)
