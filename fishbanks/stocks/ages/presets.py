"""Three fish, with lengths in centimetres and weights in tonnes. docs/study/ages.md says where they come from."""

from typing import Any

_TABLE = {
    "max_age": (25, 15, 100),
    "M": (0.2, 0.4, 0.045),
    "linf": (132.0, 25.0, 37.78),
    "k": (0.2, 0.4, 0.059),
    "t0": (0.18, -0.78, -0.491),
    "weight_a": (6.8e-9, 1.68384e-8, 8e-8),
    "weight_b": (3.101, 2.94825, 2.75),
    **dict.fromkeys(("maturity_50", "selectivity_50"), (1.89, 1.74, 37.0)),
    **dict.fromkeys(("maturity_95", "selectivity_95"), (2.49, 2.85, 41.56)),
    "steepness": (0.65, 0.59, 0.75),
    "process_sd": (0.4, 0.727, 0.4),  # The roughy's source gives none.
}
PRESETS: dict[str, dict[str, Any]] = {
    fish: {name: values[column] for name, values in _TABLE.items()}
    for column, fish in enumerate(("cod", "sardine", "roughy"))
}
