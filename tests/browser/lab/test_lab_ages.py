"""The page for ages on a phone. The lab's own sections say what it must draw."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.lab_sheets import section_at
from tests.support.pages import PHONE, button, fits_its_width, sees


def weights_drawn(page, layer):
    path = page.locator(f".ages-bars svg:nth-of-type(2) .{layer}").get_attribute("d")
    return [float(length) for length in re.findall(r"h([^v]+)v", path)]


def test_a_student_widens_the_mesh_and_then_follows_a_year_class(browsers):
    page = browsers.open("/lab/ages", PHONE)
    sees(page, "Both kinds of overfishing", timeout=120_000)
    button(page, "All settings").tap()
    page.get_by_role("slider", name="Age at first capture").fill("6")
    sees(page, "This is about the most that can be caught")
    button(page, "Hide settings").tap()
    (frame,) = section_at("ages", "selectivity_50=6", "steady").extra["pyramid"]["frames"]
    expect(page.get_by_role("img", name=frame["words"])).to_be_visible()
    assert weights_drawn(page, "young") == pytest.approx(frame["bars"][1])
    assert fits_its_width(page)

    button(page, "A strong year class").tap()
    sees(page, "Year 3 of 25", timeout=120_000)
    button(page, "Next year").press("Enter")
    sees(page, "Year 4 of 25")
    assert [age for age, length in enumerate(weights_drawn(page, "marked"), 1) if length] == [4]
    button(page, "Three fishes").tap()
    sees(page, "Years to rebuild")
    assert fits_its_width(page)
