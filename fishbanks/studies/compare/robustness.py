"""Ways in which the world may be worse than a manager believes."""

from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.settings.base import changed
from fishbanks.studies.compare.scoring import Compared

BIAS, EXTRA_LAG, SHIFT, ALLEE_THRESHOLD = 1.3, 3, 0.5, 0.1


def harder_worlds(scenario: Compared) -> dict[str, tuple[str, Compared]]:
    """Each one's name, its meaning, and the scenario. Rules keep the reference points of the original."""
    lag = min(50, scenario.lag + EXTRA_LAG)
    bias = min(100, scenario.observation_bias * BIAS)
    worlds = {
        "biased survey": (f"the survey reads {BIAS - 1:.0%} higher", changed(scenario, {"observation_bias": bias})),
        "long lag": (f"surveys are {lag} years old", changed(scenario, {"lag": lag})),
    }
    if isinstance(scenario, Grounds):  # Its growth never changes.
        return worlds
    year = scenario.shift.year or scenario.years // 3 + 1
    shift = {"shift.year": year, "shift.r": scenario.shift.r * (SHIFT if scenario.shift.r * SHIFT != 1 else SHIFT**2)}
    worlds["regime shift"] = f"growth is {SHIFT:.0%} lower from year {year}", changed(scenario, shift)
    return worlds | ({"Allee effect": _with_allee_effect(scenario)} if isinstance(scenario, Managed) else {})


def _with_allee_effect(scenario: Managed) -> tuple[str, Managed]:
    threshold = (1 + 9 * scenario.allee_threshold) / 10 if scenario.growth == "allee" else ALLEE_THRESHOLD
    law = {"growth": "allee", "allee_threshold": threshold, "pella_shape": 1, "uncertainty.pella_shape": ()}
    world = changed(scenario, law)
    # The same r would give a far smaller yield, and the test would be of that.
    factor = reference_of(scenario).msy / reference_of(world).msy
    peak = reference_of(world).bmsy / world.K
    season = world.r_season.model_copy(update={"amplitude": world.r_season.amplitude * factor})
    meaning = f"the same MSY needs a stock of {peak:.0%} of K, and one below {threshold:.0%} of K shrinks by itself"
    return meaning, world.model_copy(update={"r": world.r * factor, "r_season": season})
