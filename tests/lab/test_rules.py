"""The Rules page. Expected values come from the rules' formulas and from the public functions."""

from urllib.parse import urlencode

import pytest

import fishbanks
from fishbanks.lab.pages.rules.controls import MAX_STEPS
from fishbanks.lab.rule_choice import CHOICES, TITLES
from fishbanks.management.rules import rule_class
from fishbanks.web.catalogue import strings
from tests.support.lab_sheets import problems_of, section_at, sheet_at

CALM = "process_sd=0&process_autocorrelation=0&observation_sd=0&implementation_sd=0&years=6"


def rule_at(query):
    return sheet_at("rules", query).parts[0].scenario.rule


def story_at(query, year):
    told = section_at("rules", f"{CALM}&{query}", "walk").extra["years"][year - 1]["story"]
    return [f"{line['heading']} {line['number']}. {line['text']}" for line in told]


@pytest.mark.parametrize("name", CHOICES)
def test_every_rule_has_a_control_for_each_setting_and_the_games_name(name):
    sheet = sheet_at("rules", f"rule={name}")
    assert problems_of(sheet) == {}
    assert {key[5:] for key in sheet.form.controls if key.startswith("rule.")} == set(rule_class(name).model_fields)
    assert TITLES.get(name, strings()[f"rule.name.{name}"]) == strings()[f"rule.name.{name}"]


def test_the_three_steps_keep_the_stock_and_the_rule():
    query = "rule=threshold&rule.high=90&r=0.3&futures=20&rivals=none&term=long&tune=high&risk=0.1"
    sheets = [sheet_at("rules", f"step={step}&{query}") for step in ("walk", "measure", "compare")]
    assert [problems_of(sheet) for sheet in sheets] == [{}] * 3
    assert {(sheet.parts[0].scenario.r, sheet.parts[0].scenario.rule) for sheet in sheets} == {
        (0.3, "threshold:high=90")
    }


def test_a_setting_that_is_left_out_follows_the_stock():
    # MSY = rK/4.
    assert sheet_at("rules", "rule=constant-catch&r=0.2&K=3000").form.controls["rule.catch"].value == "150"


def test_a_link_may_write_a_rule_as_the_command_line_does():
    assert rule_at("rule=ices:rate=0.1,cap=0.2&rule.rate=0.3") == "ices:cap=0.2,rate=0.3"
    assert rule_at("rule=pulse&rule.interval=4&rule.amount=300") == "pulse:interval=4,amount=300"


@pytest.mark.parametrize(
    ("query", "key", "rule"),
    [
        ("rule.rate=25&rule.cap=0.1", "rule.rate", "ices:cap=0.1"),
        ("rule=threshold&rule.limit=0.9", "rule.limit", "threshold"),
        ("rule.reopen=0.5&rule.rate=0.1", "rule.reopen", "ices:rate=0.1"),
        ("rule=points&rule.d=0.5/0.2&rule.catch=1/2", "rule.d", "points:d=0.25/0.5/1,catch=0/100/150"),
        ("rule=points&rule.d=0.5&rule.catch=1,cap=0", "rule.d", "points:d=0.25/0.5/1,catch=0/100/150"),
        ("growth=table", "growth", "ices"),
        ("years=101", "years", "ices"),
        ("years=2&term=short", "term", "ices"),
    ],
)
def test_a_bad_value_is_named_and_the_rest_is_kept(query, key, rule):
    assert list(problems_of(sheet_at("rules", query))) == [key]
    assert rule_at(query) == rule


def test_a_bad_rival_is_left_out_and_so_is_a_ninth_rule():
    for rivals, kept in [("none;icez;ices:rate=9", 1), (";".join(["none"] * 9), 7)]:
        sheet = sheet_at("rules", urlencode({"step": "compare", "rivals": rivals}))
        assert list(problems_of(sheet)) == ["rivals"]
        assert sheet.parts[0].arguments[1] == ("ices", *["none"] * kept)


def test_too_large_a_test_runs_on_fewer_futures_and_says_so():
    sheet = sheet_at("rules", "step=measure&years=100&futures=10000&tune=rate")
    assert list(problems_of(sheet)) == ["futures"]
    assert sheet.parts[0].arguments[2].futures == MAX_STEPS // (100 * (1 + 3 * 21))


def test_a_year_is_told_in_words():
    # Year 1 takes a quarter of 1,000. Year 2 sees that old 1,000, and grows 0.5 × 750 × 0.25 = 93.75.
    assert story_at("rule=constant-effort", 2) == [
        "The survey said 1,000. It is 1 year old. The true stock is 750, so that is 33% too high.",
        "The rule advised 250. The manager believes that the stock is at 100% of K.",
        "The fleet caught 250. That is just what was advised, and 33% of the true stock.",
        "The stock became 594. Nature added 93.8, less than the catch, so it fell to 59% of K.",
    ]


@pytest.mark.parametrize(
    ("query", "year", "words"),
    [
        (
            "rule.cap=0.1&last_catch=100",
            1,
            "advised 110. The manager believes that the stock is at 100% of K. The curve gives 250",
        ),
        ("assessment_interval=2", 2, "no assessment this year, so the last advice stands"),
        ("survey_gaps=1", 4, "A survey was missed, and the last one stands. It is 3 years old."),
        ("start=100", 1, "The fishery is closed."),
        ("start=100", 1, "Nature added 45, and it rose to 14% of K. That is below Blim."),
        ("rule=constant-catch&rule.catch=2000", 1, "That is every fish that there was."),
        ("rule=constant-catch&rule.catch=2000", 2, "In truth there are no fish left."),
        ("rule=two-over-three", 1, "also looks at earlier years"),
    ],
)
def test_an_unusual_year_is_explained(query, year, words):
    assert words in " ".join(story_at(query, year))


def test_every_indicator_is_explained_and_each_rule_has_its_column():
    section = section_at("rules", "step=compare&start=300&futures=50&years=9&rivals=ices:rate=0.1;none", "compare")
    scores, result = (
        section.extra["scores"],
        fishbanks.compare("managed", "ices", {"start": 300, "years": 9}, replicates=50),
    )
    assert scores["columns"] == ["Sliding share (ICES) 1", "Sliding share (ICES) 2", "No fishing"]
    assert len(scores["rows"]) == result.tables["indicators"]["indicator"].nunique() - 1  # All but the final stock.
    assert float(scores["rows"][0]["cells"][0][0]) == pytest.approx(result.tables["scores"]["catch"][0], abs=0.5)


def test_advice_on_tuning_names_the_pages_controls():
    section = section_at("rules", "step=measure&start=50&futures=20&years=9&tune=rate", "measure")
    assert "judge by the last third" in section.extra["tuned"]["text"]
    assert section.tone == "bad"


def test_a_manager_who_must_estimate_gets_the_commands_numbers_within_the_labs_limits():
    query, settings = (
        "assessment=fitted&history_years=10&years=6",
        {"assessment": "fitted", "history_years": 10, "years": 6},
    )
    section = section_at("rules", f"{query}&step=measure&futures=30", "measure")
    result = fishbanks.compare("managed", "ices", settings, replicates=30)
    assert (
        section.shown["What ignorance cost"].to_numpy().tolist()[0][1:] == result.summary["estimation"]["rows"][0][1:]
    )
    first = fishbanks.run("managed", settings).tables["estimates"].iloc[0]
    assert (
        f"It puts MSY at {first['estimated_msy']:.3g}"
        in section_at("rules", query, "walk").extra["years"][0]["story"][0]["text"]
    )
    assert problems_of(sheet_at("rules", "assessment=fitted&step=compare")) == {}
    assert problems_of(sheet_at("rules", "assessment=fitted&step=compare&futures=5000")).keys() == {"futures"}
    assert problems_of(sheet_at("rules", "assessment=fitted&history_years=200")).keys() == {"history_years"}


def test_a_value_that_is_typed_stops_following_the_estimates_even_if_it_is_the_true_one():
    assert rule_at("assessment=fitted&rule.rate=0.25") == "ices:rate=0.25"
    assert rule_at("rule.rate=0.25") == "ices"
