"""The scenarios that come with Fishbanks."""

from fishbanks.errors import unknown_name
from fishbanks.settings.base import Settings
from fishbanks.settings.classic import Classic

BUILT_IN: dict[str, type[Settings]] = {"classic": Classic}


def built_in(name: str) -> Settings:
    if name not in BUILT_IN:
        raise unknown_name("scenario", name, BUILT_IN)
    return BUILT_IN[name]()


def name_of(scenario: Settings) -> str:
    return next(name for name, kind in BUILT_IN.items() if type(scenario) is kind)


def summary_of(scenario: Settings) -> str:
    return (type(scenario).__doc__ or "").splitlines()[0]
