"""Sentences as a key of the catalogue and its values, so that the pages and the file word them alike."""

from typing import Literal

from fishbanks.classroom.views import View
from fishbanks.fishery.scenarios.classic import Classic

# A value is a user's text, a number, another `Text`, a list of them, or one of the `formatted` numbers below.
Text = View
Format = Literal["money", "share", "whole", "ratio"]


def say(key: str, **values: object) -> Text:
    """A `count` picks the singular or the plural."""
    return {"key": key, "values": values}


def alone_or_not(key: str, teams: int) -> str:
    """The key of a sentence that must read otherwise where one team owns the whole sea."""
    return f"{key}.alone" if teams == 1 else key


def formatted(kind: Format, number: float) -> Text:
    return {"format": kind, "number": number}


def money(cents: float) -> Text:
    return formatted("money", cents)


def share(fraction: float) -> Text:
    return formatted("share", fraction)


def whole(number: float) -> Text:
    return formatted("whole", number)


def ships(count: float) -> Text:
    return say("ships", count=round(count))


def named(key: str, scenario: Classic) -> Text:
    """A species or an area, in the words of this kind of sea."""
    return {**say(key), "variant": scenario.ocean}


def about(scenario: Classic, species: str, text: Text) -> Text:
    """`text`, headed by its species where there are two."""
    if not scenario.has_two_species:
        return text
    return say("debrief.of_species", species=named(f"species.{species}", scenario), text=text)
