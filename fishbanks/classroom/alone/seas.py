"""The two games that can be played alone."""

import re
import secrets
from collections.abc import Sequence
from typing import Literal

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Created, Event, Origin, Player, Team
from fishbanks.classroom.setup.new_game import new_seed
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.settings.base import changed

Sea = Literal["bots", "own"]
ALONE = Origin("solo", "")
SEAS: dict[Sea, Classic] = {
    "bots": Classic(),
    # It bears about 11 ships. Every ship pays well until the fleet is far past that, so two more a year empty it.
    "own": changed(
        Classic(),
        {"teams": 1, "years": 12, "start_ships": 4, "start_cash": 1000, "deep.capacity": 1000, "coast.capacity": 500},
    ),
}


def new_code(sea: Sea) -> str:
    """Longer than a class's code, so that the two never meet."""
    return f"{sea}-{secrets.token_hex(8)}"


def sea_of(code: str) -> Sea | None:
    """None unless it has the form of a code from `new_code`."""
    return next((sea for sea in SEAS if re.fullmatch(f"{sea}-[0-9a-f]{{16}}", code)), None)


def opening_log(sea: Sea, team_names: Sequence[str]) -> list[Event]:
    """The player has the first team, and goes by its name."""
    scenario = SEAS[sea]
    teams = tuple(Team(team_names[team], scenario.bot_of(team) if team else None) for team in range(scenario.teams))
    player = Player(0, team_names[0], 0, "member")
    return [Created(scenario, new_seed(), teams, None, origin=ALONE), events.PlayerChanged(player)]
