"""Step 5: a second game beside the first, and the oceans of one game beside each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fishbanks.agents.ledger import Ledger
from fishbanks.game.debrief import slides
from fishbanks.game.debrief.course import course_of
from fishbanks.game.debrief.slides import bars, graph, row, series, slide, stock_axis, years_axis
from fishbanks.game.debrief.text import Text, money, named, say, share
from fishbanks.game.game import Game
from fishbanks.game.hall import Hall
from fishbanks.game.views import View
from fishbanks.settings.policy import FREE_FOR_ALL, Policy

ROWS_UNDER_A_GRAPH = 4


@dataclass(frozen=True)
class _Entry:
    """An ocean of a game, at the end of `year`."""

    name: Text
    ledger: Ledger
    year: int

    @property
    def stock(self) -> list[float]:
        return course_of(self.ledger).stock[: self.year + 1]

    @property
    def assets(self) -> float:
        """For each team, since oceans may differ in size."""
        return course_of(self.ledger).money[self.year] / self.ledger.scenario.teams

    def told(self) -> Text:
        return say("debrief.again.ended", name=self.name, stock=share(self.stock[-1]), assets=money(self.assets))


def games_compared(hall: Hall, game: Game) -> list[Game]:
    """Oldest first. A second game counts once its own reveal is done, or this page would spoil its guessing."""
    sequel, parent = hall.sequel_of(game), None if game.state.is_solo else hall.parent_of(game)
    if sequel and sequel.state.stage == "over" and sequel.state.revealed == sequel.state.year:
        return [game, sequel]
    return [parent, game] if parent and parent.state.stage == "over" else [game]


def comparison_slide(hall: Hall, game: Game, ocean: int) -> View:
    games = games_compared(hall, game)
    year, oceans = min(one.state.year for one in games), range(len(game.state.oceans))
    table = [[_entry(games, place, number, year) for number in oceans] for place in range(len(games))]
    here, entries = table[games.index(game)], [entry for own in table for entry in own]
    lines = [own[ocean] for own in table] if len(games) > 1 else here
    says = [entry.told() for entry in lines] if len(lines) <= 2 else list(_oceans_told(here))
    if len(entries) == 1:
        says.append(say("debrief.again.solo" if game.state.is_solo else "debrief.again.offer"))
    drawn = (
        series(entry.name, colour, "line" if place % 2 or len(lines) == 1 else "dashed", enumerate(entry.stock))
        for place, (entry, colour) in enumerate(zip(lines, slides.LINES, strict=False))
    )
    columns = bars(
        say("debrief.again.game"),
        [(say("debrief.again.assets"), "money", slides.MONEY), (say("debrief.stock_left"), "share", slides.FISH)],
        [row(entry.name, [entry.assets, entry.stock[-1]], policy_told(entry.ledger, year)) for entry in entries],
    )
    question = "ask_games" if len(games) > 1 else "ask_oceans" if len(here) > 1 else "ask_agree"
    notes = [say("debrief.again.same_weather")] * (len(entries) > 1)
    notes += [say("debrief.again.shorter", year=year)] * any(one.state.year > year for one in games)
    heading = say("debrief.step.5" if len(entries) == 1 else "debrief.again.compared")
    pictures = [graph(years_axis(year), stock_axis(), drawn)] * (len(entries) <= ROWS_UNDER_A_GRAPH) + [columns]
    return slide(heading, says, say(f"debrief.again.{question}"), pictures, notes)


def _entry(games: Sequence[Game], place: int, ocean: int, year: int) -> _Entry:
    oceans = games[place].state.oceans
    name = say(("debrief.again.first", "debrief.again.second")[place] if len(games) > 1 else "debrief.again.this")
    if len(oceans) > 1:
        name = say("debrief.again.ocean_of" if len(games) > 1 else "debrief.again.ocean", game=name, number=ocean + 1)
    return _Entry(name, oceans[ocean].ledger, year)


def _oceans_told(entries: Sequence[_Entry]) -> Iterator[Text]:
    stocks, assets = [entry.stock[-1] for entry in entries], [entry.assets for entry in entries]
    yield say("debrief.again.stocks", low=share(min(stocks)), high=share(max(stocks)))
    yield say("debrief.again.earnings", low=money(min(assets)), high=money(max(assets)))


def policy_told(ledger: Ledger, year: int) -> Text:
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
    if policy.closed_area != "none":
        yield say("debrief.policy.closed", area=named(f"area.{policy.closed_area}", ledger.scenario))
    if policy.inspection is not None:
        yield say("debrief.policy.inspection", chance=share(policy.inspection))
    if policy.ship_cap is not None:
        yield say("debrief.policy.cap", count=policy.ship_cap)
    if policy.tax:
        yield say("debrief.policy.tax", share=share(policy.tax))
    if policy.buy_back:
        yield say("debrief.policy.buy_back")
    if policy.extra_surveys:
        yield say("debrief.policy.surveys")
