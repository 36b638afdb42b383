"""The age pyramid, as the page's script draws it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fishbanks.numerics.compiling import Floats
from fishbanks.stocks.ages import Ages
from fishbanks.stocks.ages.equilibrium import steady


def pyramid_of(stock: Ages, numbers: Floats, marked: Sequence[int | None] = (None,)) -> dict[str, Any]:
    """`numbers` is of [frame, age], and `marked` has an age to pick out in each frame. All frames have one scale."""
    life = stock.life
    numbers = np.vstack([steady(life, 0.0).numbers, numbers])
    sides = np.stack([numbers, numbers * life.weight], axis=1)
    unfished, *frames = np.round(sides / sides.max(axis=(0, 2), keepdims=True), 4).tolist()
    words = [_in_words(weights, sides[0, 1]) for weights in sides[1:, 1]]
    step = 10 if stock.max_age > 40 else 5
    return {
        "unfished": unfished,
        "mature": np.round(life.maturity, 3).tolist(),
        "first_capture": stock.selectivity_50,
        "ticks": [1, *range(step, stock.max_age + 1, step)],
        "frames": [
            {"bars": bars, "marked": age, "words": said} for bars, age, said in zip(frames, marked, words, strict=True)
        ],
    }


def _in_words(weights: Floats, unfished: Floats) -> str:
    if not weights.any():
        return "The age pyramid is empty."
    now, before = (np.searchsorted(each.cumsum(), each.sum() / 2) + 1 for each in (weights, unfished))
    return (
        f"The age pyramid has {weights.sum() / unfished.sum():.0%} of its unfished weight. Half of that is in fish up"
        f" to age {now}, and with no fishing up to age {before}."
    )
