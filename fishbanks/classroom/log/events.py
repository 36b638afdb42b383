"""The entries of a game's log. Their JSON is the stored format: see docs/extend/storage.md."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.policy import Policy
from fishbanks.management.records import Bid, Decision, Terms, Trade, YearRecord

# A year is a run of phases, and each decision belongs to one. The plain game has a single phase.
Phase = Literal["market", "fishing"]
Status = Literal["member", "waiting", "choosing", "declined", "removed"]
Author = Literal["host", "manager", "bot", "vote", "team"]
# The `team` of a player who manages an ocean.
MANAGER = -1


@dataclass(frozen=True)
class Team:
    """`bot` plays for the team while it has no members. Without one, the host enters its decisions."""

    name: str
    bot: str | None


@dataclass(frozen=True)
class Player:
    """`team` is the team last asked for, and only a `member` belongs to it. Teams count within an ocean."""

    id: int
    name: str
    team: int
    status: Status
    ocean: int = 0
    is_muted: bool = False


@dataclass(frozen=True)
class Features:
    """What is switched on, beside the scenario's markets. A `bot` manager gives up its seat to a student.

    Without `bot_votes`, bots vote only in an ocean where no team has a member.
    """

    chat: bool = False
    votes: bool = False
    manager: Literal["none", "student", "bot"] = "none"
    solo: bool = False
    bot_votes: bool = False


@dataclass(frozen=True)
class Origin:
    """The game that this one was made from: as its class's second game, or as one student's own."""

    kind: Literal["sequel", "solo"]
    code: str


@dataclass(frozen=True)
class Offer:
    """From the team `maker` to the team `taker`. `terms` are as the maker sees them."""

    id: int
    maker: int
    taker: int
    terms: Bid


@dataclass(frozen=True)
class Message:
    """To a team, or with no `team` to the ocean. The host is no `player`, and speaks to every ocean."""

    ocean: int
    team: int | None
    player: int | None
    text: str


@dataclass(frozen=True)
class Schedule:
    """Years end on these `days` of the week, where Monday is 0, at these `minutes` after midnight in the `zone`."""

    zone: str
    days: tuple[int, ...]
    minutes: tuple[int, ...]


@dataclass(frozen=True)
class Question:
    """One of a lesson has a `key`, under which each page finds its words, and a `right` choice or number."""

    kind: Literal["choice", "number", "text"]
    text: str
    choices: tuple[str, ...] = ()
    key: str | None = None
    right: float | None = None


@dataclass(frozen=True)
class Answer:
    """A choice is its `number`, from 0. A question that was skipped has neither."""

    number: float | None = None
    text: str | None = None


@dataclass(frozen=True)
class Created:
    """`teams` are those of the first ocean. All oceans have the same scenario and the same weather."""

    scenario: Classic
    seed: int
    teams: tuple[Team, ...]
    round_seconds: int | None
    more_oceans: tuple[tuple[Team, ...], ...] = ()
    features: Features = Features()
    origin: Origin | None = None
    title: str | None = None  # Of an ocean that was uploaded.
    kind: Literal["created"] = "created"


@dataclass(frozen=True)
class TeamsChanged:
    teams: tuple[Team, ...]
    ocean: int = 0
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
class Scheduled:
    schedule: Schedule | None
    kind: Literal["scheduled"] = "scheduled"


@dataclass(frozen=True)
class DeadlineSet:
    """For the current year, in seconds since 1970. One `is_postponed` if the server was off at the one before."""

    market_closes: float
    year_ends: float
    is_postponed: bool = False
    kind: Literal["deadline_set"] = "deadline_set"


@dataclass(frozen=True)
class Decided:
    """`player` is None if the host entered the decision. A draft was still unsent when the year ended."""

    year: int
    phase: Phase
    team: int
    decision: Decision
    player: int | None
    ocean: int = 0
    is_draft: bool = False
    kind: Literal["decided"] = "decided"


@dataclass(frozen=True)
class YearEnded:
    """`deciders` says for each team who decided: 'team', 'host', 'silent', or a bot's name."""

    record: YearRecord
    deciders: tuple[str, ...]
    ocean: int = 0
    kind: Literal["year_ended"] = "year_ended"


@dataclass(frozen=True)
class EndedEarly:
    kind: Literal["ended_early"] = "ended_early"


@dataclass(frozen=True)
class Revealed:
    """The stock is shown up to the end of `year`, where 0 is the start. None hides it again."""

    year: int | None
    kind: Literal["revealed"] = "revealed"


@dataclass(frozen=True)
class FeaturesChanged:
    features: Features
    kind: Literal["features_changed"] = "features_changed"


@dataclass(frozen=True)
class BidsEntered:
    """A team's sealed bids, which may be none. It is then done with this year's market."""

    ocean: int
    team: int
    bids: tuple[Bid, ...]
    player: int
    is_draft: bool = False
    kind: Literal["bids_entered"] = "bids_entered"


@dataclass(frozen=True)
class Offered:
    ocean: int
    offer: Offer
    kind: Literal["offered"] = "offered"


@dataclass(frozen=True)
class OfferClosed:
    ocean: int
    id: int
    outcome: Literal["accepted", "declined", "withdrawn"]
    kind: Literal["offer_closed"] = "offer_closed"


@dataclass(frozen=True)
class MarketClosed:
    """With the auction's trades."""

    ocean: int
    trades: tuple[Trade, ...]
    kind: Literal["market_closed"] = "market_closed"


@dataclass(frozen=True)
class PolicyChosen:
    """It is in force from the next `TermsSet`."""

    ocean: int
    policy: Policy
    by: Author
    kind: Literal["policy_chosen"] = "policy_chosen"


@dataclass(frozen=True)
class TermsSet:
    """For the current year. Plans, bids and offers that were made under other terms are dropped."""

    ocean: int
    terms: Terms
    kind: Literal["terms_set"] = "terms_set"


@dataclass(frozen=True)
class Proposed:
    """`allowed` is each species' total catch under the policy's rule, on this year's survey."""

    ocean: int
    id: int
    policy: Policy
    by: Author
    team: int | None
    allowed: dict[str, float] | None = None
    kind: Literal["proposed"] = "proposed"


@dataclass(frozen=True)
class Voted:
    ocean: int
    team: int
    is_for: bool
    kind: Literal["voted"] = "voted"


@dataclass(frozen=True)
class Voter:
    """`is_for` is None if it abstained."""

    team: int
    is_for: bool | None
    is_bot: bool


@dataclass(frozen=True)
class VoteClosed:
    """A proposal passes with more ayes than noes. An older log has only the counts, and no `voters`."""

    ocean: int
    ayes: int
    noes: int
    voters: tuple[Voter, ...] = ()
    kind: Literal["vote_closed"] = "vote_closed"


@dataclass(frozen=True)
class Said:
    message: Message
    kind: Literal["said"] = "said"


@dataclass(frozen=True)
class AnnouncementWithdrawn:
    kind: Literal["announcement_withdrawn"] = "announcement_withdrawn"


@dataclass(frozen=True)
class PollOpened:
    """Questions that are put together. Polls count from 0, and only the last can be open."""

    questions: tuple[Question, ...]
    kind: Literal["poll_opened"] = "poll_opened"


@dataclass(frozen=True)
class PollAnswered:
    player: int
    answers: tuple[Answer, ...]
    kind: Literal["poll_answered"] = "poll_answered"


@dataclass(frozen=True)
class PollClosed:
    kind: Literal["poll_closed"] = "poll_closed"


@dataclass(frozen=True)
class PollShown:
    """The projector shows a `page` of that poll's answers. With None it goes back to the game."""

    poll: int | None
    page: int = 0
    kind: Literal["poll_shown"] = "poll_shown"


@dataclass(frozen=True)
class TextScreened:
    poll: int
    player: int
    is_passed: bool
    kind: Literal["text_screened"] = "text_screened"


@dataclass(frozen=True)
class Rewound:
    """The game goes back to the start of `year`, the last one played, and is paused."""

    year: int
    kind: Literal["rewound"] = "rewound"


@dataclass(frozen=True)
class Guessed:
    """A player's guess at how full the sea was left."""

    player: int
    share: float
    kind: Literal["guessed"] = "guessed"


@dataclass(frozen=True)
class Stepped:
    """The step of the debrief that is shown, from 1, and the part of it that is picked out."""

    step: int
    detail: int = 0
    kind: Literal["stepped"] = "stepped"


SetupEvent = Created | TeamsChanged | PlayerChanged | FeaturesChanged
RoundEvent = Started | ClockChanged | Scheduled | DeadlineSet | Decided | YearEnded | EndedEarly | Rewound
MarketEvent = BidsEntered | Offered | OfferClosed | MarketClosed
PolicyEvent = PolicyChosen | TermsSet | Proposed | Voted | VoteClosed
DebriefEvent = Guessed | Revealed | Stepped
PollEvent = PollOpened | PollAnswered | PollClosed | PollShown | TextScreened
Event = SetupEvent | RoundEvent | MarketEvent | PolicyEvent | DebriefEvent | PollEvent | Said | AnnouncementWithdrawn
EVENT: TypeAdapter[Event] = TypeAdapter(Annotated[Event, Field(discriminator="kind")])
