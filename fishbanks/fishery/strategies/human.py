import math

from fishbanks.fishery.economy.tactics import expected_catch, gains, net_price, order_up_to, spread, within_policy
from fishbanks.fishery.economy.view import TeamView
from fishbanks.fishery.experiment.game import BREAK_EVEN_STOCK, CAPACITY, FAIR_EFFORT, UNEQUAL
from fishbanks.fishery.experiment.human import Situation, choose, fitted_habits, one_person
from fishbanks.fishery.strategies import Bot
from fishbanks.management.records import Decision

ENDOWMENT = max(UNEQUAL)
# In first fleets. `classic` bears 4 ships a team for good and not 5, as the experiment bears 30 and not 31.
FAIR_FLEET = 1.5


class Human(Bot):
    """Has its own greed, and habits fitted to people in van Klingeren's (2020) experiment. Validated only there.

    It chooses an effort as in that game, and turns the points into ships at sea or on order.
    """

    IN_EVERY_TOURNAMENT = False

    def decide(self, view: TeamView) -> Decision:
        first_fleet = view.books[0].ships_used if view.books else view.ships
        # A team that has come by a larger fleet must be able to use it all.
        points_per_ship = min(FAIR_EFFORT / max(1, FAIR_FLEET * first_fleet), ENDOWMENT / max(1, view.ships))
        habits = one_person(fitted_habits(), self.draws(view, "traits").random())
        effort = choose(_situation(view, points_per_ship), habits, self.draws(view, f"year {view.year}"))
        fleet = math.ceil(effort / points_per_ship - 0.5)
        # People sometimes fish at a loss, and so does this bot. It orders no ships then.
        worth = gains(view)
        where = worth if any(worth.values()) else {area: view.is_open(area) for area in view.areas}
        return within_policy(
            view, spread(min(view.ships, fleet), where), order_up_to(view, fleet) * any(worth.values())
        )


def _situation(view: TeamView, points_per_ship: float) -> Situation:
    own = others = 0.0
    if view.books:
        at_sea = sum(view.books[-1].sent.values())
        own = at_sea + view.books[-1].order
        others = max(0, sum(view.reports[-1].ships.values()) - at_sea) / len(view.rivals) if view.rivals else own
    # To the nearest 5, since a habit is one of round numbers.
    last_effort = 5 * round(own * points_per_ship / 5)
    return Situation(view.year, _stock(view), ENDOWMENT, last_effort, min(ENDOWMENT, others * points_per_ship))


def _stock(view: TeamView) -> float:
    """The experiment's stock at which fishing pays as it does here: full at the best catches, and 150 at no gain."""
    prices, areas = view.prices, [area for area in view.areas if view.is_open(area)]
    costs = sum(prices.ship_costs[area] - prices.harbour_cost for area in areas)
    gain = sum(expected_catch(view, area) for area in areas) * net_price(view) - costs
    best_gain = sum(prices.best_catches[area] for area in areas) * net_price(view) - costs
    if best_gain <= 0:
        return 0
    return min(CAPACITY, max(0, BREAK_EVEN_STOCK + (CAPACITY - BREAK_EVEN_STOCK) * gain / best_gain))
