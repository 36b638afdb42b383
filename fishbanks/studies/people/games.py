"""Many groups' games as arrays, whoever played them, and the figures by which they are compared."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishbanks.errors import InputError
from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.model import Group
from fishbanks.numerics.compiling import Floats

Whole = NDArray[np.int64]
COLUMNS = ["sitting", "group", "seat", "round", "endowment", "effort", "stock"]


@dataclass(frozen=True)
class Games:
    """Axes are [group, seat, round], with one seat for the stocks and one round for the endowments."""

    efforts: Whole
    stocks: Floats  # Before each round.
    endowments: Whole

    @classmethod
    def played_by(cls, groups: Iterable[Group]) -> Self:
        efforts, stocks, endowments = [], [], []
        for group in groups:
            group.run_model()
            efforts.append(np.transpose([past.efforts for past in group.history]))
            stocks.append([past.stock for past in group.history])
            endowments.append(group.agents.get("endowment"))
        return cls(np.array(efforts), np.array(stocks)[:, None], np.array(endowments)[..., None])

    def of(self, groups: Any) -> Self:
        return type(self)(self.efforts[groups], self.stocks[groups], self.endowments[groups])

    @property
    def profits(self) -> Whole:
        return np.asarray(game.profit(self.endowments, self.efforts, self.stocks), dtype=np.int64)

    @property
    def mean_stock(self) -> Floats:
        return np.asarray(self.stocks.mean(axis=(0, 1)))

    @property
    def mean_effort(self) -> Floats:
        return np.asarray(self.efforts.mean(axis=(0, 1)))

    def features(self) -> dict[str, float]:
        """The final stock is that before the last round. One group has no spread, and one round no repeats."""
        efforts, (groups, _, rounds) = self.efforts, self.efforts.shape
        found = {
            "final_stock_sd": self.stocks[..., -1].std(ddof=1) if groups > 1 else np.nan,
            "repeat_share": np.mean(np.diff(efforts) == 0) if rounds > 1 else np.nan,
            "fair_share": np.mean(efforts == game.FAIR_EFFORT),
            "all_in_share": np.mean(efforts == self.endowments),
            "zero_share": np.mean(efforts == 0),
            "fives_share": np.mean(efforts % 5 == 0),
            "mean_profit": self.profits.sum(axis=-1).mean(),
        }
        return {name: float(value) for name, value in found.items()}


def read_games(path: Path) -> tuple[Games, Whole]:
    """The people's games, and each group's sitting, from a CSV file with a row for each decision."""
    try:
        rows = pd.read_csv(path, usecols=COLUMNS, dtype=dict.fromkeys(COLUMNS, "int64") | {"stock": "float64"})
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path} as numbers in the columns {', '.join(COLUMNS)}: {error}") from None
    rows, shape = rows.sort_values(["group", "seat", "round"]), (rows["group"].nunique(), game.SEATS, game.ROUNDS)
    rounds = np.tile(np.arange(1, game.ROUNDS + 1), shape[0] * game.SEATS)
    if rows.empty or not np.array_equal(rows["round"], rounds):
        raise InputError(f"In {path}, each group needs {game.SEATS} seats, each with rounds 1 to {game.ROUNDS}.")
    if not (rows["effort"].between(0, rows["endowment"]) & rows["stock"].between(0, game.CAPACITY)).all():
        raise InputError(f"In {path}, an effort is not from 0 to the endowment, or a stock from 0 to {game.CAPACITY}.")
    column = {name: rows[name].to_numpy().reshape(shape) for name in COLUMNS}
    return Games(column["effort"], column["stock"][:, :1], column["endowment"][..., :1]), column["sitting"][:, 0, 0]
