"""A game and its oceans, as its log leaves them. Applying an entry checks nothing and simulates nothing."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeVar

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import MANAGER, Author, Created, Event, Phase, Player, Team
from fishbanks.classroom.log.polls import Polls
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.market import trade_of
from fishbanks.fishery.economy.view import TeamView
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.policy import FREE_FOR_ALL, Policy
from fishbanks.management.records import SHIPS, Terms, YearRecord

Stage = Literal["lobby", "playing", "over"]


Result = TypeVar("Result")
Draft = events.Decided | events.BidsEntered


class Memo:
    """Calls each function once for the same arguments. What it returns is shared, and must not be changed."""

    def __init__(self) -> None:
        self._results: dict[Hashable, Any] = {}

    def __call__(self, build: Callable[..., Result], *arguments: Hashable) -> Result:
        if (key := (build, arguments)) not in self._results:
            self._results[key] = build(*arguments)
        result: Result = self._results[key]
        return result


@dataclass(frozen=True)
class Ballot:
    """A vote that has closed."""

    proposal: events.Proposed
    year: int
    ayes: int
    noes: int
    voters: tuple[events.Voter, ...]


class Ocean:
    """`policy` is the one last chosen. The one in force is in `ledger.terms`, and may lag it until next year.

    Only `drafts` is not from the log: for each team, its members' plans or bids that are not sent, the latest last.
    """

    def __init__(self, number: int, scenario: Classic, teams: tuple[Team, ...]) -> None:
        self.number, self.teams = number, teams
        self.crews: dict[int, dict[int, Player]] = defaultdict(dict)  # Each team's players, of any status, by id.
        self.ledger = Ledger(scenario.model_copy(update={"teams": len(teams)}))
        self.deciders: list[tuple[str, ...]] = []
        self.auctioned_bids: dict[int, events.BidsEntered] = {}
        self.last_decisions: dict[int, events.Decided] = {}
        self.drafts: dict[int, dict[int | None, Draft]] = {}
        self.sends = Counter[int]()  # How often each team has sent a plan or bids.
        self.policy = FREE_FOR_ALL
        self.choices: list[tuple[int, Author]] = []  # The year in which each policy was chosen, and by whom.
        self.proposal: events.Proposed | None = None
        self.votes: dict[int, bool] = {}
        self.ballots: list[Ballot] = []
        self.last_id = 0  # Of offers and proposals. It is never wound back, so a late answer finds nothing.
        self._begin_year()

    def apply(self, event: Event) -> None:
        if not isinstance(event, Draft | events.Voted):
            self.memo = Memo()
        match event:
            case events.TeamsChanged(teams):
                if len(teams) != len(self.teams):  # Only in the lobby, since the ocean's size follows.
                    self.ledger = Ledger(self.ledger.scenario.model_copy(update={"teams": len(teams)}))
                self.teams = teams
            case events.Decided():
                self.decisions[event.team] = event
                self._note_send(event.team)
            case events.YearEnded(record, deciders):
                self.ledger.add(record)
                self.deciders.append(deciders)
                self.last_decisions = self.decisions
                self._begin_year()
            case events.BidsEntered():
                self.bids[event.team] = event
                self._note_send(event.team)
            case events.Offered(_, offer):
                self.offers[offer.id], self.outcomes[offer.id], self.last_id = offer, "open", offer.id
            case events.OfferClosed(_, number, outcome):
                self.outcomes[number], offer = outcome, self.offers[number]
                self.ledger.settle([trade_of(offer.terms, offer.maker, offer.taker)] * (outcome == "accepted"))
            case events.MarketClosed(_, trades):
                self.ledger.settle(trades)
                self.has_traded, self.auctioned_bids = True, self.bids
                self._drop_plans()
            case events.PolicyChosen(_, policy, by):
                self.policy = policy
                self.choices.append((self.ledger.year, by))
            case events.TermsSet(_, terms):
                kept = self._plans_as_drafts()
                self.ledger.open(terms)
                self._drop_plans()
                self.drafts = kept if self.phase == "fishing" else {}
            case events.Proposed():
                self.proposal, self.votes, self.last_id = event, {}, event.id
            case events.Voted(_, team, is_for):
                self.votes[team] = is_for
            case events.VoteClosed(_, ayes, noes, voters) if self.proposal:
                self.ballots.append(Ballot(self.proposal, self.ledger.year, ayes, noes, voters))
                self.proposal, self.votes = None, {}

    def _note_send(self, team: int) -> None:
        self.sends[team] += 1
        self.drafts.pop(team, None)

    def _plans_as_drafts(self) -> dict[int, dict[int | None, Draft]]:
        """New rules ask for new plans. If none comes, what a team had entered still counts, as far as they allow."""
        sent: dict[int, dict[int | None, Draft]] = {
            team: {plan.player: replace(plan, is_draft=True)} for team, plan in self.decisions.items()
        }
        return sent | {team: own for team, own in self.drafts.items() if own} if self.phase == "fishing" else {}

    def rewind(self) -> None:
        """Undo the last year that was played and all since, but for the terms that it was played under."""
        *kept, undone = self.ledger.records
        self._go_back(kept, undone.terms or Terms())
        self.policy = undone.policy
        self.deciders.pop()
        self.last_decisions = {}
        self.choices = [(year, by) for year, by in self.choices if year <= undone.year]
        self.ballots = [ballot for ballot in self.ballots if ballot.year < undone.year]

    def abandon_year(self) -> None:
        """A game that ends early ends with its last whole year, and so without this one's trades."""
        self._go_back(self.ledger.records, self.ledger.terms)

    def _go_back(self, records: Sequence[YearRecord], terms: Terms) -> None:
        self.ledger = Ledger(self.ledger.scenario)
        for record in records:
            self.ledger.add(record)
        self.ledger.open(terms)
        self.proposal, self.votes = None, {}
        self._begin_year()

    def _begin_year(self) -> None:
        self.memo = Memo()  # For what follows from the ledger alone, which a plan, a bid or a vote does not change.
        self.has_traded = False
        self.auctioned_bids = {}
        self.offers: dict[int, events.Offer] = {}
        self.outcomes: dict[int, str] = {}
        self._drop_plans()

    def _drop_plans(self) -> None:
        self.decisions: dict[int, events.Decided] = {}
        self.bids: dict[int, events.BidsEntered] = {}
        self.drafts = {}
        self.outcomes = {number: "lapsed" if now == "open" else now for number, now in self.outcomes.items()}

    @property
    def phase(self) -> Phase:
        return "market" if self.ledger.goods and not self.has_traded else "fishing"

    @property
    def coming_policy(self) -> Policy | None:
        return None if self.policy == self.ledger.terms.policy else self.policy

    def view(self, team: int) -> TeamView:
        return self.memo(self.ledger.view, team)

    def players_of(self, team: int, status: events.Status = "member") -> list[Player]:
        return [player for _, player in sorted(self.crews[team].items()) if player.status == status]

    def draft_of(self, team: int) -> Draft | None:
        """The latest, of those whose authors are still in the team."""
        if not (own := self.drafts.get(team)):
            return None
        members = [member.id for member in self.players_of(team)]
        return next((draft for draft in reversed(own.values()) if draft.player in members), None)

    def crewed(self) -> set[int]:
        crews = self.crews.items()
        return {team for team, crew in crews if any(one.status == "member" for one in crew.values())} - {MANAGER}

    def bots_playing(self) -> dict[int, str]:
        """The bot of each team that has one and has no members."""
        crewed = self.crewed()
        return {number: team.bot for number, team in enumerate(self.teams) if team.bot and number not in crewed}

    def teams_awaited(self) -> list[int]:
        """The host enters plans for a team with no phone and no bot, but no bids. Nobody is cut off in mid-edit."""
        editing = set(filter(self.draft_of, self.drafts))
        if self.phase == "market":
            return sorted(self.crewed() - self.bids.keys() | editing)
        return sorted(set(range(len(self.teams))) - self.bots_playing().keys() - self.decisions.keys() | editing)


class GameState:
    def __init__(self, created: Created) -> None:
        self.scenario, self.seed = created.scenario, created.seed
        self.origin, self.title = created.origin, created.title
        self.round_seconds = created.round_seconds
        self.features = created.features
        self.stage: Stage = "lobby"
        self.paused = False
        self.players: dict[int, Player] = {}
        rosters = (created.teams, *created.more_oceans)
        self.oceans = [Ocean(number, created.scenario, teams) for number, teams in enumerate(rosters)]
        self.messages: list[events.Message] = []
        self.channels: dict[tuple[int, int | None], list[int]] = {}  # The places of those to each ocean and team.
        self.announced: list[int] = []  # The places of this year's announcements that still stand.
        self.withdrawn: set[int] = set()
        self.polls = Polls()
        self.schedule: events.Schedule | None = None
        self.deadline: events.DeadlineSet | None = None
        self.is_year_new = False  # It follows another, or a rewind, and has had no deadline yet.
        self.rewinds = 0
        self.revealed: int | None
        self.guesses: dict[int, float]
        self._close_debrief()

    def apply(self, event: Event) -> None:
        match event:
            case events.PlayerChanged(player):
                if before := self.players.get(player.id):
                    del self.oceans[before.ocean].crews[before.team][player.id]
                self.players[player.id] = self.oceans[player.ocean].crews[player.team][player.id] = player
            case events.Started():
                self.stage = "playing"
                self.polls.apply(events.PollClosed(), self.stage, self.year)  # What was asked before stays so.
            case events.ClockChanged(paused, round_seconds):
                self.deadline = self.deadline if paused == self.paused else None
                self.paused, self.round_seconds = paused, round_seconds
            case events.Scheduled(schedule):
                self.schedule, self.deadline, self.is_year_new = schedule, None, False
            case events.DeadlineSet():
                self.deadline, self.is_year_new = event, False
            case events.FeaturesChanged(features):
                self.features = features
            case events.Said(message):
                for number in range(len(self.oceans)) if message.player is None else [message.ocean]:
                    self.channels.setdefault((number, message.team), []).append(len(self.messages))
                self.announced += [len(self.messages)] * (message.player is None)
                self.messages.append(message)
            case events.AnnouncementWithdrawn():
                self.withdrawn.add(place := self.announced.pop())
                for number in range(len(self.oceans)):
                    self.channels[number, None].remove(place)
            case _ if isinstance(event, events.PollEvent):
                self.polls.apply(event, self.stage, self.year)
            case events.EndedEarly():
                for ocean in self.oceans:
                    ocean.abandon_year()
                self.stage = "over"
            case events.Revealed(year):
                self.revealed, self.polls.shown = year, None
            case events.Guessed(player_id, share):
                self.guesses[player_id] = share
            case events.Stepped(step, detail):
                self.step, self.detail, self.polls.shown = step, detail, None
            case events.Rewound():
                for ocean in self.oceans:
                    ocean.rewind()
                self.stage, self.paused, self.rewinds = "playing", True, self.rewinds + 1
                self.deadline, self.is_year_new = None, True
                self._close_debrief()
            case events.Created():
                raise ValueError("a game is created only once")
            case _:
                self.oceans[event.ocean].apply(event)
        if isinstance(event, events.YearEnded):
            self.announced, self.deadline, self.is_year_new = [], None, True
            if self.polls.shown is not None and not self.polls.is_taking_answers(self.polls.shown):
                self.polls.shown = None
            self.stage = "over" if event.record.year == self.scenario.years else self.stage

    def _close_debrief(self) -> None:
        self.revealed, self.guesses, self.step, self.detail = None, {}, 1, 0

    @property
    def announcement(self) -> str | None:
        return self.messages[self.announced[-1]].text if self.announced else None

    @property
    def years_played(self) -> int:
        return len(self.oceans[0].ledger.records)

    @property
    def year(self) -> int:
        """The year being played or, once the game is over, the last one played."""
        return self.years_played + (self.stage != "over")

    @property
    def is_solo(self) -> bool:
        return self.origin is not None and self.origin.kind == "solo"

    def starts_now(self, ocean: Ocean, by: Author) -> bool:
        """Of a new policy. Bought quota must stay good for the year, and a manager waits once a team has acted.

        In a game over days, teams may not be back to plan again.
        """
        is_quota_traded = any(trade.good != SHIPS for trade in ocean.ledger.trades)
        is_too_late = by == "manager" and (ocean.decisions or ocean.bids)
        return self.stage == "playing" and not (is_quota_traded or is_too_late or self.schedule)

    def oceans_trading(self) -> list[Ocean]:
        return [ocean for ocean in self.oceans if ocean.phase == "market"]


def state_after(log: Sequence[Event]) -> GameState:
    assert isinstance(log[0], Created)
    state = GameState(log[0])
    for event in log[1:]:
        state.apply(event)
    return state
