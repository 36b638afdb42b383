import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.accessibility.audit import Audit
from tests.support.back_row import unreadable
from tests.support.client import Client, create_game
from tests.support.pages import LAPTOP, PROJECTOR, button, fits_its_width, sees

NAME = "<b>{a|b}</b>"


def test_a_host_takes_a_class_through_all_five_steps(browsers, server):
    host, code = browsers.host(Years=8)
    projector, phone = browsers.open(f"/projector/{code}", PROJECTOR), browsers.phone(code, "First", "Albatross")
    sees(projector, "1 player has joined")
    with closing(Client(server, f"/host/{code}", key=server.key)) as remote:
        remote.act("rename_team", team=0, name=NAME)
        remote.act("start")
        for year in range(1, 9):
            remote.act("advance", year=year)

    phone.get_by_label("How full of fish is the sea now?").fill("35")
    button(phone, "Send guess").tap()
    sees(projector, "1 guess is in")
    button(host, "Reveal the stock").click()
    sees(projector, "At the start, the sea was 82% full")  # (2500 + 1200) / 4500
    button(host, "Show all years").click()
    sees(phone, "You guessed 35%. The truth:")
    sees(phone, f"The story of {NAME}")
    said = []

    def shows(text):
        sees(projector, text)
        assert unreadable(projector) == []
        assert fits_its_width(phone)
        said.extend(projector.locator(".sentences p").all_inner_texts())

    shows("The guess was 35%")
    for text in ("What grows back", "Inequality was"):
        button(host, "Next step").click()
        shows(text)
    host.get_by_label("Show one team's story").select_option(label=NAME)
    shows(f"The story of {NAME}")
    button(host, "Next step").click()
    shows("A sole owner ends with")
    sees(host, "so the gap comes from choices")
    button(host, "Show every rule").press("Enter")
    shows("Forty-ten")
    expect(button(host, "Back to the main cases")).to_be_focused()
    host.get_by_label("Show one case").select_option(label="Fixed share")
    shows("What if: Fixed share")
    expect(projector.locator(".plot svg")).to_have_count(2)
    sees(phone, "Under the rule “Fixed share”, your team")
    button(host, "Next step").click()
    shows("Which rule would you agree on")

    # Python words the file, and JavaScript the pages.
    with host.expect_download() as download:
        host.get_by_role("link", name="Download the debrief").click()
    with closing(browsers.browser.new_page()) as reader:
        reader.set_content(download.value.path().read_text(encoding="utf-8"))
        text = reader.locator("body").text_content()
    assert [sentence for sentence in said if sentence not in text] == []

    button(host, "Start the second game").click()
    projector.wait_for_url(re.compile(rf"/projector/(?!{code})"))
    sees(projector, "1 player has joined")


@pytest.mark.parametrize("size", [{"teams": 40}, {"teams": 2, "oceans": 8}], ids=["40 teams", "8 oceans"])
def test_the_back_row_can_read_a_large_classs_debrief_in_a_long_winded_language(browsers, server, size):
    code = create_game(server, years=4, bots="expander", **size)
    with closing(Client(server, f"/host/{code}", key=server.key)) as remote:
        remote.act("start")
        for year in range(1, 5):
            remote.act("advance", year=year)
        projector = browsers.open(f"/projector/{code}?lang=fr", PROJECTOR)
        for step, detail, shown in [(2, 0, "svg"), (3, 0, ".bars"), (4, 0, ".noted"), (4, 1, "svg"), (5, 0, ".bars")]:
            remote.act("show_step", step=step, detail=detail)
            projector.locator(f".debrief:has(.progress .now:text('{step}')) .pictures {shown}").first.wait_for()
            assert unreadable(projector) == []


def test_a_host_sets_the_class_beside_an_earlier_one(browsers, server):
    for ships in (1, 3):
        code = create_game(server, teams=2, years=1, bots=None, fish_price=23)
        with closing(Client(server, f"/host/{code}", key=server.key)) as remote:
            remote.act("start")
            for team in (0, 1):
                remote.act("decide_for", team=team, year=1, sent={"deep": ships, "coast": 0}, order=0)
            remote.wait_for(lambda view: view["debrief"])
            remote.act("show_step", step=5)
    host, projector = browsers.open(server.host_link, LAPTOP), browsers.open(f"/projector/{code}", PROJECTOR)
    host.goto(f"{server.url}/host/{code}")
    button(host, "Compare with earlier classes").press("Enter")
    sees(projector, "The one earlier game of that kind")
    assert unreadable(projector) == []
    audit = Audit()
    audit("earlier classes", projector)
    assert audit.faults == {}
