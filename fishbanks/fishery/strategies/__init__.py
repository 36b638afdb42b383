"""The bots. Each module here holds one: `steward.py` holds `Steward`, and `half_fleet.py` the bot `half-fleet`.

A bot keeps no state of its own, so that a stored game can carry on from its records alone.
"""

import hashlib
import math
from random import Random
from typing import ClassVar, TypeVar

from fishbanks.discovery import class_named, names_in
from fishbanks.fishery.economy.tactics import expected_catch, gains, net_price
from fishbanks.fishery.economy.view import TeamView
from fishbanks.management.policy import Policy
from fishbanks.management.records import SHIPS, Bid, Decision

# Below this share of the best catch, a bot that was against limits comes round.
WORRY_BELOW = 0.7
# A bot bids for part of what a deal would earn it, and keeps the rest.
BID_SHARE = 0.5

AnyStrategy = TypeVar("AnyStrategy")


class Bot:
    IN_EVERY_TOURNAMENT: ClassVar[bool] = True
    _draws_key = ""

    def draws(self, view: TeamView, purpose: str) -> Random:
        """The same numbers whenever this team asks with this purpose, in any game with this seed."""
        return Random(f"{self._draws_key} {view.team} {purpose}")

    def decide(self, view: TeamView) -> Decision:
        raise NotImplementedError

    def bid(self, view: TeamView) -> list[Bid]:
        """To buy what its plan lacks, or to sell what its plan leaves idle."""
        plan = self.decide(view)
        bids = (_ship_bid(view, plan) if good == SHIPS else _quota_bid(view, good) for good in view.goods)
        return [bid for bid in bids if bid.amount > 0]

    def accepts(self, view: TeamView, offer: Bid) -> bool:
        """An offer at least as good as its own bid. It also takes a bargain, and sells at twice the worth."""
        own = next((bid for bid in self.bid(view) if bid.good == offer.good and bid.side != offer.side), None)
        worth = view.ship_value if offer.good == SHIPS else net_price(view)
        if offer.side == "sell":
            limit = own.price if own and offer.amount <= own.amount else worth / 2 if offer.good == SHIPS else 0
            return offer.price <= limit
        dear = 2 * max(worth, view.prices.new_ship if offer.good == SHIPS else view.prices.fish)
        return offer.price >= (own.price if own and offer.amount <= own.amount else dear)

    def vote(self, view: TeamView, proposed: Policy) -> bool:
        """For a stricter policy if it wants limits, and otherwise for a looser one."""
        change = strictness(proposed) - strictness(view.policy)
        return change >= 0 if self.wants_limits(view) else change < 0

    def wants_limits(self, view: TeamView) -> bool:
        return any(expected_catch(view, area) < WORRY_BELOW * best for area, best in view.prices.best_catches.items())


def seeded(strategy: AnyStrategy, seed: int) -> AnyStrategy:
    """Let a bot's draws follow from a game's seed. That foretells the weather, so a bot gets only its hash."""
    if isinstance(strategy, Bot):
        strategy._draws_key = hashlib.sha256(f"bots {seed}".encode()).hexdigest()
    return strategy


def strictness(policy: Policy) -> float:
    """Roughly how many measures hold fishing back. A limit that is cheap to break counts for less."""
    deterrence = 1.0 if policy.inspection is None else min(1.0, policy.inspection * policy.fine)
    limits = sum(bool(measure.CATCH_LIMIT) for measure in policy.in_force) + policy.has_quotas / 2
    most_ships = policy.regulations.most_ships
    cap = 0 if most_ships is None else 1 / (1 + most_ships / 10)
    return limits * deterrence + cap + 2 * policy.tax + (policy.regulations.scrap_price > 0) / 2


def _ship_bid(view: TeamView, plan: Decision) -> Bid:
    if plan.order:  # A ship from the auction fishes a year sooner than one that is ordered.
        price = view.ship_value + BID_SHARE * max(0.0, max(gains(view).values()) - view.prices.harbour_cost)
        return Bid(SHIPS, "buy", min(plan.order, view.room_for(SHIPS)), min(round(price), view.highest_price(SHIPS)))
    idle = view.ships - sum(plan.sent.values())
    return Bid(SHIPS, "sell", idle, max(0, view.ship_value - view.prices.harbour_cost))


def _quota_bid(view: TeamView, species: str) -> Bid:
    """Against what all its ships could catch, where a fish is cheapest to get."""
    prices = view.prices
    extra_costs = {area: prices.ship_costs[area] - prices.harbour_cost for area in view.species[species]}
    areas = [area for area in extra_costs if view.is_open(area) and expected_catch(view, area) > 0]
    if not areas:
        return Bid(species, "sell", view.holding(species), 0)
    area = min(areas, key=lambda area: extra_costs[area] / expected_catch(view, area))
    margin = min(prices.fish, max(0.0, net_price(view) - extra_costs[area] / expected_catch(view, area)))
    shortfall = math.floor(view.sailing_limit / len(view.species) * expected_catch(view, area)) - view.holding(species)
    if shortfall > 0 and margin:
        return Bid(species, "buy", min(shortfall, view.room_for(species)), round(BID_SHARE * margin))
    return Bid(species, "sell", -shortfall if margin else view.holding(species), round(BID_SHARE * margin / 2))


def bot_names() -> list[str]:
    return names_in(__name__)


def bot_class(name: str) -> type[Bot]:
    return class_named(__name__, "bot", name, Bot)
