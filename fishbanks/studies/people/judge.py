"""Try the bot `human` on sittings that its fit did not see: python -m fishbanks.studies.people.judge FILE"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from fishbanks.errors import InputError, whole_number
from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.bots import BOTS
from fishbanks.fishery.experiment.scenario import Experiment
from fishbanks.numerics.compiling import Floats
from fishbanks.studies.people.fit import WEIGHTS, fit, log_loss, simulate
from fishbanks.studies.people.games import Games, Whole, read_games
from fishbanks.studies.people.run import play

GROUPS = 1000
PEOPLE, RESAMPLED = "other people", "resampled"


def figures(games: Games) -> dict[str, Floats | float]:
    """Those of a run, and how far players differ in their mean effort and in how often they repeat."""
    repeats = np.mean(np.diff(games.efforts) == 0, axis=-1)
    between = {"effort_between": games.efforts.mean(axis=-1).std(ddof=1), "repeat_between": repeats.std(ddof=1)}
    return {"mean_stock": games.mean_stock, "mean_effort": games.mean_effort, **games.features(), **between}


def errors(predicted: Games, real: Games) -> dict[str, float]:
    """The root mean square for a path, and so the absolute error for one number."""
    found = figures(predicted)
    return {name: float(np.sqrt(np.mean((found[name] - value) ** 2))) for name, value in figures(real).items()}


def halves(sittings: Whole, splits: int) -> Iterator[np.ndarray]:
    """For each split, whether each group is in the half that the fit sees. A sitting is never divided."""
    random, names = np.random.default_rng(0), np.unique(sittings)
    if len(names) < 4:
        raise InputError(f"Splitting needs at least 4 sittings, not {len(names)}.")
    for _ in range(splits):
        yield np.isin(sittings, random.permutation(names)[: len(names) // 2])


def resampled(seen: Games, groups: int, seed: int) -> Games:
    """A rival with no habit and no response: each effort is that of any person in that round, with that endowment."""
    random, endowments = np.random.default_rng(seed), np.resize(seen.endowments, (groups, game.SEATS, 1))
    efforts = np.zeros((groups, game.SEATS, game.ROUNDS), dtype=np.int64)
    for endowment in np.unique(endowments):
        pool, seats = seen.efforts[seen.endowments[..., 0] == endowment], endowments[..., 0] == endowment
        efforts[seats] = np.take_along_axis(pool, random.integers(len(pool), size=efforts[seats].shape), axis=0)
    stocks = np.full((groups, 1, game.ROUNDS), float(game.CAPACITY))
    for past in range(game.ROUNDS - 1):
        stocks[:, 0, past + 1] = game.next_stock(stocks[:, 0, past], efforts[..., past].sum(axis=1))
    return Games(efforts, stocks, endowments)


def log_loss_of_repeating(seen: Games, unseen: Games) -> float:
    """Of a rival that repeats with one chance, and otherwise picks each effort as often as the people did."""
    options = np.arange(max(seen.endowments.max(), unseen.endowments.max()) + 1)
    is_fresh = np.diff(seen.efforts, prepend=-1) != 0
    counts = 1 + np.bincount(seen.efforts[is_fresh], minlength=len(options))
    last = np.roll(unseen.efforts, 1, axis=-1)
    allowed, repeat = counts.cumsum()[unseen.endowments], seen.features()["repeat_share"]
    chances = np.where(unseen.efforts == last, repeat, (1 - repeat) * counts[unseen.efforts] / (allowed - counts[last]))
    chances[..., 0] = counts[unseen.efforts[..., 0]] / allowed[..., 0]
    return float(-np.log(chances).mean())


def judge(games: Games, sittings: Whole, splits: int, groups: int = GROUPS) -> pd.DataFrame:
    """A row for each split and predictor, with its errors on the half that was not seen."""
    rivals = {name: play(Experiment(bots=(name,), groups=groups), seed=0) for name in BOTS if name != "human"}
    rows = []
    for split, is_seen in enumerate(halves(sittings, splits), 1):
        seen, unseen = games.of(is_seen), games.of(~is_seen)
        habits = fit(seen, groups)
        bots = simulate(habits, np.resize(unseen.endowments, (groups, game.SEATS, 1)), seed=split)
        losses = {
            "human": log_loss(unseen)(np.array([getattr(habits, name) for name in [*WEIGHTS, "greed_sd"]]))[0],
            PEOPLE: log_loss_of_repeating(seen, unseen),
            "random": np.log(unseen.endowments + 1).mean(),
        }
        predictors = {"human": bots, PEOPLE: seen, RESAMPLED: resampled(seen, groups, split), **rivals}
        for name, predicted in predictors.items():
            rows.append({"split": split, "predictor": name, **errors(predicted, unseen), "log_loss": losses.get(name)})
    return pd.DataFrame(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a CSV file with a row for each decision")
    parser.add_argument("--splits", type=int, default=100, help="each takes a few seconds (default: 100)")
    arguments = parser.parse_args()
    try:
        table = judge(*read_games(arguments.file), whole_number("--splits", arguments.splits, 1, 10_000))
    except InputError as error:
        parser.error(str(error))
    by_split = table.set_index(["predictor", "split"])
    is_beaten = by_split.gt(by_split.loc["human"], level="split").astype(float).where(by_split.notna())
    print("Mean error on the sittings that were not seen:")
    print(by_split.groupby("predictor", sort=False).mean().T.round(3).to_string(na_rep=""))
    print("\nShare of splits in which human's error is the smaller:")
    print(is_beaten.groupby("predictor", sort=False).mean().drop("human").T.round(2).to_string(na_rep=""))
    print(f"\nThe log loss of '{PEOPLE}' is that of repeating, or else picking efforts, as often as they did.")


if __name__ == "__main__":
    main()
