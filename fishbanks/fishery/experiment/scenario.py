"""The settings of `experiment`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fishbanks.fishery.experiment import game
from fishbanks.fishery.experiment.human import Habits, fitted_habits
from fishbanks.settings.base import Items, Settings, setting

MAX_GROUP_ROUNDS = 400_000
MAX_ROUNDS = 1000
PERSON = "person"
Effort = Annotated[int, Field(ge=0, le=game.ENDOWMENT)]


class Experiment(Settings):
    """Groups of four share a stock in a laboratory game, played by bots that were fitted to real people."""

    groups: int = setting(100, "Groups of four, each with its own stock", ge=1, le=10_000)
    rounds: int = setting(game.ROUNDS, "Length of the game", "rounds", ge=1, le=MAX_ROUNDS)
    bots: Items[str] = setting(
        ("human",),
        "Strategies, dealt to each group's seats in turn: human, fair, all-in, myopic, random or reciprocator",
        min_length=1,
        max_length=game.SEATS,
    )
    endowments: Literal["mixed", "equal", "unequal"] = setting(
        "mixed", "Points for each round: equal is 50 each, unequal is 40, 60, 40, 60, and mixed alternates by group"
    )
    efforts: Items[Effort] = setting(
        (),
        "Your own, if any, for each group's first seat. Endowments are then equal, and the game ends with your last",
        "points",
        min_length=0,
        max_length=MAX_ROUNDS,
    )
    human: Habits = fitted_habits()

    @model_validator(mode="after")
    def _is_playable(self) -> Self:
        if self.efforts:
            self.refuse_unused("with efforts, which set the length of the game", "rounds")
            if self.endowments == "unequal":
                raise ValueError("With efforts, endowments cannot be unequal")
            if len(self.bots) == game.SEATS:
                raise ValueError("With efforts, there are seats for only 3 bots")
        if (size := self.groups * self.length) > MAX_GROUP_ROUNDS:
            raise ValueError(f"groups × rounds may be at most {MAX_GROUP_ROUNDS:,}, not {size:,}")
        if "human" not in self.bots:
            self.refuse_unused("unless one of the bots is human", "human")
        return self

    @property
    def length(self) -> int:
        return len(self.efforts) or self.rounds

    @property
    def seats(self) -> list[str]:
        """Who sits in each: a bot, or the person who gave `efforts`."""
        return [*[PERSON] * bool(self.efforts), *self.bots * game.SEATS][: game.SEATS]

    def endowments_of(self, group: int) -> tuple[int, ...]:
        """Groups count from 1."""
        is_equal = group % 2 == 1 if self.endowments == "mixed" else self.endowments == "equal"
        return game.EQUAL if is_equal or self.efforts else game.UNEQUAL
