"""The host's form for a new game."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, TypedDict

from fishbanks.classroom.log.events import Created, Features, Team
from fishbanks.classroom.play.game import checked_round_seconds
from fishbanks.classroom.play.refusal import RefusalError, number, one_of, whole_number
from fishbanks.classroom.play.roster import MAX_OCEANS, MAX_TEAMS, MAX_TEAMS_IN_ALL, checked_bot
from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.settings.base import changed, describe

MAX_YEARS = 100
MIXED_BOTS = "mix"
_PLAIN = {"markets": False, **asdict(Features())}
PRESETS: dict[str, dict[str, Any]] = {
    "first": _PLAIN,
    "markets": _PLAIN | {"markets": True, "chat": True},
    "govern": _PLAIN | {"chat": True, "votes": True, "manager": "bot"},
}
# Where there are rules to break, one of the mixed bots is willing to.
_GOVERNED_BOTS = ("expander", "steward", "poacher", "imitator", "reciprocator", "imitator")

# The settings on the form, with the limits that are tighter in a class than in a batch.
_FORM: dict[str, dict[str, int]] = {
    "teams": {"high": MAX_TEAMS},
    "years": {"high": MAX_YEARS},
    "start_ships": {},
    "start_cash": {},
    "fish_price": {},
    "ship_price": {},
    "weather_sd": {},
}


class GameForm(TypedDict, total=False):
    """The numbers of `form_fields` must be there. A preset gives whichever of its switches are not."""

    teams: int
    years: int
    start_ships: int
    start_cash: float
    fish_price: float
    ship_price: float
    weather_sd: float
    ocean: str
    oceans: int
    bots: str | None
    round_seconds: int | None
    hide_last_year: bool
    preset: str
    markets: bool
    chat: bool
    votes: bool
    solo: bool
    bot_votes: bool
    manager: str
    fitted: bool


def form_fields(ocean: Classic | None = None) -> dict[str, dict[str, Any]]:
    settings = {setting.key: setting for setting in describe(ocean or Classic())}
    return {
        key: {
            "value": settings[key].value,
            "low": settings[key].limits["ge"],
            "high": settings[key].limits["le"],
            "whole": settings[key].field.annotation is int,
            **tighter,
        }
        for key, tighter in _FORM.items()
    }


def created_from(form: GameForm, ocean: Classic, title: str | None, names: Sequence[str]) -> Created:
    given = {**PRESETS[one_of(form.get("preset", "first"), PRESETS)], **form}
    flags = {name: one_of(given[name], (False, True)) for name in ("chat", "votes", "solo", "bot_votes")}
    manager: Any = one_of(given["manager"], ("none", "student", "bot"))
    features = Features(manager=manager, **flags)
    changes: dict[str, object] = {
        key: (whole_number if field["whole"] else number)(form.get(key), key, field["low"], field["high"])
        for key, field in form_fields().items()
    }
    changes["hide_last_year"] = form.get("hide_last_year") is True
    changes["markets"] = one_of(given["markets"], (False, True))
    if one_of(form.get("fitted", False), (False, True)):
        changes["assessment"] = "fitted"
    if not changes["markets"]:
        changes["bank_ships"] = Classic().bank_ships
    bots = form.get("bots")
    if bots != MIXED_BOTS and checked_bot(bots):
        changes["bots"] = bots
    elif features.manager != "none" and ocean.bots == Classic().bots:
        changes["bots"] = _GOVERNED_BOTS
    try:
        scenario = changed(ocean, changes)
    except InputError as error:
        raise RefusalError("bad_settings", why=str(error)) from None
    oceans = whole_number(form.get("oceans", 1), "oceans", 1, MAX_OCEANS)
    if oceans * scenario.teams > MAX_TEAMS_IN_ALL:
        raise RefusalError("too_many_teams", limit=MAX_TEAMS_IN_ALL)
    unused = iter(names)
    first, *more = (
        tuple(Team(next(unused), scenario.bot_of(team) if bots else None) for team in range(scenario.teams))
        for _ in range(oceans)
    )
    seconds = checked_round_seconds(form.get("round_seconds"))
    return Created(scenario, new_seed(), first, seconds, tuple(more), features, title=title)


def new_seed() -> int:
    return secrets.randbits(48)
