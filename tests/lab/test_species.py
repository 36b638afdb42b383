import pytest

from fishbanks.errors import InputError
from tests.support.lab_sheets import problems_of, section_at, sheet_at


def species(query, name):
    return section_at("species", query, name)


def test_the_bare_page_is_the_papers_base_case():
    # The paper's figure 4 peaks at 101,065.80, at a fraction of 0.838.
    run, curve = species("", "run"), species("", "curve")
    assert run.extra["scores"]["total"] == pytest.approx(101065.80, abs=0.02)
    assert (run.tone, run.facts[0].text) == ("good", "101,066")
    assert "101,066, at 0.838" in curve.verdict


@pytest.mark.parametrize("strategy", range(1, 7))
def test_a_point_of_the_curve_or_the_map_is_the_run_that_a_click_there_shows(strategy):
    query = f"strategy={strategy}&measure=economic"
    curve, chart = species(query, "curve"), species(query, "map")
    (line,), (heat,) = curve.plots[0].panels[0].marks, chart.plots[0].panels[0].marks
    assert heat.values.shape == (296, 296)
    x, y = chart.extra["values"][200], chart.extra["values"][150]
    for link, drawn in [
        (f"control_x={x}&control_y={y}", heat.values[150, 200]),
        (f"control={curve.extra['values'][300]}", line.y[300]),
    ]:
        assert not problems_of(sheet_at("species", f"{query}&{link}"))
        assert species(f"{query}&{link}", "run").extra["scores"]["economic"] == pytest.approx(drawn, rel=1e-12)


def test_moving_the_controls_changes_only_the_run():
    before, after = (sheet_at("species", query).parts for query in ("", "control=0.5&control_y=0.7"))
    assert [one.name for one, other in zip(before, after, strict=True) if one != other] == ["run"]
    assert (after[0].scenario.control_x, after[0].scenario.control_y) == (0.5, 0.7)


@pytest.mark.parametrize(
    ("query", "label", "span"),
    [
        ("", "Fraction taken of x", (0.02, 0.99, 0.002)),
        ("strategy=3", "Amount taken of x", (200, 9900, 20)),
        ("strategy=5&threshold_x=1000&threshold_y=500", "Reset level of x", (20, 990, 2)),
    ],
)
def test_the_controls_follow_the_strategy(query, label, span):
    control = sheet_at("species", query).form.controls["control_x"]
    assert (control.label, control.span) == (label, span)


@pytest.mark.parametrize(
    "query",
    ["strategy=7", "control=2", "control_y=-1", "delay=1.5", "max_steps=1e6", "measure=x", "high=5&colours=classes"],
)
def test_a_bad_value_gets_a_message_beside_its_control(query):
    assert list(problems_of(sheet_at("species", query))) == [query.split("=")[0]]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("control_y=0.99", "Species y dies out"),
        ("control=1", "Both species die out"),
        ("K=5000&L=5000&m=1", "neither species can reach"),
        ("control=0.95", "the reward is a penalty"),
    ],
)
def test_the_verdict_says_how_the_run_ends(query, words):
    assert words in species(query, "run").verdict


def test_endless_runs_are_cut_short_and_get_only_the_coarse_map():
    query = "K=5000&L=5000&growth_sd=0.1&max_steps=5000"
    run = species(query, "run")
    assert "cut short" in run.verdict
    with pytest.raises(InputError, match="coarse"):
        species(query, "map")
    assert "3,600 of these runs end before" in species(f"{query}&detail=coarse", "map").notes[-1]


def test_the_close_up_has_the_last_four_harvests_and_the_whole_run_their_peaks():
    """Expected: the run's own table."""
    run = species("", "run")
    harvests = run.tables["steps"].query("harvest_x > 0")
    (close_up, *_), (peaks, _) = (panel.marks for panel in run.plots[0].panels)
    drops = [
        (step, high - low)
        for step, high, low in zip(close_up.x[1:], close_up.y, close_up.y[1:], strict=False)
        if low < high
    ]
    assert [step for step, _ in drops] == list(harvests["step"][-4:])
    assert [drop for _, drop in drops] == pytest.approx(list(harvests["harvest_x"][-4:]))
    assert list(peaks.y[1:]) == list(harvests["x"])
