"""One run of each kind of scenario: its summary, its tables and its figures."""

from importlib import import_module

from fishbanks.errors import InputError
from fishbanks.fishery.experiment.scenario import Experiment
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.continuous import ContinuousStock, Optimal
from fishbanks.fishery.scenarios.managed import ManagedStock
from fishbanks.fishery.scenarios.pulses import OptimalPulses, TwoSpecies
from fishbanks.settings.base import Settings
from fishbanks.studies.results import Findings

# The module of `studies` that runs each kind of scenario. Only the one in use is imported, with what it needs.
_RUNNERS = {
    Classic: "run.classic",
    ManagedStock: "run.managed",
    Grounds: "run.grounds",
    Experiment: "people.run",
    TwoSpecies: "run.pulses",
    OptimalPulses: "optimal.pulse_plans",
    ContinuousStock: "run.stock",
    Optimal: "optimal.optimal_policy",
}


def run_once(scenario: Settings, seed: int, agents: bool = False) -> Findings:
    if agents and isinstance(scenario, Optimal | OptimalPulses):
        raise InputError("An optimal policy has a single owner, and so no --agents version. Leave that option out.")
    module = next(name for kind, name in _RUNNERS.items() if isinstance(scenario, kind))
    findings: Findings = import_module(f"fishbanks.studies.{module}").run(scenario, seed, agents)
    return findings
