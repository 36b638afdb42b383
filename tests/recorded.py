"""Seeded outputs of every scenario, rule, policy, bot and stored sample, in a form short enough to keep.

`python -m tests.recorded` adds the cases that the sample lacks. To change a result on purpose, delete its line first.
"""

import json
import math
import sqlite3
import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np

import fishbanks
from fishbanks.classroom.debrief.replaying.replays import Replays
from fishbanks.classroom.log.store import FILE_NAME, Store
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.setup.conversion import converted
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.builtin import BUILT_IN
from fishbanks.fishery.scenarios.oceans import OCEANS
from fishbanks.fishery.strategies import bot_names
from fishbanks.management.rules import rule_names
from fishbanks.settings.base import changed

SAMPLES = Path(__file__).parent / "samples"
RECORDED = SAMPLES / "outputs.jsonl"
SEED = 3
RULES = [name + ":d=0.2/1,rate=0/0.25" * (name == "points") for name in rule_names()]
EVERY_BOT = {"bots": "expander,steward,imitator,poacher,reciprocator", "teams": 7, "years": 15}
POLICIES = {
    "race": {"policy.rule": "constant-catch:catch=300"},
    "individual": {"policy.rule": "ices", "policy.allocation": "individual"},
    "tradable": {"policy.rule": "escapement", "policy.allocation": "tradable", "markets": True},
    "ship-cap": {"policy.ship_cap": 4, "policy_year": 4},
    "buy-back": {"policy.buy_back": 400, "policy.ship_cap": 3, "policy_year": 5},
    "tax": {"policy.tax": 0.35},
    "closed-area": {"policy.closed_area": "coast"},
    "inspection": {"policy.closed_area": "deep", "policy.inspection": 0.2, "policy.fine": 2},
    "poached-quota": {"policy.rule": "smoothed", "policy.allocation": "individual", "policy.inspection": 0.1},
    "extra-surveys": {"policy.rule": "two-over-three", "policy.extra_surveys": 3, "policy_year": 3},
    "markets": {"markets": True},
}
NATURES = {
    "pella": {"growth": "pella", "r": 0.6, "pella_shape": 0.4},
    "gompertz": {"growth": "gompertz", "r": 0.4},
    "allee": {"growth": "allee", "r": 2.5, "allee_threshold": 0.1},
    "table": {"growth": "table", "r": 1.1},
    "series": {"r_season.series": "1.4,1,0.7", "K_season.series": "1,0.8,1.3", "period": 6},
}
MANAGED = NATURES | {
    "seasons": {"r_season.amplitude": 0.2, "K_season.amplitude": 200},
    "survey": {"lag": 3, "observation_bias": 1.3, "survey_gaps": 0.3, "catchability": 0.01, "assessment_interval": 2},
    "shift": {"shift.year": 10, "shift.r": 0.5, "shift.K": 0.8, "start": 300, "last_catch": 50},
    "uncertainty": {"uncertainty.r": "0.8,1.2", "uncertainty.K": "1.3,0.9", "uncertainty.start": "0.5,1"},
}


def digest(values):
    """A column's sum, and a sum weighted by place, which notices a swap."""
    column = np.nan_to_num(np.asarray(values, dtype=float), posinf=0, neginf=0).ravel()
    return [float(column.sum()), float(column @ np.linspace(1, 2, len(column)))]


def of_table(table):
    return {name: digest(column) for name, column in table.select_dtypes("number").items()}


def of_result(command, *arguments, **options):
    result = getattr(fishbanks, command)(*arguments, **options)
    return {"summary": result.summary} | {name: of_table(table) for name, table in result.tables.items()}


def of_steady(point):
    return {"escapement": point.escapement, "catch": point.catch, "ships": point.effort, "profit": point.profit}


def of_points(scenario):
    return {
        species: {name: of_steady(getattr(points, name)) for name in ("msy", "mey", "open_access")}
        | {"curve": digest(points.regrowths)}
        for species, points in reference_points(scenario).items()
    }


def of_conversion(name, changes):
    ocean = converted(changed(BUILT_IN[name](), changes))[0]
    return {"capacities": ocean.capacities, "years": ocean.years, "points": of_points(ocean)}


def of_stored_games(sample):
    """Each ocean's books, and every replay of its debrief."""
    with tempfile.TemporaryDirectory() as folder:
        if sample.suffix == ".json":
            fishbanks.games("import", sample, data=folder)
        else:
            with closing(sqlite3.connect(Path(folder) / FILE_NAME)) as db:
                db.executescript(sample.read_text(encoding="utf-8"))
        with closing(Store(Path(folder))) as store:
            oceans = [
                (one.ledger, game.state.seed)
                for game in GameRegistry(store).games.values()
                for one in game.state.oceans
            ]
    return [
        {"cash": ledger.cash, "stocks": ledger.stocks}
        | {
            case: digest([*course.stock, *course.money])
            for case, course in Replays(ledger, seed).finish().courses.items()
        }
        for ledger, seed in oceans
        if ledger.records
    ]


def cases():
    def run(scenario, settings=None, **options):
        return partial(of_result, "run", scenario, settings, seed=SEED, **options)

    def compare(scenario, rules=None, settings=None, **options):
        return partial(of_result, "compare", scenario, rules, settings, seed=SEED, **{"replicates": 60} | options)

    games = [name for name, kind in BUILT_IN.items() if kind in OCEANS.values()]
    found = {f"run {name}": run(name) for name in BUILT_IN}
    found |= {f"agents {name}": run(name, agents=True) for name in BUILT_IN if not name.startswith("optimal")}
    found |= {f"sample {path.name}": run(path) for path in sorted(SAMPLES.glob("scenarios-format-*/*.toml"))}
    found |= {f"stored {path.name}": partial(of_stored_games, path) for path in sorted(SAMPLES.glob("game*-format-*"))}
    found |= {f"bot {bot}": run("classic", {"bots": bot, "markets": True}) for bot in bot_names()}
    for rule in RULES:
        found[f"managed {rule}"] = run("managed", rule=rule)
        found |= {f"{name} {rule}": run(name, {"years": 12}, rule=rule) for name in games[:2]}
    for name in games:
        found[f"points {name}"] = partial(of_points, BUILT_IN[name]())
        found[f"quotas {name}"] = run(name, EVERY_BOT | POLICIES["tradable"])
    found |= {f"policy {name}": run("classic", EVERY_BOT | policy) for name, policy in POLICIES.items()}
    for name, nature in NATURES.items():
        found[f"classic {name}"] = run("classic", nature | {"noise_sd": 0.1}, rule="ices")
        found[f"points {name}"] = partial(of_points, changed(BUILT_IN["classic"](), nature))
    for name, settings in MANAGED.items():
        found[f"compare {name}"] = compare("managed", ["ices", "optimal"], settings)
        found[f"agents managed {name}"] = run("managed", settings | {"inequality": 0.5}, agents=True)
    # Verdicts set the rules against each other, so this holds only those that there were when it was recorded.
    found["compare every rule"] = compare("managed", [rule for rule in RULES if rule != "rfb"], replicates=2600)
    found["compare harder worlds"] = compare("managed", ["ices", "threshold"], tune="rate", robustness=True)
    found["compare fitted"] = compare(SAMPLES / "scenarios-format-1" / "fitted.toml")
    for name in ("managed", "noisy", "open-access", "two-species"):
        found[f"ocean from {name}"] = partial(of_conversion, name, {})
    found |= {
        f"analyse {name}": partial(of_result, "analyse", name) for name in ("one-stock", "seasonal", "open-access")
    }
    sweeps = {
        "classic": {"policy.tax": (0, 0.6, 0.3)},
        "managed": {"rate": (0.1, 0.4, 0.1), "lag": (0, 2, 1)},
        "one-stock": {"r": (0.5, 1, 0.25)},
        "two-species": {"control_x": (0.2, 0.9, 0.05), "a2": (0, 2e-5, 1e-5)},
    }
    return found | {
        f"sweep {name}": partial(of_result, "sweep", name, vary, seed=SEED) for name, vary in sweeps.items()
    }


def flat(value, path=""):
    """Each number or text under its path, with numbers to 12 digits."""
    if isinstance(value, dict | list | tuple):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {name: leaf for key, item in items for name, leaf in flat(item, f"{path}/{key}").items()}
    if isinstance(value, float):
        return {path: float(f"{value:.12g}") if math.isfinite(value) else None}
    return {path: value}


def recorded():
    return dict(map(json.loads, RECORDED.read_text(encoding="utf-8").splitlines()))


def _rounded(value):
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return [_rounded(item) for item in value] if isinstance(value, list | tuple) else flat(value)[""]


if __name__ == "__main__":
    kept = recorded()
    with RECORDED.open("a", encoding="utf-8", newline="\n") as file:
        for name, case in cases().items():
            if name not in kept:
                print(json.dumps([name, _rounded(case())], separators=(",", ":")), file=file)
