"""`compare` beside NumPy, and how its time and memory grow. Run: python -m benchmarks.models.comparison"""

import os
import subprocess
import sys
from functools import partial

import fishbanks
from benchmarks.models import numpy_comparison
from benchmarks.timing import in_turns, processor, seconds

FUTURES = 10_000


def beside_numpy():
    # Their noise differs, so they agree only within chance.
    theirs = numpy_comparison.compare(FUTURES)
    for rule in fishbanks.compare("managed", replicates=FUTURES).options["rules"]:
        ours, other = rule["indicators"], theirs[rule["rule"]]
        assert abs(ours["mean_catch"] / other["mean_catch"] - 1) < 0.02, rule
        assert abs(ours["risk3"] - other["risk3"]) < 0.03, rule
    compare = partial(fishbanks.compare, "managed", replicates=FUTURES)
    baseline, *ours = in_turns([partial(numpy_comparison.compare, FUTURES), partial(compare, threads=1), compare])
    print(f"{processor()}\nNumPy: {baseline * 1000:.0f} ms")
    for threads, time in zip((1, "all"), ours, strict=True):
        print(f"compare on {threads} threads: {time * 1000:.1f} ms, {baseline / time:.1f} times as fast")


def peak_megabytes(futures, scenario="managed", *options):
    """Of the whole command. Linux counts in kB."""
    command = [sys.executable, "-m", "fishbanks", "compare", scenario, *options, "--replicates", str(futures)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        return os.wait4(process.pid, 0)[2].ru_maxrss / 1000


def scale():
    small, large = (seconds(lambda n=n: fishbanks.compare("managed", replicates=n), 3) for n in (100_000, 1_000_000))
    print(f"A million futures: {large:.2f} s, {large / small:.1f} times a tenth as many")


if __name__ == "__main__":
    least, most = peak_megabytes(1), peak_megabytes(1_000_000)  # First, since a child starts at its parent's size.
    print(f"Peak memory: {most:.0f} MB for a million futures, {most / least:.2f} times that for one")
    beside_numpy()
    scale()
