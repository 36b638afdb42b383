"""Harvest control rules. Each module here holds one: `constant_catch.py` holds `constant-catch`."""

from fishbanks.discovery import module_named, names_in
from fishbanks.errors import InputError
from fishbanks.rules._base import Rule
from fishbanks.settings.changing import built


def rule_names() -> list[str]:
    return names_in(__name__)


def rule_class(name: str) -> type[Rule]:
    rule: type[Rule] = module_named(__name__, "rule", name).RULE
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


def parse_rule(text: str) -> Rule:
    name, values = split_rule(text)
    kind = rule_class(name)
    try:
        return built(kind, values)
    except InputError as error:
        raise InputError(f"Rule {name}: {error}") from None
