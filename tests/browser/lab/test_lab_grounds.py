"""Painting a reserve while the boats fish. The server's reading of the link is the separate method."""

import re
from urllib.parse import urlsplit

import numpy as np
from playwright.sync_api import expect

from fishbanks.fishery.grounds.batch import history
from tests.browser.test_keyboard import LISTEN, press, reach
from tests.support.accessibility.reading import worked_out
from tests.support.lab_sheets import problems_of, sheet_at
from tests.support.pages import LAPTOP, PHONE, button, fits_its_width, sees

PICTURE = "[...document.querySelectorAll('.own canvas')].map((layer) => layer.toDataURL()).join()"
WATCH_TRIPS = """() => {
  window.trips = [];
  const slider = document.querySelector('.grounds-transport input');
  const note = () => requestAnimationFrame(note) && trips.push(slider.valueAsNumber);
  note();
}"""


def opened(browsers, query, device):
    page = worked_out(browsers.open(f"/lab/grounds?{query}", device))
    return (
        page,
        page.get_by_role("application", name="The sea with your reserve"),
        page.get_by_label("Trip", exact=True),
    )


def linked_scenario(page):
    sheet = sheet_at("grounds", urlsplit(page.url).query)
    assert problems_of(sheet) == {}
    return sheet.parts[0].scenario


def box(x0, y0, x1, y1):
    closed = np.zeros((30, 20), bool)
    closed[x0 : x1 + 1, y0 : y1 + 1] = True
    return closed


def spot(sea, x, y):
    frame = sea.bounding_box()
    return {"x": frame["x"] + (x + 0.5) / 30 * frame["width"], "y": frame["y"] + (19.5 - y) / 20 * frame["height"]}


def swipe(sea, *cells):
    browser, points = sea.page.context.new_cdp_session(sea.page), [spot(sea, *cell) for cell in cells]
    for place, point in enumerate(points):
        browser.send(
            "Input.dispatchTouchEvent", {"type": "touchMove" if place else "touchStart", "touchPoints": [point]}
        )
    browser.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_finger_scrolls_until_it_has_the_brush_and_then_paints_while_the_run_plays(browsers):
    page, sea, trip = opened(browsers, "reserve=none&trip=38", PHONE)
    assert fits_its_width(page)
    past = page.evaluate(PICTURE)
    sea.tap()
    expect(button(page, "Paint")).to_have_attribute("aria-pressed", "true")
    button(page, "Play").tap()
    page.evaluate(WATCH_TRIPS)
    expect(trip).not_to_have_value("38")
    swipe(sea, (5, 4), (5, 9), (5, 15))
    sees(page, "7% closed")
    page.wait_for_url(re.compile("drawing="))
    assert page.evaluate("scrollY") == 0
    scenario = linked_scenario(page)
    stroke = int(scenario.reserve_changes.partition(":")[0])
    assert stroke > 39
    assert np.array_equal(scenario.closed_on(stroke), box(4, 3, 6, 16))
    page.wait_for_function(f"trips.at(-1) > {stroke + 1}")
    assert set(np.diff(page.evaluate("trips"))) == {0, 1}

    # It plays on past the frames that it first had, and the past is as it was.
    button(page, "Fast").tap()
    page.wait_for_function("trips.at(-1) > 81")
    trip.fill("38")
    sees(page, "0% closed")
    page.wait_for_function(f"(past) => {PICTURE} === past", arg=past)

    button(page, "Paint").tap()
    swipe(sea, (20, 1), (20, 8), (20, 18))
    page.wait_for_function("scrollY > 0")
    assert linked_scenario(page) == scenario


def test_the_keyboard_paints_and_erases_and_a_link_keeps_the_drawing(browsers):
    page, sea, _ = opened(browsers, "reserve=none&trip=100", {**LAPTOP, "reduced_motion": "reduce"})
    page.evaluate(LISTEN)
    south_east = history(linked_scenario(page), 0).fish[99, 20:, :6].mean() / 10
    told = page.get_by_role("table", name="with your reserve, part by part").get_by_role("cell").last.inner_text()
    assert abs(int(told.partition("%")[0]) - south_east) < 1.5
    keyboard = reach(sea)
    expect(sea).to_contain_text(re.compile(r"Column 15, row 9: open, about \d+% full"))
    for key in ("Space", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight"):
        keyboard.press(key)
    expect(sea).to_contain_text("Column 18, row 9: closed")
    keyboard.press("ArrowRight")
    keyboard.press("Delete")
    page.wait_for_function("heard.includes('2% closed')")
    page.wait_for_url(re.compile("drawing=100"))
    assert np.array_equal(linked_scenario(page).closed_on(100), box(14, 8, 17, 10))

    press(page, "Step")
    sees(page, "Year 6, trip 1")
    page.wait_for_url(re.compile("trip=101"))
    picture, numbers = worked_out(page).evaluate(PICTURE), page.locator(".grounds-numbers").inner_text()
    page.reload()
    sees(worked_out(page), "2% closed")
    assert (page.evaluate(PICTURE), page.locator(".grounds-numbers").inner_text()) == (picture, numbers)

    # With reduced motion, the picture moves on by a second's trips at a time.
    page.evaluate(WATCH_TRIPS)
    press(page, "Rerun")
    page.wait_for_function("trips.includes(4)")
    assert {number % 4 for number in page.evaluate("trips") if number != 101} == {0}
    assert np.array_equal(linked_scenario(page).closed_on(0), box(14, 8, 17, 10))
    button(page, "Start again").click()
    sees(page, "17% closed")


def test_a_mouse_paints_until_the_link_is_full_and_rerun_makes_room(browsers):
    full = "".join(f"{trip}AB" for trip in range(50))
    page, sea, _ = opened(browsers, f"reserve=none&drawing={full}&trip=60", LAPTOP)
    page.mouse.click(**spot(sea, 9, 9))
    expect(page.locator(".grounds-hint")).to_contain_text("no more strokes")
    for name in ("Rerun", "Pause", "Thin"):
        button(page, name).click()
    page.mouse.move(**spot(sea, 0, 0))
    page.mouse.down()
    page.mouse.move(**spot(sea, 31, 0))
    page.mouse.up()
    page.wait_for_url(re.compile(r"drawing=\d+\D+(&|$)"))
    assert np.array_equal(linked_scenario(page).closed_on(399), box(0, 0, 29, 0))
    button(page, "Clear").click()
    sees(page, "The two seas give the same catch")


def test_play_waits_for_a_strokes_frames_and_a_pause_keeps_the_stroke(browsers):
    page, sea, trip = opened(browsers, "reserve=none&trip=0", LAPTOP)
    held = []
    page.route("**/lab/results/*", lambda route: held.append(route))
    button(page, "Play").click()
    page.mouse.click(**spot(sea, 9, 9))
    button(page, "Pause").click()
    page.wait_for_url(re.compile("drawing="))
    sees(page, "2% closed")
    stroke = linked_scenario(page).reserve_changes.partition(":")[0]
    button(page, "Play").click()
    sees(page, "Waiting for the server")
    expect(trip).to_have_value(stroke)
    for route in held:
        route.continue_()
    page.unroute("**/lab/results/*")
    expect(trip).not_to_have_value(stroke)


def test_a_phone_shows_eight_pages_at_once(browsers):
    page = browsers.open("/lab/grounds", PHONE)
    page.locator(".lab-pages").evaluate(
        "(row) => { while (row.children.length < 8) row.append(row.lastElementChild.cloneNode(true)) }"
    )
    for link in page.locator(".lab-pages a").all():
        expect(link).to_be_in_viewport(ratio=0.99)
        assert link.bounding_box()["height"] >= 24
