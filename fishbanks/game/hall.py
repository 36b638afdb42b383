"""All the games of a data folder."""

import secrets
from collections.abc import Mapping, Sequence
from typing import Any

from fishbanks.agents.decisions import Person
from fishbanks.agents.fishery import play_through
from fishbanks.agents.ledger import Ledger
from fishbanks.game.events import Created, Team
from fishbanks.game.game import Game, checked_round_seconds
from fishbanks.game.refusal import RefusalError, whole_number
from fishbanks.game.roster import MAX_TEAMS, checked_bot
from fishbanks.game.store import Store
from fishbanks.settings.base import describe
from fishbanks.settings.changing import changed
from fishbanks.settings.classic import Classic

# Without vowels a code spells no word, and none of these is mistaken for a digit.
CODE_LETTERS = "CDGHJKMNPQRTVWX"
CODE_LENGTH = 5
MAX_YEARS = 100
MIXED_BOTS = "mix"

# The settings on the host's form, with the limits that are tighter in a class than in a batch.
_FORM: dict[str, dict[str, int]] = {
    "teams": {"high": MAX_TEAMS},
    "years": {"high": MAX_YEARS},
    "start_ships": {},
    "start_cash": {},
    "fish_price": {},
    "ship_price": {},
    "weather_sd": {},
}


def form_fields() -> dict[str, dict[str, Any]]:
    settings = {setting.key: setting for setting in describe(Classic())}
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


class Hall:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.games = {code: Game(store, code, made, store.log(code)) for code, made in store.games().items()}

    def find(self, code: object) -> Game:
        game = self.games.get("".join(code.split()).upper()) if isinstance(code, str) else None
        if game is None:
            raise RefusalError("wrong_code")
        return game

    def create(self, form: Mapping[str, object], team_names: Sequence[str]) -> Game:
        """A new game from the host's form: `form_fields`, `hide_last_year`, `bots` and `round_seconds`."""
        changes: dict[str, object] = {
            key: _checked_number(form.get(key), key, field) for key, field in form_fields().items()
        }
        changes["hide_last_year"] = form.get("hide_last_year") is True
        bots = form.get("bots")
        if bots != MIXED_BOTS and checked_bot(bots):
            changes["bots"] = bots
        scenario = changed(Classic(), changes)
        teams = tuple(Team(team_names[team], scenario.bot_of(team) if bots else None) for team in range(scenario.teams))
        created = Created(scenario, secrets.randbits(48), teams, checked_round_seconds(form.get("round_seconds")))
        code = self._free_code()
        self.games[code] = Game(self._store, code, self._store.append(code, created), [created])
        return self.games[code]

    def _free_code(self) -> str:
        while True:
            code = "".join(secrets.SystemRandom().sample(CODE_LETTERS, CODE_LENGTH))
            if code not in self.games:
                return code


def warm_up() -> None:
    """Compile the yearly step, so that a class does not wait for it at the end of its first year."""
    play_through(Ledger(Classic(teams=1, years=1)), [Person()], seed=0)


def _checked_number(value: object, what: str, field: Mapping[str, Any]) -> float:
    low, high = field["low"], field["high"]
    if field["whole"]:
        return whole_number(value, what, low, high)
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise RefusalError("not_number", what=what, low=low, high=high)
    return value
