"""What a phone tells of a plan, a year and the end of a game."""

import pytest
from playwright.sync_api import expect

from tests.support.accessibility.alone import remote_for
from tests.support.client import Client, create_game
from tests.support.pages import button, field, sees


@pytest.fixture
def table(browsers, server):
    """A host and a phone in the first team, in a started game whose other teams the host plays."""
    hosts = []

    def table(**form):
        code = create_game(server, bots=None, **form)
        phone = browsers.phone(code, "Ana", "Albatross")
        sees(phone, "You are in")
        hosts.append(Client(server, f"/host/{code}", key=server.key))
        hosts[-1].act("start")
        return hosts[-1], phone

    yield table
    for host in hosts:
        host.close()


def play(host, year, fleets, **more):
    for team, (deep, coast) in enumerate(fleets):
        host.act("decide_for", team=team, year=year, sent={"deep": deep, "coast": coast}, order=0, **more)


def dollars(text):
    return int(text.replace("$", "").replace(",", ""))


def test_a_repeated_plan_is_forecast_to_earn_what_the_books_say_that_it_earned(table, server):
    host, phone = table(teams=2, start_ships=7)
    forecast, limit = phone.locator(".forecast"), "constant-catch:catch=100"
    field(phone, "deep").fill("4")
    expect(forecast).to_have_text("Profit if the sea is fullSales $2,000 − costs $1,150. +$850")  # 4 × 25 × $20
    expect(phone.locator(".plan-sea [data-zone=deep]")).to_have_count(4)
    expect(phone.locator(".plan-sea [data-zone=harbour]")).to_have_count(3)
    phone.evaluate("scrollTo(0, 0)")
    last_control, dock = field(phone, "order").bounding_box(), phone.locator(".dock").bounding_box()
    assert last_control["y"] + last_control["height"] <= dock["y"]
    expect(button(phone, "Send plan")).to_be_in_viewport(ratio=1)

    cases = [
        ({}, (4, 0), "last year's catch"),
        ({"tax": 0.25}, (4, 2), "tax $"),
        ({"rule": limit, "allocation": "individual", "tax": 0.25}, (4, 2), "Cut to your quota"),
        ({"rule": limit, "allocation": "race"}, (4, 2), "Cut short by the race"),
        ({"rule": limit, "allocation": "individual", "tax": 0.25, "inspection": 0}, (4, 2), "Before any fine"),
    ]
    with remote_for(phone, server) as same:
        for year, (policy, own, words) in enumerate(cases, 1):
            host.act("host_choose", policy=policy)
            play(host, year, [own, (2, 0)], poach="inspection" in policy)
            books = same.wait_for(lambda view, year=year: view["year"] > year)["team"]["books"]
            sees(phone, f"Year {year}: you caught")
            phone.get_by_role("navigation").get_by_text("Plan").click()
            if "inspection" in policy:
                phone.get_by_label("Break the rules").check()
            expect(forecast).to_contain_text(words)
            earned = (books["sales"] - books["costs"] - books["tax"]) / 100
            assert dollars(forecast.locator("strong").inner_text()) == pytest.approx(earned, abs=0.6), policy
            if year == 1:
                sees(phone, "Untried: about 15 fish?")
                field(phone, "coast").fill("1")
                expect(forecast).to_contain_text("if the untried area is full")


def test_a_good_year_and_a_bad_one_are_told_apart_and_each_place_has_its_ending(table):
    """With no weather, a ship in the full deep sea clears 25 × $20 − $250, and one in harbour costs $50."""
    host, phone = table(teams=5, years=3, weather_sd=0, start_cash=750)
    news, changes = phone.locator(".year-news"), phone.locator(".changes")
    play(host, 1, [(3, 0), (2, 0), (2, 0), (1, 0), (0, 0)])
    expect(news).to_contain_text("Profit+$750")
    expect(changes).to_contain_text("Place 1 of 5")
    expect(phone.get_by_role("row", name="Cash now")).to_be_hidden()
    light = news.evaluate("(card) => getComputedStyle(card).backgroundColor")

    host.act("host_choose", policy={"rule": "constant-catch:catch=0"})
    play(host, 2, [(3, 0), (0, 0), (0, 0), (0, 0), (0, 0)])
    expect(news).to_contain_text("The nets came up almost emptyLoss-$735Year before: +$750")  # 2% on the other $750
    expect(changes).to_contain_text("Place 4 of 5 ▼Down 3 places")
    expect(news).not_to_have_css("background-color", light)

    host.act("rewind", year=2)
    host.act("end_early")
    endings = {0: "You won!", 1: "On the podium!Joint place 2 of 5", 3: "In the thick", 4: "The last ship home"}
    for team, words in endings.items():
        host.act("move_player", player=0, team=team)
        expect(phone.locator(".own-ending")).to_contain_text(words)
    host.act("rewind", year=1)
    host.act("pause", paused=False)
    play(host, 1, [(1, 0), (0, 0), (0, 0), (0, 0), (1, 0)])
    host.act("end_early")
    sees(phone, "You share the win!")
    host.act("reveal", year=0)
    expect(phone.locator(".own-truth")).to_contain_text("At the start 15 ships in all82% full")  # 3700 / 4500
