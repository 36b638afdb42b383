"""The Rules page in Chromium: a stock is fitted, and a rule is drawn, walked through and compared."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from tests.support.pages import LAPTOP, PHONE, button, fits_its_width, sees


def link_has(page, key, value):
    page.wait_for_url(lambda url: dict(parse_qsl(urlsplit(url).query)).get(key) == value)


def centre_of(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_a_student_fits_with_process_error_and_a_prior_by_keyboard(browsers):
    page = browsers.open("/lab/rules?years=12", PHONE)
    button(page, "Fit a stock to data").click()
    page.get_by_role("checkbox", name="process error").press("Space")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    for text in ("0.05", "0.055"):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    button(page, "Use the simulated example").click()
    expect(page.get_by_role("alert").first).to_contain_text("r is mostly the prior", timeout=120_000)
    expect(page.get_by_role("row", name="Growth rate, r 0.05 to 0.055")).to_be_visible()
    for name in ("priors", "residuals", "process_errors", "retrospective"):
        expect(page.locator(f"[data-plot={name}]")).to_be_visible()
    expect(page.locator("[data-plot=retrospective]")).to_contain_text("Mohn's rho")
    assert fits_its_width(page)
    button(page, "Use this fit").click()
    link_has(page, "process_sd", "0")
    sees(page, "spread over 100 stocks")
    assert float(dict(parse_qsl(urlsplit(page.url).query))["noise_sd"]) > 0
    button(page, "Back to the usual stock").click()
    link_has(page, "noise_sd", None)
    link_has(page, "process_sd", None)


def test_a_student_fits_a_stock_draws_a_rule_and_compares_it(browsers):
    page = browsers.open(
        "/lab/rules?rule=constant-effort&rivals=constant-effort;points:d=1,catch=5&futures=100&years=12", LAPTOP
    )
    button(page, "Fit a stock to data").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the example").click()
    content = download.value.path().read_bytes().replace(b"year,catch", b"year,<b>ours</b>")
    page.locator("[type=file]").set_input_files({"name": "bay.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.get_by_role("alert")).to_contain_text("'<b>ours</b>'", timeout=120_000)
    assert "400" in browsers.problems.pop()  # The browser logs each refusal.
    page.get_by_label("Column of catches").fill("2")
    page.keyboard.press("Enter")
    button(page, "Use this fit").click(timeout=120_000)
    link_has(page, "last_catch", "859")

    button(page, "Draw your own rule").click()
    first, last = (page.get_by_role("slider", name=f"Point {number}") for number in (1, 3))
    page.get_by_label("Catch at point 2").fill("900")
    page.keyboard.press("Enter")
    first.press("ArrowUp")
    first.press("ArrowLeft")
    last.press("Delete")
    link_has(page, "rule.catch", "10/900")
    page.mouse.move(*centre_of(first))
    page.mouse.down()
    page.mouse.move(1360, 760, steps=3)  # It stops at its neighbour, and at a catch of 0.
    page.mouse.up()
    button(page, "Add a point").click()
    link_has(page, "rule.d", "0.49/0.5/0.85")
    link_has(page, "rule.catch", "0/900/900")

    button(page, "Next year").click(timeout=120_000)
    sees(page, "Year 2 of 12")
    expect(page.get_by_role("list", name="Year 2")).to_contain_text("The rule advised 900", timeout=120_000)
    button(page, "Play").click()
    sees(page, "Year 3 of 12")

    button(page, "3. Compare").click()
    button(page, "Remove Your own curve 2").click()
    button(page, "Edit Fixed share").click()
    link_has(page, "rivals", "points:d=0.49/0.5/0.85,catch=0/900/900")
    page.get_by_label("Add a rule").select_option(label="Fixed share")
    headings = page.get_by_role("region", name="Scores").get_by_role("columnheader")
    expect(headings).to_have_text(["Indicator", "Fixed share 1", "Your own curve", "Fixed share 2"], timeout=120_000)

    phone = browsers.open("/lab/rules?step=measure&rule=points&futures=100&years=12", PHONE)
    x, y = centre_of(phone.get_by_role("slider", name="Point 2"))
    finger = phone.context.new_cdp_session(phone)
    for kind, points in [("Start", [(x, y)]), ("Move", [(x, y - 20)]), ("Move", [(x, y - 200)]), ("End", [])]:
        touches = [{"x": x, "y": y} for x, y in points]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    link_has(phone, "rule.catch", "0/250/150")
    sees(phone, re.compile("Over 100 futures"))
    assert fits_its_width(phone)
