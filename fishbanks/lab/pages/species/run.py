"""One run of the two species."""

import math

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishbanks.files.plots import BLUE, GREEN, INK, ORANGE, PURPLE, Level, Line, Mark, Panel, Plot
from fishbanks.fishery.scenarios.pulses import BY_INTERVAL, TwoSpecies
from fishbanks.lab.pages.species.controls import MEANINGS, MEASURES, controls_of
from fishbanks.lab.parts import Fact, Section, Tone
from fishbanks.numerics.grid import Progress
from fishbanks.stocks.pulses.pulse_map import ENDINGS, OUT_OF_STEPS, OVERFLOWED, STALLED
from fishbanks.studies.run import run_once

EARLY_ENDINGS = {
    ENDINGS[STALLED]: "The harvests stop early: neither species can reach its threshold.",
    ENDINGS[OUT_OF_STEPS]: "The run is cut short at its limit of steps, with harvests still to come.",
    ENDINGS[OVERFLOWED]: "The run stops early: a species grows without limit.",
}
HARVESTS_IN_CLOSE_UP = 4
LONG_PAUSE = 0.2  # Of the run.
INKS = {"x": BLUE, "y": ORANGE}
SCORING = (
    "Each harvest earns a profit, which is almost nothing for a small catch, and a reward for what it leaves in the"
    " sea. Leaving very few turns that reward into a penalty without limit. The total score is their sum."
)


def run_section(progress: Progress, scenario: TwoSpecies, seed: int) -> Section:
    findings = run_once(scenario, seed)
    summary, steps = findings.summary, findings.tables["steps"]
    verdict, tone = _verdict(steps, summary["ending"], summary["ecological"])
    scores = {label: summary[name] for name, label in MEASURES.items()}
    facts = [Fact(label, score_text(score), "bad" if score < 0 else "plain") for label, score in scores.items()]
    harvests = " and ".join(f"{(steps[f'harvest_{kind}'] > 0).sum():,}" for kind in "xy")
    x, y = controls_of(scenario)
    chosen = f"{x:,.12g} for both" if x == y else f"{x:,.12g} for x and {y:,.12g} for y"
    return Section(
        [
            Plot("populations", findings.plots[0].title, [_close_up(scenario, steps), _peaks(scenario, steps)]),
            Plot("score", "", [_scores(steps)]),
        ],
        f"{MEANINGS[scenario.strategy]} {verdict}",
        tone,
        [*facts, Fact("Harvests of x and y", harvests)],
        findings.tables,
        notes=[SCORING],
        extra={
            "controls": (x, y),
            "scores": {name: float(np.nan_to_num(summary[name])) for name in MEASURES},
            "captions": {name: f"{chosen}. {label}: {score_text(summary[name])}." for name, label in MEASURES.items()},
        },
    )


def _verdict(steps: pd.DataFrame, ending: str, reward: float) -> tuple[str, Tone]:
    if lost := [kind for kind in "xy" if len(steps) and steps[kind].iloc[-1] < 1]:
        return f"{'Both species die' if len(lost) == 2 else f'Species {lost[0]} dies'} out.", "bad"
    if ending in EARLY_ENDINGS:
        return EARLY_ENDINGS[ending], "warning"
    if reward < 0:
        return "Both last, but the harvests leave so few that the reward is a penalty.", "warning"
    return f"Both last through all {len(steps):,} steps.", "good"


def _line(scenario: TwoSpecies, kind: str, times: ArrayLike, stocks: ArrayLike) -> Line:
    own, other = (scenario.a1, scenario.b1) if kind == "x" else (scenario.b1, scenario.a1)
    name = f"species {kind}" if own == other else f"{kind}, the {'faster' if own > other else 'slower'} grower"
    return Line(times, stocks, name, INKS[kind], "solid" if kind == "x" else "dashed")


def _close_up(scenario: TwoSpecies, steps: pd.DataFrame) -> Panel:
    """The last harvests, since all of them would be a blur. A harvest is a sheer drop, so its step has two points."""
    earlier = steps["step"][steps["harvest_x"] + steps["harvest_y"] > 0].iloc[:-HARVESTS_IN_CLOSE_UP]
    since = earlier.iloc[-1] if len(earlier) else 0
    marks: list[Mark] = []
    for kind in INKS:
        before, harvest = steps[kind].to_numpy(), steps[f"harvest_{kind}"].to_numpy()
        places = np.flatnonzero(harvest) + 1
        times = np.r_[0, np.insert(steps["step"].to_numpy(), places, places)]
        stocks = np.r_[getattr(scenario, f"start_{kind}"), np.insert(before, places, (before - harvest)[places - 1])]
        first = np.flatnonzero(times == since)[-1]
        marks.append(_line(scenario, kind, times[first:], stocks[first:]))
    if scenario.strategy not in BY_INTERVAL:
        of_x, of_y = scenario.threshold_x, scenario.threshold_y
        both = [Level(of_x, "threshold of x"), Level(of_y, "threshold of y")]
        marks += [Level(of_x, "threshold")] if of_x == of_y else both
    return Panel("Step", "Stock", marks, "The two stocks, close up: a sheer drop is a harvest", legend_columns=3)


def _peaks(scenario: TwoSpecies, steps: pd.DataFrame) -> Panel:
    """Each species just before its harvests, and at every step once those have stopped for good."""
    marks: list[Mark] = []
    for kind in INKS:
        is_peak = steps[f"harvest_{kind}"] > 0
        is_after = steps["step"] > max(steps["step"][is_peak], default=0)
        peaks = steps[is_peak | (is_after & (is_after.mean() > LONG_PAUSE))]
        start = getattr(scenario, f"start_{kind}")
        marks.append(_line(scenario, kind, np.r_[0, peaks["step"]], np.r_[start, peaks[kind]]))
    return Panel(
        "Step", "Stock before a harvest", marks, "The whole run: does each grow back in time?", legend_columns=2
    )


def _scores(steps: pd.DataFrame) -> Panel:
    scores = steps.assign(total=steps["economic"] + steps["ecological"])
    colours = {"total": INK, "economic": PURPLE, "ecological": GREEN}
    lines = [Line(scores["step"], scores[name], name, colour) for name, colour in colours.items()]
    return Panel("Step", "Score so far", lines, "The score", y_limits=(None, None), legend_columns=3)


def score_text(score: float) -> str:
    """The reward for leaving almost nothing can have 70 digits."""
    if math.isnan(score):
        return "beyond computing"
    if score < -1e9:
        return "below −1 billion"
    return (f"{round(score):,}" if score < 1e12 else f"{score:.3g}").replace("-", "−")
