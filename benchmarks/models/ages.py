"""`compare ages` beside NumPy, and how its memory grows. Run: python -m benchmarks.models.ages"""

from functools import partial

import fishbanks
from benchmarks.models import numpy_ages
from benchmarks.models.comparison import FUTURES, peak_megabytes
from benchmarks.timing import in_turns, processor
from fishbanks.stocks.ages import Ages
from fishbanks.stocks.ages.equilibrium import steady


def beside_numpy():
    cod = Ages()
    best = steady(cod.life, cod.curves.points.fmsy)
    theirs = partial(numpy_ages.compare, cod.life, steady(cod.life, 0.0).numbers, best.catch, best.exploitable, FUTURES)
    compare = partial(fishbanks.compare, "ages", "ices", replicates=FUTURES)
    # Their noise differs, so they agree only within chance.
    (catch, risk), ours = theirs(), compare().options["rules"][0]["indicators"]
    assert abs(ours["mean_catch"] / catch - 1) < 0.01, (ours, catch)
    assert abs(ours["risk3"] - risk) < 0.01, (ours, risk)
    baseline, *times = in_turns([theirs, partial(compare, threads=1), compare], rounds=5, runs=2)
    print(f"{processor()}\nNumPy: {baseline * 1000:.0f} ms")
    for threads, time in zip((1, "all"), times, strict=True):
        print(f"compare on {threads} threads: {time * 1000:.1f} ms, {baseline / time:.1f} times as fast")


if __name__ == "__main__":
    # First, since a child starts at its parent's size. The very first may have to compile.
    _, less, more = (peak_megabytes(futures, "ages", "--rule", "ices") for futures in (1, 100_000, 1_000_000))
    print(f"Peak memory: {more:.0f} MB for a million futures, {more / less:.2f} times that for a tenth as many")
    beside_numpy()
