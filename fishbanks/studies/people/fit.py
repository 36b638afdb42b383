"""Fit the bot `human` to people's decisions, and write `fitted.json`: python -m fishbanks.studies.people.fit FILE"""

import argparse
import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax

from fishbanks.errors import InputError
from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.human import Habits, Situation, appeal, excess, pick
from fishbanks.fishery.experiment.people import FITTED_FILE, STOCK_PERCENTILES
from fishbanks.numerics.compiling import Floats
from fishbanks.settings.base import changed
from fishbanks.studies.people.games import Games, Whole, read_games

SOURCE = 'Data by Fijnanda van Klingeren (2020), "Playing nice in the sandbox", PLoS ONE 15(8): e0237870, MIT licence.'
WEIGHTS = [name for name in Habits.model_fields if name != "greed_sd"]
# A person's greed is not seen, so the likelihood is averaged over these standard normal scores.
SCORES = np.linspace(-4, 4, 41)
LOG_SHARES = np.log(softmax(-(SCORES**2) / 2))
SEARCH = {"maxcor": 50, "ftol": 1e-12, "gtol": 1e-7}
TUNED, NUDGE = ("greed", "haste"), 0.2
TUNING_GROUPS = 4000


def fit(games: Games, tuning_groups: int = TUNING_GROUPS) -> Habits:
    return tuned(most_likely(games), games, tuning_groups)


def log_loss(games: Games) -> Callable[[Floats], tuple[float, Floats]]:
    """As a function of `WEIGHTS` and then `greed_sd`. Each choice is predicted from what really came before it."""
    options = np.arange(games.endowments.max() + 1)
    now = _situation(np.arange(1, game.ROUNDS + 1), games.stocks, games.endowments, np.roll(games.efforts, 1, axis=-1))
    # Appeal is linear in the weights, so a weight of 1 gives its term. Axes: person, round, option, weight.
    terms = np.stack([appeal(options, now, Habits(**{name: 1})) for name in WEIGHTS], axis=-1)
    terms = terms.reshape(-1, *terms.shape[2:])
    is_allowed = options <= games.endowments.reshape(-1, 1, 1)
    chosen = np.take_along_axis(terms, games.efforts.reshape(len(terms), -1, 1, 1), axis=2).sum(axis=(1, 2))
    chosen_by_score = np.outer(chosen[:, WEIGHTS.index("greed")], SCORES)
    by_score = np.outer(excess(options), SCORES)

    def cost(values: Floats) -> tuple[float, Floats]:
        """Minus the log likelihood for each decision, and its gradient: what was expected, less what was chosen."""
        weights, greed_sd = values[:-1], values[-1]
        common, personal = np.exp(terms @ weights) * is_allowed, np.exp(greed_sd * by_score)
        totals = common @ personal  # Person, round, score.
        joint = (chosen @ weights)[:, None] + greed_sd * chosen_by_score - np.log(totals).sum(axis=1) + LOG_SHARES
        posterior = softmax(joint, axis=1)
        shares = posterior[:, None] / totals
        by_weights = np.tensordot(common * (shares @ personal.T), terms, axes=3) - chosen.sum(axis=0)
        by_sd = np.sum(shares * (common @ (personal * by_score))) - np.sum(posterior * chosen_by_score)
        return -logsumexp(joint, axis=1).sum() / games.efforts.size, np.append(by_weights, by_sd) / games.efforts.size

    return cost


def most_likely(games: Games) -> Habits:
    start = np.append(np.zeros(len(WEIGHTS)), 1)
    best = minimize(log_loss(games), start, jac=True, method="L-BFGS-B", options=SEARCH)
    if not best.success:
        raise InputError(f"These decisions do not settle the habits: {best.message}")
    return changed(Habits(), dict(zip(WEIGHTS, best.x[:-1].tolist(), strict=True), greed_sd=abs(float(best.x[-1]))))


def tuned(habits: Habits, games: Games, groups: int) -> Habits:
    """Greed and haste, moved by one Gauss–Newton step towards the people's mean stock.

    A bias in effort that single choices hardly show adds up in the stock over 40 rounds.
    """
    endowments = np.resize(games.endowments, (groups, game.SEATS, 1))

    def mean_stock(changes: dict[str, float]) -> Floats:
        return simulate(_moved(habits, changes), endowments, seed=0).mean_stock

    path = mean_stock({})
    slopes = np.transpose([(mean_stock({name: NUDGE}) - path) / NUDGE for name in TUNED])
    steps = np.linalg.lstsq(slopes, games.mean_stock - path, rcond=None)[0]
    return _moved(habits, dict(zip(TUNED, steps.tolist(), strict=True)))


def simulate(habits: Habits, endowments: Whole, seed: int) -> Games:
    """Many groups of `human` at once, which is quicker than a Mesa model of each."""
    random, options = np.random.default_rng(seed), np.arange(endowments.max() + 1)
    personal = habits.greed_sd * random.standard_normal((*endowments.shape, 1)) * excess(options)
    personal[options > endowments[..., None]] = -np.inf
    efforts, stocks = [np.zeros_like(endowments)], [np.full((len(endowments), 1, 1), float(game.CAPACITY))]
    for number in range(1, game.ROUNDS + 1):
        appeals = appeal(options, _situation(number, stocks[-1], endowments, efforts[-1]), habits) + personal
        efforts.append(pick(appeals, random.random((*endowments.shape, 1))))
        stocks.append(game.next_stock(stocks[-1], efforts[-1].sum(axis=1, keepdims=True)))
    return Games(np.concatenate(efforts[1:], axis=-1), np.concatenate(stocks[:-1], axis=-1), endowments)


def _situation(rounds: Any, stocks: Floats, endowments: Whole, last_efforts: Whole) -> Situation:
    """With a last axis for the options."""
    others_mean = (last_efforts.sum(axis=1, keepdims=True) - last_efforts) / (game.SEATS - 1)
    return Situation(*(np.expand_dims(each, -1) for each in (rounds, stocks, endowments, last_efforts, others_mean)))


def _moved(habits: Habits, changes: dict[str, float]) -> Habits:
    return changed(habits, {name: getattr(habits, name) + change for name, change in changes.items()})


def report(games: Games) -> dict[str, Any]:
    """What `fitted.json` holds: the source, the habits, and summary figures of the people."""
    profits = games.profits.sum(axis=-1)[games.endowments[..., 0] == game.ENDOWMENT]
    stocks = np.percentile(games.stocks[:, 0], STOCK_PERCENTILES, axis=0).round(1).tolist()
    figures = {
        "groups": len(games.efforts),
        "mean_stock": games.mean_stock.round(1).tolist(),
        "stock_percentiles": dict(zip(map(str, STOCK_PERCENTILES), stocks, strict=True)),
        "mean_effort": games.mean_effort.round(2).tolist(),
        "profit_deciles": np.percentile(profits, range(10, 100, 10)).round(1).tolist() if profits.size else [],
    }
    habits = {name: round(weight, 2) for name, weight in fit(games)}
    return {"source": SOURCE, "habits": habits, "people": figures}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a CSV file with a row for each decision")
    parser.add_argument("--out", type=Path, default=FITTED_FILE, help="where to write (default: the bot's own file)")
    arguments = parser.parse_args()
    try:
        found = report(read_games(arguments.file)[0])
        # A list stays on one line.
        text = re.sub(r"\[[^]]*]", lambda items: json.dumps(json.loads(items[0])), json.dumps(found, indent=2))
        arguments.out.write_text(text + "\n", encoding="utf-8", newline="\n")
    except (InputError, OSError) as error:
        parser.error(str(error))
    print(json.dumps(found["habits"], indent=2))


if __name__ == "__main__":
    main()
