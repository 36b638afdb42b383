"""Step 3: each team's story, and how unequal the outcome was."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from fishbanks.classroom.debrief import slides
from fishbanks.classroom.debrief.replaying.course import course_of
from fishbanks.classroom.debrief.reveal import is_depleted
from fishbanks.classroom.debrief.slides import bars, by_year, graph, row, slide
from fishbanks.classroom.debrief.text import Text, formatted, money, say, ships, whole
from fishbanks.classroom.log.state import Ocean
from fishbanks.classroom.views import View
from fishbanks.files.plots import Line
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.view import Standing
from fishbanks.fishery.reference_points import reference_points
from fishbanks.management.records import SHIPS

MOST_ROWS, ROWS_AT_EACH_END = 12, 5
OVERBUILT = 1.25  # Times the fleet of maximum economic yield.


def gini(assets: Sequence[int]) -> float:
    """Σ|xi − xj| / (2(n − 1)·Σ|xi|), over all i and j. Dividing by Σ|xi| keeps it within 0 and 1 despite debts."""
    count, size = len(assets), sum(map(abs, assets))
    gaps = sum((2 * place + 1 - count) * own for place, own in enumerate(sorted(assets)))
    return gaps / ((count - 1) * size) if gaps else 0.0


def teams_slide(ocean: Ocean, tells_cheating: bool, is_brief: bool = False) -> View:
    """If it `is_brief`, one row stands for the middle of a long ranking."""
    if len(ocean.teams) == 1:
        return _owner_slide(ocean.ledger, tells_cheating)
    ledger, names = ocean.ledger, [team.name for team in ocean.teams]
    rows = [row(names[line.team], [line.assets, max(fleets_of(ledger, line.team))]) for line in ledger.ranking]
    picture = bars(
        say("ranking.team"),
        [(say("ranking.assets"), "money", slides.MONEY), (say("debrief.teams.peak"), "whole", slides.SHIPS)],
        _ends_of(rows) if is_brief and len(rows) > MOST_ROWS else rows,
    )
    says = [*_inequality_told(ledger, names), *(_cheating_told(ledger) if tells_cheating else ())]
    is_unequal = ledger.ranking[0].assets != ledger.ranking[-1].assets
    alike = "debrief.teams.ask_all_alike" if is_depleted(ledger) else "debrief.teams.ask_equal"
    question = say("debrief.teams.ask_fair" if is_unequal else alike)
    choices = [(line.team + 1, names[line.team]) for line in ledger.ranking]
    return slide(say("debrief.step.3"), says, question, [picture], [say("debrief.teams.note")] * is_unequal, choices)


def _ends_of(rows: Sequence[View]) -> list[View]:
    middle = rows[ROWS_AT_EACH_END:-ROWS_AT_EACH_END]
    means = list(map(fmean, zip(*(one["values"] for one in middle), strict=True)))
    others = row(say("debrief.teams.others", teams=len(middle)), means, is_marked=True)
    return [*rows[:ROWS_AT_EACH_END], others, *rows[-ROWS_AT_EACH_END:]]


def _owner_slide(ledger: Ledger, tells_cheating: bool) -> View:
    """One team has nobody to be ranked against, so its fleet is set beside the one that would earn the most."""
    fleets, assets, years = fleets_of(ledger, 0), course_of(ledger).assets_by_team[0], len(ledger.records)
    best = round(sum(points.mey.effort for points in reference_points(ledger.scenario).values()))
    says = [say("debrief.owner.no_rival"), say("debrief.owner.fleet", peak=ships(max(fleets)), best=best)]
    if max(assets) > assets[-1]:
        says.append(say("debrief.owner.fell", best=money(max(assets)), assets=money(assets[-1])))
    else:
        says.append(say("debrief.owner.rose", assets=money(assets[-1])))
    says += _cheating_told(ledger) if tells_cheating else ()
    is_overbuilt = max(fleets) > OVERBUILT * best
    says.append(say("debrief.owner.common" if is_overbuilt else "debrief.owner.uncommon"))
    level = Line([0, years + 0.5], [best, best], say("debrief.owner.best_fleet"), slides.WARNING, "dashed")
    pictures = [
        graph(say("ranking.assets"), "money", [by_year("", slides.MONEY, "solid", assets)], years, 0.5),
        graph(say("reveal.fleet"), "whole", [by_year("", slides.SHIPS, "bars", fleets), level], years, 0.5),
    ]
    question = say("debrief.owner.ask_overbuilt" if is_overbuilt else "debrief.teams.ask_equal")
    return slide(say("debrief.step.3.alone"), says, question, pictures)


def story_slide(ocean: Ocean, team: int) -> View:
    """It tells of this team's cheating, seen or not, and of no other's."""
    ledger, name, course = ocean.ledger, ocean.teams[team].name, course_of(ocean.ledger)
    years, average = len(ledger.records), [round(total / len(ocean.teams)) for total in course.money]
    lines = [
        by_year(name, slides.MONEY, "solid", course.assets_by_team[team]),
        by_year(say("debrief.story.average"), slides.MUTED, "dashed", average),
    ]
    pictures = [
        graph(say("ranking.assets"), "money", lines, years, 0.5),
        graph(say("reveal.fleet"), "whole", [by_year("", slides.SHIPS, "bars", fleets_of(ledger, team))], years, 0.5),
    ]
    return slide(say("debrief.story.title", team=name), _story(ledger, team, name), say("debrief.story.ask"), pictures)


def fleets_of(ledger: Ledger, team: int) -> list[int]:
    """The most that it owned in each year."""
    return [max(record.books[team].ships_used, record.books[team].ships) for record in ledger.records]


def _inequality_told(ledger: Ledger, names: Sequence[str]) -> Iterator[Text]:
    top, bottom, assets = ledger.ranking[0], ledger.ranking[-1], [line.assets for line in ledger.ranking]
    if top.assets == bottom.assets:
        yield say("debrief.teams.all_equal", teams=len(assets), assets=money(top.assets))
        return

    def holders(line: Standing) -> Text | str:
        tied = assets.count(line.assets)
        return say("debrief.teams.tied", count=tied) if tied > 1 else names[line.team]

    ends = {"first": holders(top), "most": money(top.assets), "last": holders(bottom), "least": money(bottom.assets)}
    yield say("debrief.teams.range", **ends)
    if in_debt := sum(own < 0 for own in assets):
        yield say("debrief.teams.debt", count=in_debt, teams=len(assets))
    yield say("debrief.teams.gini", gini=formatted("ratio", gini(assets)))


def _cheating_told(ledger: Ledger) -> Iterator[Text]:
    cheats = [(team, books) for record in ledger.records for team, books in enumerate(record.books) if books.illegal]
    if cheats:
        taken = sum(books.illegal_catch for _, books in cheats)
        found = sum(books.illegal_catch for _, books in cheats if books.was_caught)
        yield say("debrief.teams.cheats", count=len(dict(cheats)), fish=whole(taken), found=whole(found))


def _story(ledger: Ledger, team: int, name: str) -> Iterator[Text]:
    own, fleets = [record.books[team] for record in ledger.records], fleets_of(ledger, team)
    assets, start = course_of(ledger).assets_by_team[team], ledger.scenario.start_ships
    rank = next(line.rank for line in ledger.ranking if line.team == team)
    place = "debrief.story.shared" if sum(line.rank == rank for line in ledger.ranking) > 1 else "debrief.story.place"
    yield say(place, team=name, rank=rank, teams=ledger.scenario.teams, assets=money(assets[-1]))
    fish = whole(sum(sum(books.catch.values()) for books in own))
    if (peak := max(fleets)) > start:
        yield say("debrief.story.grew", start=start, peak=ships(peak), year=fleets.index(peak) + 1, fish=fish)
    else:
        yield say("debrief.story.stayed", start=ships(start), fish=fish)
    if (best := max(assets)) > assets[-1]:
        key = "debrief.story.fell" if (year := assets.index(best)) else "debrief.story.never_rose"
        yield say(key, best=money(best), year=year)
    deals = [trade for record in ledger.records for trade in record.trades if trade.good == SHIPS]
    bought = sum(trade.amount for trade in deals if trade.buyer == team)
    sold = sum(trade.amount for trade in deals if trade.seller == team)
    if bought or sold:
        yield say("debrief.story.traded", bought=ships(bought), sold=sold)
    if cheated := [books for books in own if books.illegal]:
        yield say(
            "debrief.story.cheated",
            count=len(cheated),
            fish=whole(sum(books.illegal_catch for books in cheated)),
            caught=sum(books.was_caught for books in cheated),
            fines=money(sum(books.fine for books in cheated)),
        )
