from fishbanks.agents.records import Decision
from fishbanks.agents.tactics import gains, spread
from fishbanks.agents.view import TeamView


class Expander:
    """Orders all the ships it may for as long as it profits: the herdsman of Hardin (1968)."""

    def decide(self, view: TeamView) -> Decision:
        has_fished = bool(view.books) and view.books[-1].ships_used > 0
        is_profitable = not has_fished or view.books[-1].profit > 0
        return Decision(spread(view.ships, gains(view)), view.order_limit if is_profitable else 0)
