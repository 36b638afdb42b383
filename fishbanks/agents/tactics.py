"""Pieces of reasoning that several bots share. They use a team's view and nothing else."""

from collections.abc import Mapping

from fishbanks.agents.view import TeamView

MEMORY_YEARS = 3


def expected_catch(view: TeamView, area: str) -> float:
    """The latest catch per ship. An area that nobody has fished for some years is assumed to be full."""
    for report in reversed(view.reports[-MEMORY_YEARS:]):
        if (catch := report.catch_per_ship[area]) is not None:
            return catch
    return view.prices.best_catches[area]


def gains(view: TeamView) -> dict[str, float]:
    """What a ship is expected to earn in each area beyond lying in harbour, in cents, or 0."""
    prices = view.prices
    return {
        area: max(0.0, expected_catch(view, area) * prices.fish - cost + prices.harbour_cost)
        for area, cost in prices.ship_costs.items()
    }


def spread(ships: int, weights: Mapping[str, float]) -> dict[str, int]:
    """Share out whole ships in proportion to `weights`. If all weights are 0, none sails."""
    total = sum(weights.values())
    if total == 0:
        return dict.fromkeys(weights, 0)
    exact = {area: ships * weight / total for area, weight in weights.items()}
    sent = {area: int(share) for area, share in exact.items()}
    by_remainder = sorted(exact, key=lambda area: sent[area] - exact[area])
    for area in by_remainder[: ships - sum(sent.values())]:
        sent[area] += 1
    return sent


def order_up_to(view: TeamView, fleet: int) -> int:
    return min(max(fleet - view.ships, 0), view.order_limit)
