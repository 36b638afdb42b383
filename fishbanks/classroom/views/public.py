"""What anyone with the join code may know."""

from collections.abc import Iterable
from typing import Generic, TypedDict, TypeVar

from fishbanks.classroom.log.events import (
    MANAGER,
    Author,
    DeadlineSet,
    Features,
    Message,
    Phase,
    Proposed,
    Schedule,
    Voter,
)
from fishbanks.classroom.log.state import Ballot, GameState, Ocean, Stage
from fishbanks.classroom.play.chat import MAX_LENGTH
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.roster import MANAGERS, TEAM_SIZE
from fishbanks.classroom.play.turns import voting_bots
from fishbanks.fishery.economy.market import bank_lot
from fishbanks.fishery.economy.view import Report, Standing
from fishbanks.management.policies import Regulations
from fishbanks.management.policy import Policy
from fishbanks.management.records import Bid, Trade

MESSAGES_SHOWN = 40
Record = TypeVar("Record")


class FieldsOf(Generic[Record]):
    """A part with all the fields of a record, beside its own."""

    def __init__(self, record: Record) -> None:
        vars(self).update(vars(record))


class Proposal:
    def __init__(self, proposal: Proposed) -> None:
        self.id: int = proposal.id
        self.policy: Policy = proposal.policy
        self.by: Author = proposal.by
        self.team: int | None = proposal.team


class OpenVote(Proposal):
    def __init__(self, state: GameState, ocean: Ocean, proposal: Proposed) -> None:
        super().__init__(proposal)
        self.regulations: Regulations = proposal.policy.regulations
        self.allowed: dict[str, float] | None = proposal.allowed
        self.awaited: int = len(ocean.crewed() - ocean.votes.keys())
        self.voting_bots: int = len(voting_bots(state, ocean))


class ClosedVote(Proposal):
    def __init__(self, ballot: Ballot) -> None:
        super().__init__(ballot.proposal)
        self.year: int = ballot.year
        self.ayes: int = ballot.ayes
        self.noes: int = ballot.noes
        self.voters: tuple[Voter, ...] = ballot.voters


class Government:
    def __init__(self, state: GameState, ocean: Ocean) -> None:
        has_next_year = state.stage == "lobby" or state.year != ocean.ledger.announced_last_year
        self.policy: Policy = ocean.ledger.terms.policy
        self.regulations: Regulations = self.policy.regulations
        self.allowed: dict[str, float] | None = ocean.ledger.terms.allowed
        self.coming: Policy | None = ocean.coming_policy if has_next_year else None
        self.chosen_by: Author | None = ocean.choices[-1][1] if ocean.choices else None
        self.chosen_in: int | None = ocean.choices[-1][0] if ocean.choices else None
        self.managers: list[str] = member_names(ocean, MANAGER)
        self.vote: OpenVote | None = OpenVote(state, ocean, ocean.proposal) if ocean.proposal else None
        self.last_vote: ClosedVote | None = ClosedVote(ocean.ballots[-1]) if ocean.ballots else None


class Auction(TypedDict):
    amount: int
    price: int


def _auctions(goods: tuple[str, ...], trades: tuple[Trade, ...]) -> dict[str, Auction | None]:
    sold = {good: [trade for trade in trades if trade.is_by_auction and trade.good == good] for good in goods}
    return {
        good: {"amount": sum(trade.amount for trade in deals), "price": deals[0].price} if deals else None
        for good, deals in sold.items()
    }


class Market:
    """An auction's price and volume are public. Who bid, who won, and deals between two teams are not."""

    def __init__(self, ocean: Ocean) -> None:
        ledger, goods, past = ocean.ledger, ocean.ledger.goods, ocean.ledger.records
        self.goods: tuple[str, ...] = goods
        self.bank: Bid | None = bank_lot(ledger)
        self.results: dict[str, Auction | None] | None = _auctions(goods, ledger.trades) if ocean.has_traded else None
        self.last_results: dict[str, Auction | None] | None = _auctions(goods, past[-1].trades) if past else None


class OceanNews:
    def __init__(self, state: GameState, ocean: Ocean) -> None:
        ledger, features = ocean.ledger, state.features
        is_governed = ocean.choices or ocean.proposal or ocean.ballots or features.votes or features.manager != "none"
        self.phase: Phase = ocean.phase
        self.names: list[str] = [team.name for team in ocean.teams]
        self.bots: list[int] = list(ocean.bots_playing())
        self.ranking: tuple[Standing, ...] = ledger.ranking
        self.report: Report | None = ledger.reports[-1] if ledger.reports else None
        self.government: Government | None = Government(state, ocean) if is_governed else None
        self.market: Market | None = ocean.memo(Market, ocean) if ledger.goods else None


class Timer:
    def __init__(self, game: Game) -> None:
        self.round_seconds: int | None = game.state.round_seconds
        self.ends_at: float | None = game.clock.ends_at
        self.seconds_left: float | None = None if self.ends_at else game.clock.seconds_left
        self.schedule: Schedule | None = game.state.schedule
        self.deadline: DeadlineSet | None = game.state.deadline


class Switches(FieldsOf[Features]):
    def __init__(self, state: GameState) -> None:
        super().__init__(state.features)
        self.markets: bool = state.scenario.markets


class Public(OceanNews):
    def __init__(self, game: Game, ocean: Ocean) -> None:
        state, scenario = game.state, game.state.scenario
        super().__init__(state, ocean)
        self.code: str = game.code
        self.stage: Stage = state.stage
        self.year: int = state.year
        self.rewinds: int = state.rewinds
        self.last_year: int | None = ocean.ledger.announced_last_year
        self.paused: bool = state.paused
        self.clock: Timer = Timer(game)
        self.features: Switches = Switches(state)
        self.is_solo: bool = state.is_solo
        self.announcement: str | None = state.announcement
        self.ocean: int = ocean.number
        self.ocean_count: int = len(state.oceans)
        self.sea: dict[str, str | None] = {"kind": scenario.ocean, "title": state.title}
        self.areas: list[str] = list(ocean.ledger.prices.ship_costs)
        self.species: dict[str, tuple[str, ...]] = ocean.ledger.species
        self.policy_costs: dict[str, float] = {"survey": scenario.survey_cost, "inspection": scenario.inspection_cost}


def member_names(ocean: Ocean, team: int) -> list[str]:
    return [player.name for player in ocean.players_of(team)]


class Roster:
    def __init__(self, ocean: Ocean) -> None:
        self.names: list[str] = [team.name for team in ocean.teams]
        self.members: list[list[str]] = [member_names(ocean, team) for team in range(len(ocean.teams))]
        self.managers: list[str] = member_names(ocean, MANAGER)


class Seating:
    """Every ocean's teams and their members. `members` and `managers` are those of the ocean that is shown."""

    def __init__(self, state: GameState, ocean: int = 0) -> None:
        self.team_size: int = TEAM_SIZE
        self.manager_seats: int = MANAGERS * (state.features.manager != "none")
        self.seating: list[Roster] = list(map(Roster, state.oceans))
        self.members: list[list[str]] = self.seating[ocean].members
        self.managers: list[str] = self.seating[ocean].managers


class ChatLine:
    def __init__(self, state: GameState, place: int) -> None:
        message = state.messages[place]
        speaker = None if message.player is None else state.players[message.player]
        self.id: int = place
        self.player: int | None = message.player
        self.name: str | None = speaker.name if speaker else None
        self.from_team: int | None = speaker.team if speaker else None
        self.to_team: int | None = message.team
        self.text: str = message.text


class Chat:
    def __init__(self, ocean: list[ChatLine]) -> None:
        self.max_length: int = MAX_LENGTH
        self.ocean: list[ChatLine] = ocean


def latest_lines(state: GameState, ocean: int, teams: Iterable[int | None]) -> list[ChatLine]:
    """The last messages to these teams, oldest first. The team None is the whole ocean."""
    places = sorted(place for team in teams for place in state.channels.get((ocean, team), [])[-MESSAGES_SHOWN:])
    readable = [place for place in places if _may_be_read(state, state.messages[place])]
    return [ChatLine(state, place) for place in readable[-MESSAGES_SHOWN:]]


def _may_be_read(state: GameState, message: Message) -> bool:
    """Muting or removing a player also clears an insult away."""
    speaker = None if message.player is None else state.players[message.player]
    return speaker is None or not (speaker.is_muted or speaker.status == "removed")
