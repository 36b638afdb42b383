"""The bots. Each module here holds one: `steward.py` holds `Steward`, which is named `steward`.

A bot keeps no state of its own, so that a stored game can carry on from its records alone.
"""

import pkgutil
from importlib import import_module

from fishbanks.agents.decisions import Strategy
from fishbanks.errors import unknown_name


def bot_names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__))


def bot_class(name: str) -> type[Strategy]:
    if name not in bot_names():
        raise unknown_name("bot", name, bot_names())
    strategy: type[Strategy] = getattr(import_module(f"{__name__}.{name}"), name.capitalize())
    return strategy
