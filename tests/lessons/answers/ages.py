"""The numbers in lesson 10's notes, as the pages show them. The claims about estimates are tried on other seeds."""

import numpy as np
import pandas as pd

from tests.lessons.visiting import Visit, number_in

YIELD, RECRUITS, CATCH, SIZE = "Yield per recruit (g)", "Recruits", "Lasting catch (t)", "A caught fish (kg)"
RULES, GENTLE = "futures=300", {"history_effort": 0.5}
SLOW = GENTLE | {"r": 0.1}


def _number(text):
    return number_in(text.removesuffix("%")) / (100 if text.endswith("%") else 1)


def _rows(pages, *labels):
    return [[_number(page.facts[label]) for page in pages] for label in labels]


def answer_2(lesson):
    pyramid = Visit(lesson, "ages?F=0.12").section.extra["pyramid"]
    left = np.divide(pyramid["frames"][0]["bars"][1], pyramid["unfished"][1])
    assert (np.diff(left[1:20]) < 0).all()
    return [np.argmax(side) + 1 for side in pyramid["unfished"]]


def answer_3(lesson):
    visits = [("steepness=1", 0.2), ("steepness=1", 0.6), ("preset=sardine", 0.4), ("preset=sardine", 1)]
    pages = [Visit(lesson, link, {"F": effort}) for link, effort in visits]
    assert [page.section.verdict.split()[0] for page in pages[1::2]] == ["Growth", "Recruitment"]
    assert Visit(lesson, "ages?F=0.3").section.verdict.startswith("Both")
    yields, recruits, catches = _rows(pages, YIELD, RECRUITS, CATCH)
    assert np.allclose(np.multiply(yields, recruits), catches, rtol=0.01)  # A million recruits, and grams to tonnes.
    return [*(effort for _, effort in visits), *yields, *recruits, *catches]


def answer_4(lesson):
    ages = [6, 12]
    pages = [Visit(lesson, "ages?F=0.3", moves) for moves in ({}, *({"selectivity_50": age} for age in ages))]
    catches, sizes, recruits = _rows(pages, CATCH, SIZE, RECRUITS)
    assert round(catches[1] / catches[0]) == 3
    return [*ages, *catches, *sizes, *recruits]


def answer_5(lesson):
    light, heavy = (Visit(lesson, "year=0&F=0.12", {"F": effort}) for effort in (0.12, 0.3))
    years, gains = _rows([light, heavy], "Best year", "Extra catch then")
    return [years[0], gains[0], heavy.scenario.F, years[1], gains[1]]


def answer_6(lesson):
    page = Visit(lesson, "view=fishes&F=0.4")
    spawners = page.table("series").set_index("year")["ssb"]
    assert spawners[30] / spawners[20] > 0.95 > 0.7 > spawners[55] / spawners[30]
    table = page.table("fishes").set_index(" ")[["Sardine", "Orange roughy"]]
    return map(_number, table.loc[["Age when half spawn", "Spawners left by your effort", "Years to rebuild"]].stack())


def _estimation(lesson, moves, seed=0):
    """A row for each of the fixed share, the sliding share and the fixed catch."""
    return Visit(lesson, RULES, moves | {"seed": seed}).table("estimation")


def answer_7(lesson):
    usual, gentle = _estimation(lesson, {}), _estimation(lesson, GENTLE)
    assert (gentle["risk3"] > usual["risk3"]).all()
    assert (_estimation(lesson, GENTLE, 1)["risk3"] > _estimation(lesson, {}, 1)["risk3"]).all()
    return [*usual["risk3"], *usual["known_risk3"], gentle["risk3"].iloc[1]]


def answer_8(lesson):
    slow, *others = (_estimation(lesson, SLOW, seed) for seed in range(3))
    for table in (slow, *others):
        share, sliding, catch = table["risk3"]
        assert table["known_risk3"].max() < 0.01
        assert sliding < share < catch / 4
        assert np.ptp(table["msy_bias"]) < 0.05
    return [*slow["msy_bias"], *slow["risk3"], *slow["known_risk3"]]


def answer_9(lesson):
    (row,) = pd.read_csv(lesson.folder / "cod" / "estimation.csv").to_dict("records")
    return [row["msy_bias"], row["catch"], row["known_catch"], Visit(lesson, "ages?F=0.12").scenario.curves.points.msy]
