"""Reference points against a search of all pairs of escapements in `plain.py`, and against formulas."""

import numpy as np
import pytest

from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.oceans import OCEANS, ocean_named
from fishbanks.settings.base import changed
from tests.fishery.game_oceans.plain import WITHOUT_AGES, catch_per_ship, next_densities

GRID = np.linspace(0.001, 1, 1000)


def steady(name, deep, coast):
    """The catch and the profit of each area, if fishing always leaves these densities."""
    ocean, left, catches, profits = ocean_named(name), {"deep": deep, "coast": coast}, {}, {}
    for key, density in next_densities(name, deep, coast).items():
        area = ocean.areas[key]
        catches[key] = (density - left[key]) * ocean.capacities[key]
        profits[key] = catches[key] * (ocean.fish_price - area.ship_cost / catch_per_ship(area, density))
    return catches, profits


@pytest.mark.parametrize("name", WITHOUT_AGES)
def test_mey_is_the_best_of_all_pairs(name):
    best = sum(steady(name, *np.meshgrid(GRID, GRID))[1].values()).max()
    assert sum(own.mey.profit for own in reference_points(ocean_named(name)).values()) == pytest.approx(best, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "escapement", "catch"),
    [(name, 0.6, 582 / 4000) for name in ("classic", "seasonal", "noisy")] + [("crayfish", 1 / 2, 1.8 / 4)],
)
def test_msy_is_the_peak_of_the_law(name, escapement, catch):
    points = reference_points(ocean_named(name))["fish"]
    assert (points.msy.escapement, points.msy.catch) == pytest.approx(points.capacity * np.array([escapement, catch]))


def test_msy_of_two_species():
    # d·√(1 − d) peaks at 2/3, whatever the other species does.
    catches, _ = steady("two-species", 2 / 3, 2 / 3)
    for species, points in reference_points(ocean_named("two-species")).items():
        assert points.msy.catch == pytest.approx(catches[species], rel=2e-3)
        assert points.regrowths.max() == points.msy.catch


@pytest.mark.parametrize("name", OCEANS)
def test_a_ship_just_pays_under_open_access(name):
    # Every area's cost is half of a ship's best sales, which the share curve gives between 0.1 and 0.2.
    density = 0.1 + 0.1 * (0.5 - 0.30) / (0.56 - 0.30)
    for points in reference_points(ocean_named(name)).values():
        assert points.open_access.stock / points.capacity == pytest.approx(density, abs=0.007)


@pytest.mark.parametrize("point", ["msy", "mey", "open_access"])
def test_two_species_can_hold_their_points_together(point):
    points = reference_points(ocean_named("two-species"))
    held = {area: getattr(own, point) for area, own in points.items()}
    catches, _ = steady("two-species", *(held[area].escapement / points[area].capacity for area in ("deep", "coast")))
    assert {area: state.catch for area, state in held.items()} == pytest.approx(catches)


def test_msy_is_no_more_than_fishing_can_take():
    # A catch of 0.2·B is a quarter of the escapement, so r·(1 − d) = 1/4.
    points = reference_points(changed(ocean_named("crayfish"), {"max_catch_fraction": 0.2, "r": 0.6}))["fish"]
    assert points.msy.escapement / points.capacity == pytest.approx(1 - 0.25 / 0.6, abs=0.003)
