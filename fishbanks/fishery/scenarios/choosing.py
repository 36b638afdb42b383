"""From a command's arguments to a checked scenario."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from fishbanks.errors import InputError, whole_number
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.builtin import BUILT_IN, Yearly, name_of
from fishbanks.fishery.scenarios.classic import SURVEY_KEYS, Classic
from fishbanks.fishery.scenarios.managed import HISTORY_KEYS
from fishbanks.fishery.scenarios.nature import Nature
from fishbanks.fishery.scenarios.scenario_file import load_scenario
from fishbanks.fishery.scenarios.sharing import AGENT_KEYS
from fishbanks.management.rules import names_code, split_rule
from fishbanks.settings.base import Settings, changed


def checked_seed(seed: object) -> int:
    return whole_number("seed", seed, 0, 2**63 - 1)


def own_files_named(scenario: Settings) -> set[str]:
    """The files of a student's own bots, rule and boats' choice."""
    references = [bot for bot in getattr(scenario, "bots", ()) if ":" in bot]
    if isinstance(scenario, Grounds) and scenario.has_own_choice:
        references.append(scenario.choice)
    if names_code(rule := getattr(scenario, "rule", None) or ""):
        references.append(split_rule(rule)[0])
    return {file for reference in references if (file := reference.rpartition(":")[0])}


def chosen_scenario(
    source: str | Path | Settings, settings: Mapping[str, object] | None, rule: str | None, agents: bool = False
) -> Settings:
    scenario, changes = source if isinstance(source, Settings) else load_scenario(source), dict(settings or {})
    if rule is not None:
        if not hasattr(scenario, "rule"):
            takers = ", ".join(name for name, kind in BUILT_IN.items() if hasattr(kind(), "rule"))
            raise InputError(f"{name_of(scenario)} takes no --rule. These scenarios do: {takers}.")
        changes["rule"] = rule
    scenario = changed(scenario, changes) if changes else scenario
    if not agents and (unused := [key for key in AGENT_KEYS if key in changes]):
        raise InputError(f"{unused[0]} has no effect without 'run --agents'.")
    return scenario


def yearly(scenario: Settings, others: Sequence[str] = ()) -> Yearly:
    """`others` are scenarios that the caller takes too."""
    if isinstance(scenario, Grounds):
        raise InputError("grounds is stepped by trips. Its Mesa model is fishbanks.FishingGrounds.")
    if not isinstance(scenario, Yearly):
        names = ", ".join([*(name for name, kind in BUILT_IN.items() if issubclass(kind, Yearly)), *others])
        raise InputError(f"{name_of(scenario)} is not stepped by years. Choose {names}, or a file made from one.")
    return scenario


def refuse_companies(scenario: Settings, settings: Mapping[str, object] | None) -> None:
    """For the studies in which one fleet stands for a game's companies."""
    if not isinstance(scenario, Classic):
        return
    used = {*Nature.model_fields, *SURVEY_KEYS, *HISTORY_KEYS, *scenario.areas, "survey_sd", "rule", "teams", "years"}
    for key in settings or {}:
        if key.partition(".")[0] not in (*used, "fish_price", "max_catch_fraction", "catch_share"):
            raise InputError(f"{key} has no effect here, where one fleet lands what a rule advises. Try run or sweep.")
    if not (scenario.max_catch_fraction and all(area.best_catch for area in scenario.areas.values())):
        raise InputError("That fleet must be able to fish each area: raise best_catch and max_catch_fraction above 0.")
