"""A student's game, round by round. The people's figures wait for the end, so that they do not steer the play."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

import numpy as np

from fishbanks.files.plots import BLUE, INK, ORANGE, SKY, Band, Level, Line, Mark, Panel, Plot, Style
from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.game import BREAK_EVEN_STOCK, CAPACITY, ENDOWMENT, FAIR_EFFORT, ROUNDS, SEATS, Round
from fishbanks.fishery.experiment.people import people
from fishbanks.fishery.experiment.scenario import Experiment
from fishbanks.lab.form import MAX_SEED
from fishbanks.lab.parts import Fact, Section, Tone
from fishbanks.numerics.grid import Progress
from fishbanks.studies.run import run_once

NAMES = ("You", *(f"Bot {seat}" for seat in range(1, SEATS)))
STEADY_EFFORT = SEATS * FAIR_EFFORT
RULES = (
    f"You and three bots share one stock for {ROUNDS} rounds. In each round you get {ENDOWMENT} points. A point that"
    f" you keep is yours. One that you spend on fishing brings {game.FULL_RETURN} from a full stock, and less from a"
    " smaller one. Earn as much as you can."
)


def played(progress: Progress, scenario: Experiment | None, seed: int) -> Section:
    if scenario is None:
        return Section([_rule_of_growth()], RULES, extra=_table([], seed))
    from fishbanks.fishery.experiment.model import play_with_bots  # Mesa is slow to import.

    rounds, tables = play_with_bots(scenario.efforts, seed), run_once(scenario, seed).tables
    plots, extra = [_paths(rounds)], _table(rounds, seed)
    if len(rounds) < ROUNDS:
        return Section(plots, *_news(rounds[-1]), tables=tables, extra=extra)
    notes = [people().credit, "Each bot follows a small model of how those people chose. It replays none of them."]
    return Section(plots, _ending(rounds), "plain", _facts(rounds), tables, notes=notes, extra=extra)


def _table(rounds: Sequence[Round], seed: int) -> dict[str, Any]:
    """For the page's script: the seats, and what each effort would earn now."""
    last = rounds[-1] if rounds else Round(CAPACITY, (0,) * SEATS, (0,) * SEATS, CAPACITY)
    is_over = len(rounds) == ROUNDS
    stock = last.stock if is_over else last.next_stock  # The people's figures end with the last round's stock.
    when = "The last round" if is_over else f"Round {len(rounds) + 1} of {ROUNDS}"
    return {
        "stock": stock,
        "capacity": CAPACITY,
        "caption": f"{when}: {stock:.0f} fish of {CAPACITY}",
        "endowment": ENDOWMENT,
        "rounds": ROUNDS,
        "is_over": is_over,
        "efforts": [one.efforts[0] for one in rounds],
        "earnings": game.profit(ENDOWMENT, np.arange(ENDOWMENT + 1), stock).tolist(),
        "seats": [
            (name, last.efforts[seat], last.profits[seat], f"{_earned(rounds, seat):,}")
            for seat, name in enumerate(NAMES)
        ],
        "seed": seed,
        "next_seed": (seed + 1) % MAX_SEED,
    }


def _earned(rounds: Sequence[Round], seat: int) -> int:
    return sum(one.profits[seat] for one in rounds)


def _rule_of_growth() -> Plot:
    efforts = np.arange(SEATS * ENDOWMENT + 1)
    change = 100 * (game.next_stock(1.0, efforts) - 1)
    marks: list[Mark] = [Line(efforts, change), Level(0), Level(STEADY_EFFORT, "the stock holds", "x")]
    title = f"The stock falls if you four spend over {STEADY_EFFORT}. It never passes {CAPACITY}"
    panel = Panel("Points that all four spend on fishing", "Change in the stock (%)", marks, title, y_limits=(-20, 30))
    return Plot("growth", "What fishing does to the stock", [panel])


def _news(last: Round) -> tuple[str, Tone]:
    before, after = round(last.stock), round(last.next_stock)
    moved = f"stayed at {after}" if before == after else f"{'fell' if after < before else 'rose'} to {after}"
    news = f"You four spent {sum(last.efforts)}, and the stock {moved}."
    if last.next_stock < BREAK_EVEN_STOCK:
        return f"{news} Fishing now pays less than keeping the points.", "bad"
    return f"{news} Spending {STEADY_EFFORT} holds it steady.", "warning" if after < before else "good"


def _paths(rounds: Sequence[Round]) -> Plot:
    numbers, efforts = np.arange(1, len(rounds) + 1), np.array([one.efforts for one in rounds])
    stocks = [CAPACITY, *(one.next_stock for one in rounds)][:ROUNDS]
    is_over = len(rounds) == ROUNDS
    style: Style = "solid" if is_over else "path"
    of_stock: list[Mark] = [
        Line(np.arange(1, len(stocks) + 1), stocks, "your group", INK, style),
        Level(BREAK_EVEN_STOCK, "fishing stops paying"),
    ]
    of_effort: list[Mark] = [
        Line(numbers, efforts[:, 1:].mean(axis=1), "the bots' mean", ORANGE, style),
        Line(numbers, efforts[:, 0], "you", INK, style),
    ]
    if is_over:
        them, spread = people(), people().stock_percentiles
        of_stock[:0] = [
            Band(numbers, spread[10], spread[90], "80% of real groups", SKY),
            Band(numbers, spread[25], spread[75], "half of real groups", BLUE),
            Line(numbers, them.mean_stock, "their mean", BLUE, "dashed"),
        ]
        of_effort.append(Line(numbers, them.mean_effort, "the people's mean", BLUE, "dashed"))
    panels = [
        Panel("Round", "Stock before the round", of_stock, x_limits=(0, ROUNDS), y_limits=(0, 1.05 * CAPACITY)),
        Panel("Round", "Points spent on fishing", of_effort, x_limits=(0, ROUNDS), y_limits=(0, 1.05 * ENDOWMENT)),
    ]
    return Plot("paths", "The stock and the efforts", panels)


def _ending(rounds: Sequence[Round]) -> str:
    them = people()
    beaten = bisect_left(them.profit_deciles, _earned(rounds, 0))
    rank = "and were among the lowest 10%" if beaten == 0 else f"and beat {beaten}0%"
    return (
        f"You earned {_earned(rounds, 0):,} points, {rank} of the people who had {ENDOWMENT} to spend."
        f" Their {them.groups} groups overfished early, and on average never rebuilt the stock. Did yours?"
    )


def _facts(rounds: Sequence[Round]) -> list[Fact]:
    them, fair = people(), ROUNDS * game.profit(ENDOWMENT, FAIR_EFFORT, CAPACITY)
    return [
        Fact(f"Your stock in round {ROUNDS}", f"{rounds[-1].stock:.0f}"),
        Fact("Real groups' mean stock then", f"{them.mean_stock[-1]:.0f}"),
        Fact("People's median points", f"{np.median(them.profit_deciles):,.0f}"),
        Fact(f"Points if all spend {FAIR_EFFORT}", f"{fair:,.0f}"),
    ]
