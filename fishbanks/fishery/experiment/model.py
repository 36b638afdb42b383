"""One group of the experiment, as a Mesa model."""

import math
from collections.abc import Iterable, Sequence
from random import Random

import mesa

from fishbanks.errors import InputError, whole_number
from fishbanks.fishery.base_model import BaseModel
from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.game import Round, SeatView, Strategy
from fishbanks.fishery.experiment.human import Human

TRAIT_STEPS = [math.sqrt(prime) for prime in (2, 3, 5, 7)]


class Player(mesa.Agent):  # type: ignore[misc]
    def __init__(self, model: "Group", seat: int, strategy: Strategy, endowment: int) -> None:
        super().__init__(model)
        self.seat, self.strategy, self.endowment = seat, strategy, endowment
        self.draws = Random(f"{model.noise_seed} {model.number} {seat}")
        # From a random start, steps of an irrational size cover 0 to 1 evenly, so a mean over groups settles quickly.
        self.trait = (Random(f"{model.noise_seed} {seat}").random() + model.number * TRAIT_STEPS[seat]) % 1
        self.effort = self.profit = 0

    def decide(self) -> None:
        """From the rounds that are over, so that nobody sees another's choice."""
        past = self.model.history
        others = list(past[-1].efforts) if past else []
        own = others.pop(self.seat) if past else None
        view = SeatView(len(past) + 1, self.model.stock, self.endowment, own, tuple(others), self.trait, self.draws)
        whose = f"{type(self.strategy).__name__}'s effort in round {view.round}"
        self.effort = whole_number(whose, self.strategy.decide(view), 0, self.endowment)

    def fish(self) -> None:
        self.profit = int(game.profit(self.endowment, self.effort, self.model.stock))


class Group(BaseModel):
    """Four players and their stock. `step()` is a round, and `history` has those played.

    A seat's draws follow from `rng`, the group's `number` and the seat, whoever else is at the table.
    """

    def __init__(
        self,
        strategies: Sequence[Strategy],
        endowments: Sequence[int] = game.EQUAL,
        rounds: int = game.ROUNDS,
        rng: int = 0,
        number: int = 1,
    ) -> None:
        if not len(strategies) == len(endowments) == game.SEATS:
            raise InputError(f"A group needs {game.SEATS} strategies and {game.SEATS} endowments.")
        super().__init__(rng)
        self.noise_seed, self.number = rng, number
        self.rounds, self.stock, self.running = rounds, float(game.CAPACITY), rounds > 0
        self.history: list[Round] = []
        for seat, (strategy, endowment) in enumerate(zip(strategies, endowments, strict=True)):
            Player(self, seat, strategy, endowment)

    def step(self) -> None:
        """All decide, all fish, and what is left grows."""
        self.agents.do("decide").do("fish")
        efforts, profits = tuple(self.agents.get("effort")), tuple(self.agents.get("profit"))
        before, self.stock = self.stock, float(game.next_stock(self.stock, sum(efforts)))
        self.history.append(Round(before, efforts, profits, self.stock))
        self.running = len(self.history) < self.rounds


class Person:
    """Plays the efforts that somebody chose."""

    def __init__(self, efforts: Iterable[int]) -> None:
        self.efforts = list(efforts)

    def decide(self, view: SeatView) -> int:
        return self.efforts[view.round - 1]


def play_with_bots(efforts: Sequence[int], seed: int) -> list[Round]:
    """A person in the first seat, with three `human` bots. More efforts never change an earlier round."""
    if len(efforts) > game.ROUNDS:
        raise InputError(f"The game has {game.ROUNDS} rounds, not {len(efforts):,}.")
    group = Group([Person(efforts), Human(), Human(), Human()], rounds=len(efforts), rng=seed)
    group.run_model()
    return group.history
