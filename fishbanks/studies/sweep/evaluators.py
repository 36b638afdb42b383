"""A scenario's grid of settings, checked, and how a chunk of it is evaluated: in compiled batches where it can be."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.errors import InputError, unknown_name
from fishbanks.fishery.continuous.model import RULE_PREFIX, noise_for, stock_model, stock_outcomes
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.pulses.model import MEASURES, PulseModel, separate_map
from fishbanks.fishery.reference_points import reference_of
from fishbanks.fishery.scenarios.choosing import own_files_named
from fishbanks.fishery.scenarios.continuous import ContinuousStock, OneStock, OpenAccess
from fishbanks.fishery.scenarios.managed import ManagedStock
from fishbanks.fishery.scenarios.pulses import TwoSpecies
from fishbanks.fishery.scenarios.sharing import AGENT_KEYS
from fishbanks.management.rules import numeric_settings, parse_rule, with_values
from fishbanks.management.rules._ready import ready_rule
from fishbanks.numerics.grid import Axis, Evaluate, count_points, evaluate_grid
from fishbanks.numerics.records import Columns, Varied
from fishbanks.settings.base import Settings, changed, describe, spelled_out
from fishbanks.settings.own_files import OwnFiles, carrying
from fishbanks.studies.run import run_once
from fishbanks.studies.run.grounds import logbook_of

Spans = Mapping[str, str | Sequence[float]]
LONGEST_SEPARATE_AXIS = 20_000
MAX_POINTS_ONE_BY_ONE = 100_000


def checked_axes(scenario: Settings, spans: Spans) -> list[Axis]:
    """The axes, if every point of their grid is a valid scenario. A rule's keys get their prefix."""
    known = {setting.key: setting for setting in describe(scenario) if setting.key not in (*AGENT_KEYS, "samples")}
    known |= {name: known[keys[0]] for name, keys in scenario.SHORTHANDS.items()}
    numeric = {key: setting.number_type for key, setting in known.items() if setting.number_type}
    if rule := getattr(scenario, "rule", None):
        rule_keys = {RULE_PREFIX + key: setting for key, setting in numeric_settings(rule).items()}
        known |= {key: setting for key, setting in rule_keys.items() if setting}
        numeric |= {key: (setting and setting.number_type) or float for key, setting in rule_keys.items()}
    axes = []
    for given, span in spans.items():
        key = given if given in numeric or RULE_PREFIX + given not in numeric else RULE_PREFIX + given
        if key not in numeric:
            raise unknown_name("number to vary named", given, numeric)
        axes.append(axis := replace(Axis.of(given, span), key=key))
        if numeric[key] is int and axis.step != axis.step.to_integral_value():
            raise InputError(f"{given} is {known[key].allowed}, so its STEP must be whole, not {axis.step}.")
    covered = [key for axis in axes for key in scenario.SHORTHANDS.get(axis.key, [axis.key])]
    if twice := [key for key in covered if covered.count(key) > 1]:
        raise InputError(f"{twice[0]} is varied twice. Vary it once.")
    count_points(axes)
    # Every limit is monotone, so a grid is valid if its corners are.
    for corner in _corners(scenario, axes):
        if isinstance(corner, OneStock):
            parse_rule(corner.rule)
        elif isinstance(corner, ManagedStock):
            ready_rule(corner.rule, reference_of(corner))
        elif isinstance(corner, Grounds) and corner.rule is not None:
            ready_rule(corner.rule, reference_of(corner.well_mixed))
    return axes


def at_point(scenario: Settings, point: Mapping[str, float]) -> Settings:
    changes: dict[str, object] = {key: value for key, value in point.items() if not key.startswith(RULE_PREFIX)}
    if (rule := getattr(scenario, "rule", None)) and len(changes) < len(point):
        values = {key.removeprefix(RULE_PREFIX): repr(point[key]) for key in point if key not in changes}
        changes["rule"] = with_values(rule, values)
    return changed(scenario, changes)


def _corners(scenario: Settings, axes: Sequence[Axis]) -> Iterator[Settings]:
    for values in product(*(axis.ends for axis in axes)):
        yield at_point(scenario, {axis.key: value for axis, value in zip(axes, values, strict=True)})


def sweep_columns(scenario: TwoSpecies, spans: Spans) -> Columns:
    axes = checked_axes(scenario, spans)
    return evaluate_grid(axes, _pulse_evaluator(scenario, axes, seed=0))


def _pulse_evaluator(scenario: TwoSpecies, axes: Sequence[Axis], seed: int) -> Evaluate:
    corners = [corner for corner in _corners(scenario, axes) if isinstance(corner, TwoSpecies)]
    model = PulseModel.of(scenario, seed, noise_steps=max(c.max_steps if c.growth_sd else 0 for c in corners))
    by_key = {axis.key: axis for axis in axes}
    is_map = by_key.keys() == {"control_x", "control_y"}
    if is_map and all(2 < axis.count <= LONGEST_SEPARATE_AXIS for axis in axes):
        shortcut = separate_map(model, by_key["control_x"].values, by_key["control_y"].values)
        if shortcut:
            return shortcut

    def evaluate(varied: Varied) -> Columns:
        outcomes = model.outcomes(spelled_out(scenario, varied))
        return {name: outcomes[name] for name in MEASURES}

    return evaluate


def _stock_evaluator(scenario: ContinuousStock, axes: Sequence[Axis], seed: int) -> Evaluate:
    corners = [corner for corner in _corners(scenario, axes) if isinstance(corner, ContinuousStock)]
    draws = noise_for(seed, max(c.years / c.noise_step if c.noise_sd else 0 for c in corners))
    rule = parse_rule(corners[0].rule) if isinstance(corners[0], OneStock) else None
    has_boats = isinstance(scenario, OpenAccess)
    return lambda varied: stock_outcomes(stock_model(scenario, seed, varied, rule, draws).final_states(), has_boats)


class Evaluator:
    """Evaluates chunks of a grid. A cluster's worker builds its own from the same arguments."""

    def __init__(self, scenario: Settings, axes: Sequence[Axis], seed: int, own_files: Mapping[str, OwnFiles]) -> None:
        self._arguments, self._own_files = (scenario, axes, seed), own_files
        self.is_compiled = isinstance(scenario, TwoSpecies | ContinuousStock | Grounds) and not own_files_named(
            scenario
        )
        if isinstance(scenario, TwoSpecies):
            self._evaluate = _pulse_evaluator(scenario, axes, seed)
        elif isinstance(scenario, ContinuousStock):
            self._evaluate = _stock_evaluator(scenario, axes, seed)
        else:
            self._evaluate = _one_by_one(scenario, axes, seed)

    def __call__(self, varied: Varied) -> Columns:
        with carrying(self._own_files):
            return self._evaluate(varied)

    def __reduce__(self) -> tuple[Any, ...]:
        return Evaluator, (*self._arguments, self._own_files)


def _one_by_one(scenario: Settings, axes: Sequence[Axis], seed: int) -> Evaluate:
    """For the scenarios whose points cannot run side by side."""
    if count_points(axes) > (most := MAX_POINTS_ONE_BY_ONE):
        raise InputError(f"This scenario runs one point at a time, so its limit is {most:,}. Take larger steps.")

    def evaluate(varied: Varied) -> Columns:
        points = pd.DataFrame(varied).to_dict("records")
        summaries = [_summary(at_point(scenario, point), seed) for point in points]  # type: ignore[arg-type]
        names = [name for name, value in summaries[0].items() if value is None or isinstance(value, Real)]
        return {name: np.array([summary[name] for summary in summaries], dtype=float) for name in names}

    return evaluate


def _summary(scenario: Settings, seed: int) -> Mapping[str, Any]:
    """The tables of `grounds` would take longer than its run."""
    return logbook_of(scenario, seed).summary() if isinstance(scenario, Grounds) else run_once(scenario, seed).summary
