"""Boats on a map, compiled and as the Mesa model, and how both grow: python -m benchmarks.models.grounds

Each time is of a whole run, with its setting up and its noise, on one thread.
"""

import tracemalloc
from functools import partial

import fishbanks
from benchmarks.timing import in_turns, processor, seconds
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.settings.base import changed
from fishbanks.studies.run.grounds import logbook_of

CASES = {
    "the defaults": {},
    "a reserve": {"reserve": "10,5,19,14"},
    "random boats": {"choice": "random"},
    "the ICES rule": {"rule": "ices"},
    "200 × 200 cells, 10,000 boats, 1 year": {"width": 200, "height": 200, "boats": 10_000, "years": 1},
}
# Width, height and boats.
SIZES = [(30, 20, 150), (100, 60, 1500), (200, 200, 10_000), (500, 500, 100_000)]


def beside_mesa(name, settings):
    compiled, agents = (partial(logbook_of, changed(Grounds(), settings), 0, flag) for flag in (False, True))
    assert (compiled().totals == agents().totals).all()
    ours, mesa = in_turns([compiled, agents], rounds=2 if "boats" in settings else 8, runs=1)
    print(f"{name}: Mesa {mesa * 1000:,.0f} ms, compiled {ours * 1000:.2f} ms, {mesa / ours:.0f} times as fast")


def at_size(width, height, boats):
    scenario = changed(Grounds(), {"width": width, "height": height, "boats": boats})
    run = partial(logbook_of, scenario, 0)
    took = seconds(run, runs=3)
    tracemalloc.start()
    run()
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    each = f"{took / scenario.work * 1e9:.1f} ns a trip for each boat or cell"
    print(f"{width} × {height} cells, {boats:,} boats: {took:.4f} s, {each}, {megabytes:.0f} MB")


if __name__ == "__main__":
    print(processor())
    for name, settings in CASES.items():
        beside_mesa(name, settings)
    for size in SIZES:
        at_size(*size)
    sweep = partial(fishbanks.sweep, "grounds", {"reserve_share": (0, 0.99, 0.01)})
    print(f"sweep over 100 sizes of reserve: {seconds(sweep):.2f} s")
    print(f"compare, 6 rules × 200 futures: {seconds(partial(fishbanks.compare, 'grounds', replicates=200), 2):.1f} s")
