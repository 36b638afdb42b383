"""The host's questions and a game over days, by keyboard, with axe at each stop and no secret in the frames."""

import csv
import io
import re
from contextlib import closing

from playwright.sync_api import expect

from tests.browser.test_keyboard import has_its_place, press, reach
from tests.support.accessibility.audit import Audit
from tests.support.client import Client, create_game
from tests.support.pages import LAPTOP, PHONE, PROJECTOR, button, sees
from tests.web.security.test_secrets import received

LONGEST = "Wir hätten früher aufhören sollen, " * 4


def open_class(browsers, server, host_device=LAPTOP, **settings):
    code = create_game(server, **settings)
    host = browsers.open(server.host_link, host_device)
    host.goto(f"{server.url}/host/{code}")
    return code, host, browsers.open(f"/projector/{code}", PROJECTOR)


def test_a_lessons_questions_before_and_after_and_the_hosts_own(browsers, server):
    (code, host, projector), audit = open_class(browsers, server, teams=3, years=1), Audit(is_quick=True)
    phone = browsers.phone(code, "Ann", "Albatross")
    others = [Client(server, f"/play/{code}") for _ in range(9)]
    for number, other in enumerate(others):
        other.act("join", name=f"Student {number}", team="any")

    press(host, "Ask the class")
    audit("asking", host)
    press(host, "Lesson 1")
    for number, other in enumerate(others):
        other.act("answer_poll", poll=0, answers=[number % 3, 500 + 61 * number, 0, 2])
    sees(projector, "9 of 10 have answered")
    audit("waiting for answers", projector)
    reach(phone.get_by_role("radio", name="It rises")).press("ArrowDown")
    reach(phone.get_by_label("A sea holds")).type("lots\n")
    sees(phone, "Type the number in digits")
    phone.get_by_label("A sea holds").fill("1,150")
    phone.reload()  # What was entered outlives that.
    expect(phone.get_by_role("radio", name="It levels off")).to_be_checked()
    audit("answering", phone)
    press(phone, "Send my answers")
    sees(phone, "You have answered")
    has_its_place(phone)

    button(host, "Start").click()
    expect(phone.locator(".poll-bar")).to_be_hidden()
    press(host, "Ask the class")
    reach(host.get_by_label("Question", exact=True)).type("What <b>now</b>?")
    host.get_by_role("radio", name="a short text").check()
    press(host, "Send to every phone")
    reach(phone.get_by_label("What <b>now</b>?")).type("Unseen words\n")
    for number, other in enumerate(others):
        other.act("answer_poll", poll=1, answers=[f"{number} {LONGEST}"[:140]])
    press(host, "Read the answers")
    for box in host.get_by_role("checkbox", name="Wir hätten").all()[:7]:
        box.check()
    sees(host, "Unseen words")
    audit("screening", host)
    host.keyboard.press("Escape")
    button(host, "Show the answers").first.click()
    expect(projector.locator(".poll-cards li")).to_have_count(6)
    audit("written answers", projector)
    press(host, "Next: 2 of 2")
    expect(projector.locator(".poll-cards li")).to_have_count(1)

    with closing(Client(server, f"/projector/{code}")) as listener:
        button(host, "End year 1").click()
        reach(button(host, "Ask again").last).press("Enter")
        for number, other in enumerate(others):
            other.act("answer_poll", poll=2, answers=[2, 850 + 37 * (number % 4), 1, 2])
        listener.wait_for(lambda view: view["question"] and view["question"]["answered"] == 9)
    others[0].wait_for(lambda view: view["poll"] and view["poll"]["sent"])
    assert 850 in received(others[0])
    assert (received(listener) | received(others[0])).isdisjoint({"Unseen words", 887, 1150})
    button(host, "Show the answers").first.click()
    sees(projector, "among the 9 who answered both times: 3 at first, and 9 now")
    sees(projector, "It does not show why")
    audit("a choice, twice", projector)
    press(host, "Next: 2 of 4")
    sees(projector, "so 850 are left")
    audit("a number, twice", projector)
    audit("the list of questions", host)
    assert dict(audit.faults) == {}

    with host.expect_download() as download:
        host.get_by_role("link", name="A row for each student").click()
    ann, *rest = csv.DictReader(io.StringIO(download.value.path().read_text(encoding="utf-8-sig")))
    assert (ann["name"], len(rest), {"It levels off", "1150", "Unseen words"} - {*ann.values()}) == ("Ann", 9, set())
    for other in others:
        other.close()

    with closing(Client(server, f"/host/{code}", key=server.key)) as remote:
        remote.act("show_poll", poll=2)
        sees(projector, "What the class said")
        second = remote.act("play_again", policy={"ship_cap": 3}).removeprefix("/host/")
    projector.wait_for_url(f"**/projector/{second}")


def test_set_times_are_the_hosts_and_each_phone_reads_them_in_its_own_zone(browsers, server):
    """Tokyo is 9 hours ahead of UTC and Nairobi 3, all year."""
    code, host, projector = open_class(browsers, server, LAPTOP | {"timezone_id": "Asia/Tokyo"}, teams=2, oceans=2)
    phone, audit = browsers.open(f"/play/{code}", PHONE | {"timezone_id": "Africa/Nairobi"}), Audit(is_quick=True)
    phone.get_by_label("Your name").fill("Ann")
    button(phone, "Albatross").tap()
    press(host, "Play over days")
    for day in ("Mon", "Tue", "Wed", "Thu"):
        reach(host.get_by_role("checkbox", name=day)).press("Space")
    audit("set times", host)
    press(host, "Use these times")
    sees(host, re.compile(r"Years end on Fri, at 6:00\sPM \(Asia/Tokyo\)"))
    button(host, "Start").click()
    expect(phone.locator(".deadline time")).to_have_text(re.compile(r"12:00\sPM"))
    for name, page in {"phone": phone, "projector": projector, "host": host}.items():
        audit(f"a deadline on the {name}", page)

    button(host, "Policy").click()
    host.get_by_label("For all 2 oceans").check()
    host.get_by_text("More: closure").click()
    host.get_by_label("Tax on sales").fill("20")
    host.get_by_role("dialog").locator("button.primary").click()
    with closing(Client(server, f"/projector/{code}/2")) as second:
        second.wait_for(lambda view: view["government"] and view["government"]["coming"]["tax"] == 0.2)
    assert dict(audit.faults) == {}
