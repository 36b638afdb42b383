"""`Fishery`: the Mesa model of every scenario that is stepped by years."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

import mesa

from fishbanks.errors import InputError
from fishbanks.fishery.base_model import PublicModel
from fishbanks.fishery.companies import Companies
from fishbanks.fishery.economy.decisions import Strategy
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.futures import Futures
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.fishery.scenarios.choosing import chosen_scenario, own_files_named, yearly
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.sharers import Sharers
from fishbanks.fishery.strategies import bot_class
from fishbanks.management.manager import Manager
from fishbanks.management.policy import Policy
from fishbanks.settings.base import Settings, changed
from fishbanks.settings.own_code import OwnClass
from fishbanks.settings.own_random import SeededDraws


class Fishery(PublicModel):
    """A stock, its fishers and its manager, as a `mesa.Model`. `step()` is a year.

    `scenario` is the name of a yearly scenario, or a TOML file. `rule` and other settings are as for `run`, with a
    group given as `policy={"tax": 0.3}`. `rng=N` gives the numbers of `run` with `seed=N`.

    Attributes:
        year: Years played. `running` turns false after the last.
        stock: The true biomass now, over all areas.
        catch: What was caught in the year just played.
        fishers: An AgentSet. Each has `assets` in dollars and, in the game's oceans, a `strategy` that can be replaced.
        manager: The agent that surveys the stock and applies the policy.
        settings: The scenario, with every value.
        datacollector: A row for each year's end, with `year`, `stock` and `catch`, and each fisher's `assets`.
    """

    _may_run_code = True

    def __init__(
        self,
        scenario: str | Path | Settings = "classic",
        rule: str | None = None,
        rng: Any = None,
        *,
        seed: int | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(rng, seed)
        self.settings = yearly(chosen_scenario(scenario, kwargs, rule, agents=True))
        self.future = Futures(self.settings, self.noise_seed)
        self.manager = Manager(self, self.future.assessment(self._may_run_code))
        self._policy: Policy | None = None
        self._own_draws = self._draws_of_own_code()
        with self._own_draws:
            self.fleet = self._new_fleet()
        # A copy, so that shuffling or sorting it cannot mix the fleet's books.
        self.fishers, self.year = self.fleet.fishers.select(lambda _: True), self.fleet.years_played
        self.stock, self.catch = sum(self.fleet.stocks.values()), 0.0
        self.datacollector = _YearEnds({name: name for name in ("year", "stock", "catch")}, {"assets": _assets})

    @property
    def policy(self) -> Policy:
        """What will be in force in the coming year."""
        return self._policy or self.settings.policy_in(self.year + 1)

    def govern(self, **changes: object) -> None:
        """Change the policy from the coming year on, as in `govern(rule="ices", tax=0.2)`."""
        policy = changed(self.policy, changes)
        if not isinstance(self.settings, Classic) and (policy.rule is None or policy != Policy(rule=policy.rule)):
            raise InputError(f"{name_of(self.settings)} has no ships or teams to govern, so it takes just a rule.")
        self.manager.assessment.check(policy)
        self._policy = policy

    def step(self) -> None:
        """The manager sets the terms, all fishers decide, all act, and the stock advances. After the end it waits."""
        if self.year >= self.settings.years:
            return
        with self._own_draws:
            self.catch = self.fleet.fish(self.manager.set_terms(self.policy))
        self.year, self.stock = self.fleet.years_played, sum(self.fleet.stocks.values())
        self.running &= self.year < self.settings.years
        self.datacollector.collect(self)

    def deregister_agent(self, agent: mesa.Agent) -> None:
        if agent in self.fleet.fishers:
            raise InputError("A fisher cannot leave a Fishery. Give it a strategy that stays in harbour.")
        super().deregister_agent(agent)

    def _new_fleet(self) -> Companies | Sharers:
        scenario = self.settings
        if not own_files_named(scenario):  # A misspelt rule fails now. A student's file is run only once.
            self.manager.assessment.check(scenario.policy_in(scenario.years))
        if not isinstance(scenario, Classic):
            return Sharers(self, scenario)
        classes = {bot: OwnClass(bot, "decide").load() if ":" in bot else bot_class(bot) for bot in scenario.bots}
        return Companies(self, Ledger(scenario), [classes[scenario.bot_of(team)]() for team in range(scenario.teams)])

    def _draws_of_own_code(self) -> AbstractContextManager[None]:
        purpose = "" if isinstance(self.settings, Classic) else "rule 0"  # As the first chunk of futures has.
        return SeededDraws(self.noise_seed, purpose) if own_files_named(self.settings) else nullcontext()


class ResumedFishery(Fishery):
    """A game's ocean, carried on from where `ledger` stands. Whoever gives the strategies seeds their draws."""

    fleet: Companies

    def __init__(self, ledger: Ledger, strategies: Sequence[Strategy], seed: int, may_run_code: bool = False) -> None:
        self.ledger, self._strategies, self._may_run_code = ledger, strategies, may_run_code
        super().__init__(ledger.scenario, rng=seed)

    def _new_fleet(self) -> Companies:
        return Companies(self, self.ledger, self._strategies)

    def _draws_of_own_code(self) -> AbstractContextManager[None]:
        return nullcontext()


def play_through(ledger: Ledger, strategies: Sequence[Strategy], seed: int, may_run_code: bool = False) -> Ledger:
    """Play all the years that are left."""
    ResumedFishery(ledger, strategies, seed, may_run_code).run_model()
    return ledger


class _YearEnds(mesa.DataCollector):  # type: ignore[misc]
    """Records the fishers, and no other agent."""

    def collect(self, model: Fishery) -> None:
        super().collect(model)
        step, rows = self._agent_records.popitem()
        # Mesa 3.3's batch_run looks agents up by the place of the model's row, and later ones by its step.
        place = step if hasattr(self, "_collection_steps") else len(self.model_vars["year"]) - 1
        fishers = set(model.fishers.get("unique_id"))
        self._agent_records[place] = [row for row in rows if row[1] in fishers]


def _assets(agent: mesa.Agent) -> float | None:
    return getattr(agent, "assets", None)
