"""`run experiment`: each group's Mesa model, played to its end and drawn beside the people."""

from contextlib import nullcontext
from functools import partial

import numpy as np
import pandas as pd

from fishbanks.files.plots import BLUE, ORANGE, Band, Level, Line, Mark, Panel, Plot
from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.bots import strategy_named
from fishbanks.fishery.experiment.model import Group, Person
from fishbanks.fishery.experiment.people import people
from fishbanks.fishery.experiment.scenario import PERSON, Experiment
from fishbanks.fishery.scenarios.choosing import own_files_named
from fishbanks.settings.own_random import seeded_draws
from fishbanks.studies.people.games import Games
from fishbanks.studies.results import Findings


def play(scenario: Experiment, seed: int) -> Games:
    with seeded_draws(seed) if own_files_named(scenario) else nullcontext():
        kinds = {bot: strategy_named(bot, scenario.human) for bot in scenario.bots}
        seats = [partial(Person, scenario.efforts) if name == PERSON else kinds[name] for name in scenario.seats]
        return Games.played_by(
            Group([kind() for kind in seats], scenario.endowments_of(number), scenario.length, seed, number)
            for number in range(1, scenario.groups + 1)
        )


def run(scenario: Experiment, seed: int, agents: bool) -> Findings:
    games = play(scenario, seed)
    low, high = np.percentile(games.stocks, [25, 75], axis=(0, 1))
    rounds = pd.DataFrame({"round": np.arange(1, scenario.length + 1), "mean_stock": games.mean_stock})
    rounds = rounds.assign(stock_p25=low, stock_p75=high, mean_effort=games.mean_effort)
    decisions = _decisions(scenario, games)
    players = decisions.groupby(["group", "seat", "bot", "endowment"], as_index=False).agg(
        mean_effort=("effort", "mean"), profit=("profit", "sum")
    )
    summary = {"mean_stock": games.mean_stock.tolist(), **games.features()}
    return Findings(summary, {"rounds": rounds, "players": players, "decisions": decisions}, [_plot(rounds)])


def _decisions(scenario: Experiment, games: Games) -> pd.DataFrame:
    group, seat, number = np.indices(games.efforts.shape)
    bots = np.array(scenario.seats, dtype=object)
    columns = {"group": group + 1, "seat": seat + 1, "bot": bots[seat], "round": number + 1}
    columns |= {"endowment": games.endowments, "effort": games.efforts, "stock": games.stocks, "profit": games.profits}
    return pd.DataFrame({name: np.broadcast_to(each, games.efforts.shape).ravel() for name, each in columns.items()})


def _plot(rounds: pd.DataFrame) -> Plot:
    real, their_rounds = people(), np.arange(1, game.ROUNDS + 1)
    stocks: list[Mark] = [
        Band(rounds["round"], rounds["stock_p25"], rounds["stock_p75"], colour=BLUE),
        Band(their_rounds, real.stock_percentiles[25], real.stock_percentiles[75], colour=ORANGE),
        Line(rounds["round"], rounds["mean_stock"], "bots", BLUE),
        Line(their_rounds, real.mean_stock, f"people ({real.groups} groups)", ORANGE, "dashed"),
    ]
    efforts: list[Mark] = [
        Line(rounds["round"], rounds["mean_effort"], "bots", BLUE),
        Line(their_rounds, real.mean_effort, "people", ORANGE, "dashed"),
        Level(game.FAIR_EFFORT, "holds the stock steady"),
    ]
    panels = [
        Panel("Round", "Stock: mean, and middle half of groups", stocks, y_limits=(0, 1.02 * game.CAPACITY)),
        Panel("Round", "Mean effort (points)", efforts, y_limits=(0, max(game.UNEQUAL))),
    ]
    return Plot("stock", "Bots beside the people of van Klingeren (2020)", panels)
