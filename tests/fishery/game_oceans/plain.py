"""An average year of each ocean, typed from docs/study/models.md in NumPy that shares no code with the product."""

import numpy as np

DENSITIES = np.linspace(0, 1, 11)
TABLE = np.array([0, 58, 132, 212, 339, 517, 582, 517, 240, 74, 0]) / 4000
SHARE = [0, 0.30, 0.56, 0.69, 0.79, 0.88, 0.93, 0.98, 1, 1, 1]
# The oceans whose state is just their biomass. tests/stocks/ages has the other.
WITHOUT_AGES = ("classic", "two-species", "seasonal", "noisy", "crayfish")


def next_densities(name, deep, coast):
    if name == "two-species":
        added = (0.05 + 0.3 * coast) * deep * np.sqrt(1 - deep), (0.6 - 0.25 * deep) * coast * np.sqrt(1 - coast)
    elif name == "crayfish":
        added = 1.8 * deep * (1 - deep), 1.8 * coast * (1 - coast)
    else:
        added = np.interp(deep, DENSITIES, TABLE), np.interp(coast, DENSITIES, TABLE)
    return {"deep": np.minimum(1, deep + added[0]), "coast": np.minimum(1, coast + added[1])}


def catch_per_ship(area, density):
    return area.best_catch * np.interp(density, DENSITIES, SHARE)
