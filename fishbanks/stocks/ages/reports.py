"""The tables and figures that `analyse` and `run` give of a stock with ages."""

import numpy as np

from fishbanks.files.plots import GREEN, GREY, INK, ORANGE, Heat, Level, Line, Mark, Panel, Plot, Style
from fishbanks.numerics.compiling import Floats
from fishbanks.stocks.ages.equations import MAX_F, Life
from fishbanks.stocks.ages.equilibrium import mean_length, per_recruit, steady
from fishbanks.stocks.ages.reference_points import Curves
from fishbanks.stocks.ages.year import LAST_F, LAST_LENGTH, LAST_MEASURED, PAST_ROWS, SAMPLING_F
from fishbanks.stocks.base import Report

CURVE_POINTS = 201
_STYLES: tuple[Style, ...] = ("points", "rings")


def analysis(curves: Curves) -> Report:
    life, points = curves.life, curves.points
    marked = (points.fmsy, points.f01, points.fmax, points.f_spr40)
    highest = min(MAX_F, 1.2 * max(float(curves.highest_effort()), *filter(None, marked), 0))
    F, ages = np.linspace(0, highest, CURVE_POINTS), np.arange(1, len(life.weight) + 1)
    each, whole = per_recruit(life, F), steady(life, F)
    spr = each.spawners / each.spawners[0]
    by_f = {"F": F, "yield_per_recruit": each.catch, "spawners_per_recruit": each.spawners, "spr": spr}
    by_f |= {"recruits": whole.recruits, "catch": whole.catch, "ssb": whole.spawners, "exploitable": whole.exploitable}
    by_f["mean_length"] = mean_length(life, per_recruit(life, np.maximum(F, SAMPLING_F)).caught)
    schedules = {name: getattr(life, name) for name in ("length", "weight", "maturity", "selectivity")}

    def against_f(label: str, values: Floats, **marks: float | None) -> Panel:
        found: list[Mark] = [
            Line([at], [np.interp(at, F, values)], name.replace("_", "."), INK, style)
            for (name, at), style in zip(marks.items(), _STYLES, strict=False)
            if at is not None
        ]
        return Panel("Fishing mortality, F", label, [Line(F, values), *found])

    shares = [
        Line(ages, life.weight / life.weight[-1], "weight, over the oldest fish's", GREY),
        Line(ages, life.maturity, "mature", GREEN),
        Line(ages, life.selectivity, "selected by the gear", ORANGE, "dashed"),
    ]
    panels = [
        Panel("Age", "Share", shares),
        against_f("Yield per recruit", each.catch, Fmax=points.fmax, F0_1=points.f01),
        against_f("Spawners per recruit, over the unfished", spr, F40=points.f_spr40),
        against_f("Lasting catch a year", whole.catch, Fmsy=points.fmsy),
    ]
    tables = {"by_f": by_f, "schedules": {"age": ages, **schedules, "unfished_numbers": whole.numbers[0]}}
    return Report(
        points._asdict(), tables, [Plot("per_recruit", "A fish's life, and the long run under each F", panels, 2)]
    )


def history(life: Life, states: Floats) -> Report:
    numbers, past = states[:, :-PAST_ROWS], states[1:]
    years, ages = np.arange(1, len(numbers) + 1), np.arange(1, numbers.shape[1] + 1)
    ssb, F = (numbers * life.maturity * life.weight).sum(axis=1), past[:, LAST_F]
    lengths = past[:, LAST_LENGTH] / np.where(past[:, LAST_MEASURED] > 0, past[:, LAST_MEASURED], np.inf)
    tables = {
        "series": {"F": F, "ssb": ssb[:-1], "recruits": numbers[:-1, 0], "mean_length": lengths},
        "numbers_at_age": {
            "year": years.repeat(len(ages)),
            "age": np.tile(ages, len(years)),
            "numbers": numbers.ravel(),
        },
    }
    unfished = np.maximum(steady(life, 0.0).numbers, 1e-300)
    panels = [
        Panel("Year", "Spawning biomass", [Line(years, ssb, colour=GREEN), Level(life.ssb0, "unfished")]),
        Panel("Year", "Fishing mortality, F", [Line(years[:-1], F, colour=ORANGE)]),
        Panel("Year", "Age", [Heat(years, ages, (numbers / unfished).T, "Fish, over those of the unfished stock")]),
    ]
    return Report(
        {"final_ssb": ssb[-1], "mean_f": F.mean()}, tables, [Plot("ages", "Spawners and year classes", panels)]
    )
