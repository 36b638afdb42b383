"""What the Mesa model makes of an ocean, as entries for the log. Nothing here changes a game."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import MANAGER, Author, Event
from fishbanks.classroom.log.state import GameState, Ocean
from fishbanks.fishery.economy.decisions import Person, Strategy
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.strategies import bot_class, seeded
from fishbanks.management.policy import FREE_FOR_ALL, Policy
from fishbanks.management.records import Terms

if TYPE_CHECKING:
    from fishbanks.fishery.model import ResumedFishery


def resumed_model(ledger: Ledger, strategies: Sequence[Strategy], seed: int) -> "ResumedFishery":
    """Mesa takes a second to import, and the host's first page should not wait for that."""
    from fishbanks.fishery.model import ResumedFishery

    return ResumedFishery(ledger, strategies, seed)


def market_closing(state: GameState, ocean: Ocean) -> events.MarketClosed:
    bots = ocean.bots_playing()
    strategies: list[Strategy] = [
        bot_class(bots[team])() if team in bots else Person(bids=ocean.bids[team].bids if team in ocean.bids else ())
        for team in range(len(ocean.teams))
    ]
    model = resumed_model(ocean.ledger, strategies, state.seed)
    return events.MarketClosed(ocean.number, tuple(model.fleet.hold_auction()))


def year_ending(state: GameState, ocean: Ocean) -> list[Event]:
    """With the opening of the next year, if there is one."""
    bots = ocean.bots_playing()
    deciders, strategies = zip(*(_decider(ocean, team, bots) for team in range(len(ocean.teams))), strict=True)
    model = resumed_model(ocean.ledger, strategies, state.seed)
    record = model.fleet.play_year()
    ending = events.YearEnded(record, deciders, ocean.number)
    is_last = record.year == state.scenario.years
    return [ending] if is_last else [ending, *year_opening(state, ocean, ocean.ledger.after(record))]


def _decider(ocean: Ocean, team: int, bots: dict[int, str]) -> tuple[str, Strategy]:
    if entered := ocean.decisions.get(team):
        return "host" if entered.player is None else "team", Person(entered.decision)
    if team in bots:
        return bots[team], bot_class(bots[team])()
    return "silent", Person()


def year_opening(state: GameState, ocean: Ocean, ledger: Ledger) -> list[Event]:
    """The terms of the year that `ledger` has reached. A scenario or a bot chooses only where nobody else has."""
    scenario, policy = ledger.scenario, ocean.policy
    is_bot_managed = state.features.manager == "bot" and not ocean.players_of(MANAGER)
    if not ocean.choices:
        policy = scenario.policy_in(ledger.year)
    if policy == FREE_FOR_ALL and not is_bot_managed:
        return []
    by: Author = "host"
    model = resumed_model(ledger, [], state.seed)
    if is_bot_managed and not ocean.choices and policy == FREE_FOR_ALL:
        policy, by = model.manager.own_choice(policy), "bot"
    terms = model.manager.set_terms(policy)
    chosen: list[Event] = [events.PolicyChosen(ocean.number, policy, by)] * (policy != ocean.policy)
    return chosen + [events.TermsSet(ocean.number, terms)] * (terms != Terms())


def policy_choosing(state: GameState, ocean: Ocean, policy: Policy, by: Author, may_start: bool = True) -> list[Event]:
    chosen = events.PolicyChosen(ocean.number, policy, by)
    if not (may_start and state.starts_now(ocean, by)) or policy == ocean.ledger.terms.policy:
        return [chosen]
    model = resumed_model(ocean.ledger, [], state.seed)
    return [chosen, events.TermsSet(ocean.number, model.manager.set_terms(policy))]


def vote_closing(state: GameState, ocean: Ocean, may_start: bool = True) -> list[Event]:
    """A team that has not voted abstains."""
    if ocean.proposal is None:
        return []
    policy, bots = ocean.proposal.policy, ocean.bots_playing()
    voting = {team: seeded(bot_class(bots[team])(), state.seed) for team in voting_bots(state, ocean)}
    votes = {team: bot.vote(ocean.ledger.view(team), policy) for team, bot in voting.items()}
    votes |= ocean.votes
    voters = tuple(
        events.Voter(team, votes.get(team), team in bots and team not in ocean.votes)
        for team in range(len(ocean.teams))
    )
    ayes = sum(votes.values())
    closed = events.VoteClosed(ocean.number, ayes, len(votes) - ayes, voters)
    return [closed, *(policy_choosing(state, ocean, policy, "vote", may_start) if closed.ayes > closed.noes else ())]


def voting_bots(state: GameState, ocean: Ocean) -> list[int]:
    """Their teams. Bots leave the choice to people, unless there are none or the host gives them a vote."""
    return list(ocean.bots_playing()) if state.features.bot_votes or not ocean.crewed() else []
