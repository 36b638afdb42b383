"""Harvest control rules. Each module here holds one: `constant_catch.py` holds `constant-catch`."""

import pkgutil
from importlib import import_module

from fishbanks.errors import InputError, unknown_name
from fishbanks.rules._base import Rule
from fishbanks.settings.changing import built


def rule_names() -> list[str]:
    modules = (module.name for module in pkgutil.iter_modules(__path__))
    return sorted(name.replace("_", "-") for name in modules if not name.startswith("_"))


def rule_class(name: str) -> type[Rule]:
    if name not in rule_names():
        raise unknown_name("rule", name, rule_names())
    rule: type[Rule] = import_module(f"{__name__}.{name.replace('-', '_')}").RULE
    return rule


def split_rule(text: str) -> tuple[str, dict[str, str]]:
    """The name and the values of `name:key=value,key=value`."""
    name, _, listed = text.partition(":")
    values: dict[str, str] = {}
    for pair in filter(str.strip, listed.split(",")):
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not equals or key in values:
            raise InputError(f"Write a rule as name:key=value,key=value, with each key once, not {text!r}.")
        values[key] = value
    return name.strip(), values


def parse_rule(text: str, **changes: object) -> Rule:
    name, values = split_rule(text)
    kind = rule_class(name)
    try:
        return built(kind, {**values, **changes})
    except InputError as error:
        raise InputError(f"Rule {name}: {error}") from None
