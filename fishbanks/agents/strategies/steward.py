import math

from fishbanks.agents.records import Decision
from fishbanks.agents.tactics import expected_catch, order_up_to, spread
from fishbanks.agents.view import TeamView

GROWTH = 4 / 3
# Shares of the best catch. Ordinary bad weather seldom takes a healthy stock below the first.
CUT_BELOW = 0.8
STOP_BELOW = 0.6


class Steward:
    """Keeps a modest fleet, halves it where catch per ship falls, and stops where that goes on."""

    def decide(self, view: TeamView) -> Decision:
        first_fleet = view.books[0].ships_used if view.books else view.ships
        modest_fleet = max(1, math.ceil(first_fleet * GROWTH))
        sent = spread(min(view.ships, modest_fleet), dict.fromkeys(view.areas, 1.0))
        is_healthy = True
        for area, best in view.prices.best_catches.items():
            catch = expected_catch(view, area)
            if catch < CUT_BELOW * best:
                sent[area] = 0 if catch < STOP_BELOW * best else sent[area] // 2
                is_healthy = False
        return Decision(sent, order_up_to(view, modest_fleet) if is_healthy else 0)
