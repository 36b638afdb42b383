"""Choosing a policy: by the host, by the manager, or by a vote of the teams."""

from typing import TypedDict

import numpy as np

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Author, Player
from fishbanks.classroom.log.state import GameState, Ocean
from fishbanks.classroom.play import turns
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.classroom.views.rule_choices import faults_in
from fishbanks.errors import InputError
from fishbanks.fishery.futures import assessment_of
from fishbanks.management.policy import Policy, effective
from fishbanks.management.rules._ready import ReadyRule, advice_curve
from fishbanks.settings.base import built

MAX_RULE_LENGTH = 500
CURVE_POINTS = 101


PolicyForm = dict[str, object]  # Any of the settings of a Policy.


def checked_policy(state: GameState, ocean: Ocean, form: PolicyForm, by: Author) -> Policy:
    """A form keeps its hidden fields, so those that do not apply are dropped."""
    values = effective(form)
    if (rule := values.get("rule")) is not None:
        if not isinstance(rule, str) or len(rule) > MAX_RULE_LENGTH or not rule.isascii():
            raise RefusalError("not_understood")
        values["rule"] = "".join(rule.split())
    try:
        policy, seen = built(Policy, values), assessment_of(ocean.ledger, state.seed)
        if state.stage == "over":
            seen.check(policy)
        else:
            seen.terms(policy)
    except InputError as error:
        raise RefusalError("bad_policy", why=str(error), **next(faults_in(form), {})) from None
    # Perfect enforcement at no cost is the host's to grant.
    if by != "host" and policy.limits_catch and not policy.can_be_broken and not is_fully_enforced(ocean):
        raise RefusalError("inspection_needed")
    return policy


def is_fully_enforced(ocean: Ocean) -> bool:
    return ocean.policy.limits_catch and not ocean.policy.can_be_broken


def choose_policy(game: Game, ocean: Ocean, policy: PolicyForm, by: Author) -> None:
    _choose(game, [ocean], policy, by)


def choose_as_host(game: Game, ocean: Ocean, policy: PolicyForm, everywhere: bool = False) -> None:
    """For one ocean, or for all of them or none."""
    _choose(game, game.state.oceans if everywhere else [ocean], policy, "host")


def _choose(game: Game, oceans: list[Ocean], form: PolicyForm, by: Author) -> None:
    game.require("lobby", "playing")
    log = []
    for ocean in oceans:
        chosen = checked_policy(game.state, ocean, form, by)
        if by == "manager" and _is_untried_mandate(ocean):
            raise RefusalError("policy_settled")
        if chosen != ocean.policy or not ocean.choices:
            log += turns.policy_choosing(game.state, ocean, chosen, by)
    game.record(*log)


def _is_untried_mandate(ocean: Ocean) -> bool:
    """What a vote or the host chose gets a year before the manager may overturn it alone."""
    records = ocean.ledger.records
    was_tried = bool(records) and records[-1].policy == ocean.policy
    return bool(ocean.choices) and ocean.choices[-1][1] in ("vote", "host") and not was_tried


class RulePreview:
    """For one species: the rule with all its values, its curve if it has one, and its advice on this year's survey."""

    def __init__(self, rule: ReadyRule, estimate: float, advice: float) -> None:
        curve = advice_curve(rule, stocks := np.linspace(0, rule.reference.K, CURVE_POINTS))
        self.values: dict[str, object] = rule.rule.model_dump()
        self.stocks: list[float] = stocks.tolist()
        self.curve: list[float] | None = None if curve is None else curve.tolist()
        self.estimate: float = estimate
        self.is_fitted: bool = rule.reference.is_estimated
        self.advice: float = advice


class Preview(TypedDict):
    species: dict[str, RulePreview]
    starts_now: bool


def preview(game: Game, ocean: Ocean, policy: PolicyForm, by: Author) -> Preview:
    game.require("lobby", "playing")
    checked, seen = checked_policy(game.state, ocean, policy, by), assessment_of(ocean.ledger, game.state.seed)
    species = {
        name: RulePreview(seen.as_it_stands(str(checked.rule), place), seen.stock_now(name), advice)
        for place, (name, advice) in enumerate((seen.terms(checked).allowed or {}).items())
    }
    return {"species": species, "starts_now": game.state.starts_now(ocean, by)}


def propose(game: Game, ocean: Ocean, form: PolicyForm, by: Author, team: int | None = None) -> None:
    """One vote is open at a time, and a team may call one a year."""
    game.require("playing")
    if by == "team" and not game.state.features.votes:
        raise RefusalError("not_allowed")
    if ocean.proposal:
        raise RefusalError("vote_open")
    if by == "team" and has_proposed(ocean, team):
        raise RefusalError("one_proposal")
    policy = checked_policy(game.state, ocean, form, by)
    if policy == ocean.policy:
        raise RefusalError("same_policy")
    allowed = assessment_of(ocean.ledger, game.state.seed).terms(policy).allowed
    proposal = events.Proposed(ocean.number, ocean.last_id + 1, policy, by, team, allowed)
    game.record(proposal, *([] if team is None else [events.Voted(ocean.number, team, True)]))
    game.close_complete_votes()


def has_proposed(ocean: Ocean, team: int | None) -> bool:
    return any((ballot.year, ballot.proposal.team) == (ocean.ledger.year, team) for ballot in ocean.ballots)


def vote(game: Game, player: Player, vote: int, is_for: bool) -> None:
    """Any member casts or changes the team's one vote."""
    ocean = game.state.oceans[player.ocean]
    _require_vote(game, ocean, vote)
    if ocean.votes.get(player.team) != is_for:
        game.record(events.Voted(ocean.number, player.team, is_for))
    game.close_complete_votes()


def close_vote(game: Game, ocean: Ocean, vote: int) -> None:
    _require_vote(game, ocean, vote)
    game.record(*turns.vote_closing(game.state, ocean))


def _require_vote(game: Game, ocean: Ocean, number: int) -> None:
    game.require("playing")
    if ocean.proposal is None or number != ocean.proposal.id:
        raise RefusalError("vote_over")
