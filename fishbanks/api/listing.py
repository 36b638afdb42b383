"""`scenarios`: what there is to run."""

from pathlib import Path
from typing import overload

import pandas as pd

from fishbanks.settings.builtin import BUILT_IN, built_in, summary_of
from fishbanks.settings.scenario_file import load_scenario, scenario_text


@overload
def scenarios(name: None = None) -> pd.DataFrame: ...
@overload
def scenarios(name: str | Path) -> str: ...
def scenarios(name: str | Path | None = None) -> pd.DataFrame | str:
    """A table of the built-in scenarios or, given a name, that scenario as commented TOML."""
    if name is not None:
        return scenario_text(load_scenario(name))
    return pd.DataFrame({"name": name, "description": summary_of(built_in(name))} for name in BUILT_IN)
