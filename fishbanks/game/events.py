"""The entries of a game's log. Their JSON is the stored format: see docs/architecture.md."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

from fishbanks.agents.records import Decision, YearRecord
from fishbanks.settings.classic import Classic

# A year is a run of phases, and each decision belongs to one. The plain game has a single phase.
Phase = Literal["fishing"]
Status = Literal["member", "waiting", "choosing", "declined", "removed"]


@dataclass(frozen=True)
class Team:
    """`bot` plays for the team while it has no members. Without one, the host enters its decisions."""

    name: str
    bot: str | None


@dataclass(frozen=True)
class Player:
    """`team` is the team last asked for, and only a `member` belongs to it."""

    id: int
    name: str
    team: int
    status: Status


@dataclass(frozen=True)
class Created:
    scenario: Classic
    seed: int
    teams: tuple[Team, ...]
    round_seconds: int | None
    kind: Literal["created"] = "created"


@dataclass(frozen=True)
class TeamsChanged:
    teams: tuple[Team, ...]
    kind: Literal["teams_changed"] = "teams_changed"


@dataclass(frozen=True)
class PlayerChanged:
    player: Player
    kind: Literal["player_changed"] = "player_changed"


@dataclass(frozen=True)
class Started:
    kind: Literal["started"] = "started"


@dataclass(frozen=True)
class ClockChanged:
    paused: bool
    round_seconds: int | None
    kind: Literal["clock_changed"] = "clock_changed"


@dataclass(frozen=True)
class Decided:
    """`player` is None if the host entered the decision."""

    year: int
    phase: Phase
    team: int
    decision: Decision
    player: int | None
    kind: Literal["decided"] = "decided"


@dataclass(frozen=True)
class YearEnded:
    """`deciders` says for each team who decided: 'team', 'host', 'silent', or a bot's name."""

    record: YearRecord
    deciders: tuple[str, ...]
    kind: Literal["year_ended"] = "year_ended"


@dataclass(frozen=True)
class EndedEarly:
    kind: Literal["ended_early"] = "ended_early"


@dataclass(frozen=True)
class Revealed:
    """The stock is shown up to the end of `year`, where 0 is the start. None hides it again."""

    year: int | None
    kind: Literal["revealed"] = "revealed"


Event = Created | TeamsChanged | PlayerChanged | Started | ClockChanged | Decided | YearEnded | EndedEarly | Revealed

EVENT: TypeAdapter[Event] = TypeAdapter(Annotated[Event, Field(discriminator="kind")])
