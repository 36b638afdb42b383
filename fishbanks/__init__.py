"""Fishbanks: a teaching simulator for fisheries and the tragedy of the commons.

The names in `__all__` are the public API. Each is imported on first use, so that importing
the package, and `fishbanks --help`, load no Mesa, numba or Solara.
"""

import ast
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fishbanks.api.analysing import analyse
    from fishbanks.api.comparing import compare
    from fishbanks.api.fitting import fit
    from fishbanks.api.listing import harvest_rules, scenarios
    from fishbanks.api.reproducing import reproduce
    from fishbanks.api.running import run
    from fishbanks.api.stored_games import games
    from fishbanks.api.sweeping import sweep
    from fishbanks.api.tournaments import tournament
    from fishbanks.errors import InputError
    from fishbanks.fishery.economy.view import TeamView
    from fishbanks.fishery.grounds.model import FishingGrounds
    from fishbanks.fishery.model import Fishery
    from fishbanks.management.advice import ManagerView
    from fishbanks.management.records import Bid, Decision
    from fishbanks.studies.results import Result
    from fishbanks.web.components import FisheryChart, FisheryPage
    from fishbanks.web.server import serve

__all__ = [
    "Bid",
    "Decision",
    "Fishery",
    "FisheryChart",
    "FisheryPage",
    "FishingGrounds",
    "InputError",
    "ManagerView",
    "Result",
    "TeamView",
    "analyse",
    "compare",
    "fit",
    "games",
    "harvest_rules",
    "reproduce",
    "run",
    "scenarios",
    "serve",
    "sweep",
    "tournament",
]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        # The imports above, which do not run, say where each name lives.
        for node in ast.walk(ast.parse(Path(__file__).read_bytes())) if name in __all__ else ():
            if isinstance(node, ast.ImportFrom) and any(alias.name == name for alias in node.names):
                return globals().setdefault(name, getattr(import_module(node.module), name))
        raise AttributeError(f"module 'fishbanks' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
