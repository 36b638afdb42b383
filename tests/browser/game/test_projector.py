"""The projector's scenes, its sound, and its text in a large hall."""

import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.accessibility.audit import Audit
from tests.support.back_row import unreadable
from tests.support.client import Client, create_game
from tests.support.pages import LAPTOP, PROJECTOR, button, sees

# Small, since the tests' browser draws without a graphics card.
MOVING = {"viewport": {"width": 640, "height": 360}, "reduced_motion": "no-preference"}
COUNT_SOUNDS = """window.sounds = 0;
const start = AudioScheduledSourceNode.prototype.start;
AudioScheduledSourceNode.prototype.start = function (at) { window.sounds++; start.call(this, at); };"""
FINISH = "document.getAnimations().forEach((animation) => animation.finish())"
HULLS = "(ships) => ships.map((ship) => [ship.style.cssText, ship.querySelector('.ship').getAttribute('color')])"
RULES = {"rule": "ices", "allocation": "tradable", "inspection": 0.5, "tax": 0.1, "ship_cap": 9}
# The test itself rings the timer that turns the pages.
HOLD_PAGE_TIMER = """const every = setInterval;
window.setInterval = (turn, ms) => (ms === 7000 ? void (window.turnPage = turn) : every(turn, ms));"""


def remote(server, code):
    return closing(Client(server, f"/host/{code}", key=server.key))


def with_time_stopped(page):
    """A scene then lasts until it is finished or skipped."""
    page.locator("h1").wait_for()
    browser = page.context.new_cdp_session(page)
    browser.send("Animation.enable")
    browser.send("Animation.setPlaybackRate", {"playbackRate": 0})
    return page


def shows(page, scene, heading):
    expect(
        page.locator(f".projector[data-scene={scene}] h1" if scene else ".projector:not([data-scene]) h1")
    ).to_have_text(re.compile(heading))


def test_a_scene_plays_once_for_each_year_and_can_be_skipped(browsers, server):
    code = create_game(server, years=4, teams=3)
    host = browsers.open(server.host_link, LAPTOP)
    host.goto(f"{server.url}/host/{code}")
    page = with_time_stopped(browsers.open(f"/projector/{code}", MOVING))
    with remote(server, code) as game:
        game.act("start")
        game.act("pause", paused=True)
        game.act("announce", text="Wrong room")
        sees(page, "Wrong room")
        button(host, "Withdraw").click()
        expect(page.locator(".proclamation")).to_have_count(0)
        game.act("advance", year=1)
        shows(page, "year", "Year 1")
        expect(page.locator(".sailing .vessel")).to_have_count(9)
        expect(page.locator(".story")).to_have_css("opacity", "0")
        page.evaluate("document.getAnimations().forEach((animation) => (animation.currentTime = 4000))")
        game.act("advance", year=2)  # The next year's scene starts from its beginning.
        shows(page, "year", "Year 2")
        expect(page.locator(".story")).to_have_css("opacity", "0")
        button(host, "Skip the animation").click()
        shows(page, None, "Year 3")
        expect(page.locator(".story")).to_have_css("opacity", "1")
        assert page.evaluate("document.getAnimations().length") == 0

        game.act("advance", year=3)
        shows(page, "year", "Year 3")
        game.act("rewind", year=3)
        shows(page, None, "Year 3")
        for skip in (lambda: page.keyboard.press("Space"), lambda: page.mouse.click(300, 200), page.reload):
            game.act("advance", year=3)
            shows(page, "year", "Year 3")
            skip()
            shows(page, None, "Year 4")
            expect(page.locator(".story")).to_contain_text("Year 3")
            game.act("rewind", year=3)
            shows(page, None, "Year 3")

        with_time_stopped(page)
        game.act("advance", year=3)
        game.act("advance", year=4)
        shows(page, "year", "Year 4")
        page.evaluate(FINISH)
        shows(page, "podium", "The game is over")
        expect(page.locator(".fish")).to_have_count(0)
        game.act("reveal", year=0)
        shows(page, "reveal", "At the start")
        page.evaluate(FINISH)
        shows(page, None, "At the start")
        # The coast starts at 0.8 of its capacity, and a full school there is 36 fish.
        expect(page.locator(".fish.coast:not(.gone)")).to_have_count(round(0.8 * 36))


def test_the_ships_do_not_show_which_team_fished_where(browsers, server):
    code = create_game(server, teams=2, bots=None)
    page, fleets = browsers.open(f"/projector/{code}", {**PROJECTOR, "viewport": MOVING["viewport"]}), []
    with remote(server, code) as game:
        game.act("start")
        game.act("pause", paused=True)
        for far in (0, 1):
            for team in (0, 1):
                sent = {"deep": 3 * (team == far), "coast": 3 * (team != far)}
                game.act("decide_for", year=1, team=team, sent=sent, order=0)
            game.act("advance", year=1)
            shows(page, None, "Year 2")
            fleets.append(page.locator(".vessel").evaluate_all(HULLS))
            game.act("rewind", year=1)
            shows(page, None, "Year 1")
        assert fleets[0] == fleets[1]
        assert len({colour for _, colour in fleets[0]}) == 2

        for team in (0, 1):
            game.act("decide_for", year=1, team=team, sent={"deep": 0, "coast": 0}, order=0)
        game.act("advance", year=1)
        game.act("end_early")  # Both teams are level, so they share the only step.
        expect(page.locator(".podium li")).to_have_text([re.compile(r"Albatross\s*Barracuda\s*1\s*\$")])


def test_sound_is_off_until_it_is_switched_on(browsers, server):
    code = create_game(server, teams=2)
    page = browsers.open(f"/projector/{code}", {**PROJECTOR, "viewport": MOVING["viewport"]})
    page.evaluate(f"() => {{ {COUNT_SOUNDS} }}")
    with remote(server, code) as game:
        game.act("start")
        game.act("pause", paused=True)
        shows(page, None, "Year 1")
        heard = []
        for year in (1, 2, 3):
            page.evaluate("window.sounds = 0")
            game.act("advance", year=year)
            shows(page, None, f"Year {year + 1}")
            heard.append(page.evaluate("window.sounds") > 0)
            button(page, "Sound").press("Enter")
        assert heard == [False, True, False]


def read_every_page(page):
    """The faults on all the pages, and the names that they showed."""
    faults, names = [], set()
    assert page.locator(".projector-switches button").count() == 1 + bool(page.locator("[data-paged]").count())
    for _ in range(max(page.locator(".dots").evaluate_all("(all) => all.map((dots) => dots.children.length)") or [1])):
        faults += unreadable(page)
        names |= set(page.locator(".pages bdi").filter(visible=True).all_inner_texts())
        page.evaluate("turnPage()")
    return faults, names


def pages_can_be_held_and_turned_by_hand(page):
    ranking = page.locator(".league")
    shown = ranking.inner_text()
    button(page, "Stop the pages turning").press("Enter")
    page.evaluate("turnPage()")
    assert ranking.inner_text() == shown
    page.keyboard.press("ArrowRight")
    assert ranking.inner_text() != shown
    button(page, "Stop the pages turning").press("Enter")


@pytest.mark.parametrize(("oceans", "teams", "language"), [(1, 40, "en"), (1, 20, "fr"), (8, 12, "fr"), (4, 9, "en")])
def test_the_back_row_can_read_a_large_game(browsers, server, oceans, teams, language):
    code = create_game(server, oceans=oceans, teams=teams, years=2, preset="govern", markets=True, language=language)
    page = browsers.open(f"/projector/{code}", {**PROJECTOR, "locale": language})
    page.add_init_script(HOLD_PAGE_TIMER)
    page.reload()
    audit = Audit()
    with remote(server, code) as game:
        game.act("rename_team", team=0, name="W" * 24)
        everyone = {
            name
            for ocean in game.wait_for(lambda view: "W" * 24 in view["names"])["seating"]
            for name in ocean["names"]
        }
        sees(page, "W" * 24)
        faults, names = read_every_page(page)
        assert (faults, everyone - names) == ([], set())  # The manager's seat is listed too.
        game.act("host_choose", policy=RULES)
        game.act("start")
        game.act("pause", paused=True)
        game.act("advance", year=1)
        game.act("host_propose", policy={**RULES, "buy_back": 100})
        game.act("announce", text="Two minutes more, and then we look at the results. " * 5)
        page.locator(".proclamation").wait_for()
        assert read_every_page(page) == ([], everyone)
        if teams == 40:
            pages_can_be_held_and_turned_by_hand(page)
        game.act("advance", year=2)
        page.locator(".podium").wait_for()
        assert read_every_page(page)[0] == []
        if oceans == 8:
            audit("podium", page)
        game.act("reveal", year=2)
        page.locator(".plot svg").first.wait_for()
        assert read_every_page(page)[0] == []
        if oceans == 8:
            audit("reveal", page)
    assert dict(audit.faults) == {}
