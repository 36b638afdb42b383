"""The lab's page for ages. Expected values are the presets' published reference points, or follow from formulas."""

import math
import shlex

import numpy as np
import pytest

import fishbanks
from tests.support.lab_sheets import problems_of, section_at, section_of, sheet_at


def facts_at(query):
    return {fact.label: fact.text for fact in section_at("ages", query, "steady").facts}


@pytest.mark.parametrize(
    ("preset", "fmsy", "msy", "spawners", "fmax"),
    [
        ("cod", 0.11796, "1,332", 13179 / 36506, "0.20"),
        ("sardine", 0.40186, "23.1", 81.664 / 236.88, "1.48"),
        ("roughy", 0.10009, "148", 1574.1 / 6737.5, "none"),
    ],
)
def test_at_fmsy_the_page_shows_the_reference_points(preset, fmsy, msy, spawners, fmax):
    facts = facts_at(f"preset={preset}&F={fmsy}")
    assert (facts["Lasting catch (t)"], facts["Spawners"]) == (msy, f"{spawners:.0%}")
    assert (facts["Fmsy"], facts["Fmax"]) == (f"{fmsy:.2f}", fmax)


@pytest.mark.parametrize(
    ("query", "opening"),
    [
        ("F=0", "More effort"),
        ("F=0.12", "This is about the most"),
        ("F=0.18", "Past the peak"),
        ("F=0.6&steepness=1", "Growth overfishing"),
        ("F=0.9&preset=sardine", "Recruitment overfishing: so few"),
        ("F=0.3", "Both kinds"),
        ("F=2", "Recruitment overfishing: the spawners cannot"),
        ("F=0.3&selectivity_50=6", "This is about the most"),
    ],
)
def test_the_verdict_tells_the_two_kinds_of_overfishing_apart(query, opening):
    assert section_at("ages", query, "steady").verdict.startswith(opening)


def test_the_pyramid_thins_by_natural_and_fishing_deaths():
    pyramid = section_at("ages", "F=0.1", "steady").extra["pyramid"]
    fished, unfished = pyramid["frames"][0]["bars"][0], pyramid["unfished"][0]
    assert (fished[5] / fished[4], unfished[5] / unfished[4]) == pytest.approx(np.exp([-0.3, -0.2]), rel=1e-3)
    assert unfished[0] == max(pyramid["unfished"][1]) == 1


def test_the_marked_year_class_is_the_strong_one_in_every_year():
    frames = section_at("ages", "view=years&F=0.1&strong_year_factor=4", "years").extra["pyramid"]["frames"]
    at_rest = frames[0]["bars"][1]
    assert [frame["marked"] for frame in frames] == [None, *range(1, 25), None]
    for age, frame in enumerate(frames[1:16], 1):
        assert frame["bars"][1][age - 1] == pytest.approx(4 * at_rest[age - 1], rel=0.02)


def test_a_slower_fish_takes_longer_to_rebuild():
    table = section_at("ages", "view=fishes", "fishes").tables["fishes"].set_index(" ")
    cod, sardine, roughy = table.loc["Years to rebuild"].astype(int)
    assert 0 < sardine < cod < roughy
    assert table.loc["Natural deaths in a year", "Sardine"] == f"{1 - math.exp(-0.4):.0%}"


def test_the_command_keeps_a_value_that_only_another_preset_has_by_default():
    (part,) = sheet_at("ages", "preset=sardine&M=0.2").parts
    settings = dict(word.split("=") for word in shlex.split(part.command) if "=" in word)
    assert settings == {"preset": "sardine", "M": "0.2"}
    assert f"{fishbanks.analyse('ages', settings).summary['fmsy']:.2f}" == facts_at("preset=sardine&M=0.2")["Fmsy"]


@pytest.mark.parametrize("view", ["steady", "years"])
@pytest.mark.parametrize("preset", ["cod", "sardine", "roughy"])
def test_the_ends_of_every_slider_can_be_shown(view, preset):
    query = f"view={view}&preset={preset}"
    for key, control in sheet_at("ages", query).form.controls.items():
        for end in control.span[:2] if control.kind == "slider" else ():
            sheet = sheet_at("ages", f"{query}&{key}={end}")
            assert problems_of(sheet) == {}
            section = section_of(sheet.parts[0])
            assert "nan" not in f"{section.verdict} {section.facts} {section.extra}", (key, end)
