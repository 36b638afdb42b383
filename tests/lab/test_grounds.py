"""The Reserves page. Drawings and frames are read here by plain loops, and numbers come from `fishbanks.run`."""

import re

import numpy as np
import pytest

import fishbanks
from fishbanks.fishery.grounds.batch import history
from tests.support.lab_sheets import problems_of, section_at, sheet_at

SEA = {"boats": 200, "fuel": 0.5, "movement": 0.3}


def extra_at(query, part="reserve"):
    return section_at("grounds", query, part).extra


def unpacked(frames):
    """Levels as [frame, row, column], and each boat's (row, column) or None as [boat][frame]."""
    count = frames["last"] - frames["first"] + 1
    steps = np.array([ord(letter) - ord("A") for letter in frames["stock"]])
    levels = steps.reshape(frames["height"], frames["width"], count).cumsum(axis=2).transpose(2, 0, 1)
    words, boats = iter(re.findall(r"[.-]|..", frames["boats"])), []
    for _ in range(frames["fleet"]):
        path = [None]
        for word in (next(words) for _ in range(count)):
            path.append(path[-1] if word == "." else None if word == "-" else (ord(word[0]) - 48, ord(word[1]) - 48))
        boats.append(path[1:])
    assert next(words, None) is None
    return levels, boats


def test_a_drawing_flips_cells_in_reading_order_from_its_trip_on():
    # 3 stay, 2 flip, 28 stay and 2 flip: a square at the top. Then one of those flips back.
    own, twin = (part.scenario for part in sheet_at("grounds", "reserve=none&drawing=40DCbCC70DB").parts)
    cells = [np.argwhere(own.closed_on(trip)).tolist() for trip in (39, 40, 70)]
    assert cells == [[], [[3, 18], [3, 19], [4, 18], [4, 19]], [[3, 18], [4, 18], [4, 19]]]
    assert not twin.closed_on(70).any()


@pytest.mark.parametrize(
    ("drawing", "cause"),
    [
        ("40D", "cannot be read"),
        ("٤DC", "cannot be read"),
        ("40DC40DC", "back in time"),
        ("0xBB", None),
        ("0xCB", "off the map"),
        ("".join(f"{trip}AB" for trip in range(50)), None),
        ("".join(f"{trip}AB" for trip in range(51)), "at most 50"),
        ("1" + "AB" * 500, "at most 1,000"),
        ("9999AB", None),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_drawing_is_checked(drawing, cause):
    problem = problems_of(sheet_at("grounds", f"drawing={drawing}"))
    assert cause in problem["drawing"] if cause else problem == {}


@pytest.mark.parametrize("query", ["boats=401", "years=41", "choice=mine:Boat", "reserve=0,0,30,5", "width=500"])
def test_a_link_cannot_pass_the_limits_or_name_code(query):
    sheet = sheet_at("grounds", query)
    assert list(problems_of(sheet)) == [query.split("=")[0]]
    assert sheet.parts == sheet_at("grounds").parts


@pytest.mark.parametrize("trip", [0, 130, 400])
def test_the_frames_are_the_models(trip):
    part = sheet_at("grounds", f"trip={trip}&fuel=3").parts[0]
    frames, run = extra_at(f"trip={trip}&fuel=3")["frames"], history(part.scenario, 0)
    levels, boats = unpacked(frames)
    assert frames["first"] <= trip
    assert frames["last"] >= min(trip + 40, 400)
    for frame in range(max(1, frames["first"]), frames["last"] + 1):
        shown = levels[frame - frames["first"]] / frames["levels"]
        assert np.abs(shown - np.rot90(run.fish[frame - 1]) / 1000).max() <= 0.0251
        places = [None if cell < 0 else (19 - cell % 20, cell // 20) for cell in run.places[frame - 1].tolist()]
        assert [path[frame - frames["first"]] for path in boats] == places


def test_a_stroke_leaves_the_past_as_it_was():
    before, after = extra_at("trip=80"), extra_at("trip=80&drawing=100AfU")
    (levels, boats), (new_levels, new_boats) = unpacked(before["frames"]), unpacked(after["frames"])
    assert np.array_equal(levels[:21], new_levels[:21])
    assert [path[:21] for path in boats] == [path[:21] for path in new_boats]
    assert before["years"][:6] == after["years"][:6]
    assert any(path[21] and path[21][0] < 5 for path in boats)
    assert not any(place and place[0] < 5 for path in new_boats for place in path[21:])


def test_the_numbers_beside_the_map_are_those_of_two_runs():
    own, twin = (fishbanks.run("grounds", SEA | {"reserve": text}).tables["years"] for text in ("10,5,19,14", ""))
    year = extra_at("")["years"][12]
    (stock, catch, profit), gain = year["rows"], own["catch"][11] / twin["catch"][11] - 1
    assert stock[1:3] == tuple(f"{table['stock'][11] / 600_000:.0%}" for table in (own, twin))
    assert catch[1:] == (f"{own['catch'][11]:,.0f}", f"{twin['catch'][11]:,.0f}", f"{gain:+.0%}")
    assert profit[1] == f"${own['profit'][11]:,.0f}"
    assert f"{gain:.0%} more than" in year["sentence"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("", "chose to crowd its edge"),
        ("choice=random", "did not crowd"),
        ("reserve=none", "no cell closed"),
        ("boats=0", "stayed in port"),
        ("reserve=none&drawing=0AxC", "the whole sea closed"),
        ("start=0", "0% full"),
    ],
)
def test_the_sentence_says_what_the_picture_shows(query, words):
    assert words in extra_at(query)["years"][12]["sentence"]
