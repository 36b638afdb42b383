"""Bots, rules and papers are found as the modules of a package, so that no list of them is kept by hand."""

import pkgutil
from functools import cache
from importlib import import_module
from types import ModuleType

from fishbanks.errors import unknown_name


def names_in(package: str) -> list[str]:
    """The package's public modules, with hyphens for underscores."""
    return list(_names_in(package))


@cache
def _names_in(package: str) -> tuple[str, ...]:
    modules = (module.name for module in pkgutil.iter_modules(import_module(package).__path__))
    return tuple(sorted(name.replace("_", "-") for name in modules if not name.startswith("_")))


def module_named(package: str, kind: str, name: str) -> ModuleType:
    if name not in (names := names_in(package)):
        raise unknown_name(kind, name, names)
    return import_module(f"{package}.{name.replace('-', '_')}")
