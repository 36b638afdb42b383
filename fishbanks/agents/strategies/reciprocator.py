from fishbanks.agents.records import Decision
from fishbanks.agents.tactics import gains, order_up_to, spread
from fishbanks.agents.view import TeamView


class Reciprocator:
    """Fishes as hard as the others did on average: tit for tat (Axelrod 1984) for a commons."""

    def decide(self, view: TeamView) -> Decision:
        if not view.books or not view.rivals:
            return Decision(spread(view.ships, gains(view)))
        others_at_sea = sum(view.reports[-1].ships.values()) - sum(view.books[-1].sent.values())
        usual = round(others_at_sea / len(view.rivals))
        return Decision(spread(min(view.ships, usual), gains(view)), order_up_to(view, usual))
