"""The numbers in lesson 9's notes, as the page shows them. Each claim that goes with them is tried on other seeds."""

from functools import cache

import numpy as np

from fishbanks.fishery.grounds.batch import run_compiled
from fishbanks.fishery.grounds.logbook import CATCH, PROFIT
from fishbanks.lab.pages.grounds import RESERVES
from fishbanks.settings.base import changed
from tests.lessons.visiting import Visit, number_in

MIDDLE, PORT, FAR, STRIPS, NONE = RESERVES
OPEN_SEA, BLOCK, PATCHES = "trip=0&reserve=none", f"reserve={MIDDLE}", "13,7,17,12"
SEEDS = range(20)


def _number(text):
    return number_in(text.replace("$", "").removesuffix("%")) / (100 if text.endswith("%") else 1)


def _reads(page, *labels):
    return [_number(page.facts[label]) for label in labels]


@cache
def _runs(scenario):
    return [run_compiled(scenario, seed) for seed in SEEDS]


def _totals(scenario, total=CATCH, years=slice(-5, None)):
    return np.array([run.yearly(total)[years].mean() for run in _runs(scenario)])


def _summaries(scenario, name):
    return np.array([run.summary()[name] for run in _runs(scenario)])


def _gains(page, **which):
    """For each seed, what the reserve adds to the catch, as a share."""
    return _totals(page.scenario, **which) / _totals(changed(page.scenario, {"reserve": ""}), **which) - 1


def _changes(*pages):
    return [_reads(page, "Change in catch")[0] for page in pages]


def answer_2(lesson):
    cheap, dear = (Visit(lesson, OPEN_SEA, {"fuel": fuel}, "open") for fuel in (0.5, 3))
    for early, late in zip(_runs(changed(cheap.scenario, {"years": 1})), _runs(cheap.scenario), strict=True):
        assert early.fish[:15].sum() < early.fish[15:].sum()
        assert late.fish[:15].sum() < late.fish[15:].sum()
    assert all(_summaries(dear.scenario, "mean_distance") < 0.85 * _summaries(cheap.scenario, "mean_distance"))
    assert all(run.fish[-5:].mean() > 0.8 * dear.scenario.cell_capacity for run in _runs(dear.scenario))
    return [_reads(page, label)[0] for label in ("Distance from port", "Stock") for page in (cheap, dear)]


def answer_3(lesson):
    own, twin, random = (
        Visit(lesson, BLOCK),
        Visit(lesson, BLOCK, part="open"),
        Visit(lesson, BLOCK, {"choice": "random"}),
    )
    assert own.scenario.closed.sum() == 100
    assert _gains(own, years=slice(1)).max() < 0 < _gains(own).min()
    assert all(_totals(own.scenario, PROFIT) > _totals(twin.scenario, PROFIT))
    assert all(_summaries(own.scenario, "final_stock_fraction") > _summaries(twin.scenario, "final_stock_fraction"))
    assert _summaries(own.scenario, "edge_effort_ratio").min() > 3
    assert np.abs(_summaries(random.scenario, "edge_effort_ratio") - 1).max() < 0.15
    yield _number(own.section.extra["years"][1]["rows"][1][-1])
    for page in (own, twin):
        yield from _reads(page, "Stock", "Yearly catch", "Yearly profit")
    for page in (own, random):
        yield from _reads(page, "Crowding at the edge")


def answer_4(lesson):
    port, middle, far = (Visit(lesson, BLOCK, {"reserve": place}) for place in (PORT, MIDDLE, FAR))
    free = [Visit(lesson, BLOCK, {"reserve": place, "fuel": 0}) for place in (PORT, FAR)]
    assert {page.scenario.closed.sum() for page in (port, middle, far)} == {100}
    assert np.abs(_gains(far)).max() < 0.05 < 0.2 < min(_gains(port).min(), _gains(middle).min())
    assert np.abs(_gains(free[0]) - _gains(free[1])).max() < 0.05
    return _changes(port, middle, far, *free)


def answer_5(lesson):
    speeds = [0, 0.05, 0.5]
    blocks, strips = (
        [Visit(lesson, BLOCK, {"reserve": shape, "movement": speed}) for speed in speeds] for shape in (MIDDLE, STRIPS)
    )
    assert strips[0].scenario.closed.sum() == 100
    # Where no fish move, the boats come and go in waves, and five years' catch is noisy.
    assert max(_gains(blocks[0]).mean(), _gains(strips[0]).mean()) < -0.05
    assert all(_gains(strips[1]) > _gains(blocks[1]) + 0.2)
    assert all(_gains(blocks[2]) > _gains(strips[2]) + 0.2)
    return [*speeds, *_changes(*blocks, *strips)]


def answer_6(lesson):
    plans = [{}, {"boats": 100}, {"rule": "ices"}]
    pages, twins = ([Visit(lesson, BLOCK, plan, part) for plan in plans] for part in ("reserve", "open"))
    for page, twin in zip(pages[1:], twins[1:], strict=True):
        assert _gains(page).max() < 0
        leads = _totals(twin.scenario) / _totals(pages[0].scenario)
        assert leads.min() > 1
        assert leads.mean() > 1.4
    catches = [_reads(twin, "Yearly catch")[0] for twin in twins]
    return [*(page.scenario.boats for page in pages), *catches, *_changes(*pages)]


def answer_7(lesson):
    patches = Visit(lesson, PATCHES)
    assert all(_gains(patches) > _gains(Visit(lesson, BLOCK, {"reserve": PORT})))
    wall = changed(patches.scenario, {"reserve": "10,0,12,19", "years": 1})
    assert np.median([run.effort[13:].sum() for run in _runs(wall)]) == 0
    return [patches.scenario.closed.mean(), *_changes(patches)]


def answer_8(lesson):
    sea = changed(Visit(lesson, OPEN_SEA).scenario, {"start": 0.15})
    for boats in (200, 50):
        best = lesson.json(f"boats={boats}")["summary"]["at"]["reserve_share"]
        none, some = (changed(sea, {"boats": boats, "reserve_share": share}) for share in (0, 0.2))
        assert all((_summaries(some, "total_catch") > _summaries(none, "total_catch")) == (best > 0))
        yield from (best, boats)
