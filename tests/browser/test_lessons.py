"""The lessons, from an installed wheel."""

import re

from playwright.sync_api import expect

from tests.support.back_row import unreadable
from tests.support.lessons import APP, NAMES, links_in, pages_of
from tests.support.pages import LAPTOP, PHONE, PROJECTOR, button, fits_its_width, sees


def test_a_teacher_goes_from_a_lesson_to_its_game(browsers, server):
    phone = browsers.open("/lessons", PHONE)
    with phone.expect_download() as download:
        phone.get_by_role("link", name="notebook").tap()
    assert download.value.suggested_filename == "api-tour.ipynb"
    for name in NAMES:
        assert phone.goto(f"{server.url}/lessons/{name}/sheet").ok
        assert fits_its_width(phone), name

    host = browsers.open(server.host_link, LAPTOP)
    host.get_by_role("link", name="Lessons").click()
    host.get_by_role("link", name="Governing the commons").click()
    host.get_by_role("link", name="Student's sheet", exact=True).click()
    expect(button(host, "Print")).to_be_visible()
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", host.pdf(format=paper))) == 2, "It fits both sides of one leaf."
    host.get_by_role("link", name="Instructor's notes").click()
    with host.expect_popup() as opened:
        host.get_by_role("link", name="Set up the game").click()
    host = opened.value
    expect(host.get_by_role("radio", name="Govern the commons")).to_be_checked()
    expect(host.get_by_label("Keep the last year secret")).to_be_checked()
    button(host, "Create game").click()
    sees(host, "Nobody here yet")  # The link's manager, and not the preset's bot.

    links = {link for name in NAMES for page in pages_of(name) for link in links_in(page)}
    for link in sorted(link for link in links if link.startswith(f"{APP}/host?")):
        host.goto(link.replace(APP, server.url))
        sees(host, "Your link has filled in this form")
    host.goto(f"{server.url}/host?years=12&teams=0&preset=<b>&colour=red")
    expect(host.get_by_role("alert").filter(visible=True)).to_contain_text("teams=0, preset=<b>, colour=red")
    expect(host.get_by_role("spinbutton", name="Years")).to_have_value("12")
    host.set_viewport_size(PHONE["viewport"])
    assert fits_its_width(host)


def pages_printed(page):
    papers = (page.pdf(format=paper, prefer_css_page_size=True) for paper in ("A4", "Letter"))
    return {len(re.findall(rb"/Type /Page\b", pdf)) for pdf in papers}


def test_lesson_one_has_slides_cards_and_a_sheet_in_the_readers_language(browsers, server):
    page = browsers.open(server.host_link, {**PROJECTOR, "locale": "pt-BR"})
    lesson, slides = f"{server.url}/lessons/{NAMES[0]}", page.locator(".deck > section")
    for deck in ("slides", "notes-slides"):
        page.goto(f"{lesson}/{deck}")
        assert pages_printed(page) == {slides.count()}
        page.keyboard.press("f")
        page.wait_for_function("document.fullscreenElement")
        for slide in slides.all():
            expect(slide).to_be_visible()
            assert unreadable(page) == []
            page.keyboard.press("PageDown")
        page.keyboard.press("Home")
        page.keyboard.press("ArrowRight")
        page.reload()
        expect(slides.filter(visible=True)).to_have_text([slides.nth(1).text_content()])
    page.get_by_role("link", name="Role cards").click()
    assert pages_printed(page) == {1}
    page.get_by_role("link", name="Student's sheet", exact=True).click()
    sees(page, "Antes de jogar")
    for link in page.get_by_role("navigation", name="Languages").get_by_role("link").all():
        link.click()
        expect(link).to_have_attribute("aria-current", "true")
        assert pages_printed(page) == {2}
