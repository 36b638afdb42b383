"""What a phone has entered and not sent, and a phone that is not there."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.client import Client, create_game
from tests.support.pages import LAPTOP, PROJECTOR, button, field, sees, send_plan


@pytest.fixture
def room(browsers, server):
    """Ana and Ben share a team, and a light client holds the year open in another."""

    def start(**form):
        code = create_game(server, teams=3, weather_sd=0, **form)
        phones = [browsers.phone(code, name, "Albatross") for name in ("Ana", "Ben")]
        for phone in phones:
            sees(phone, "You are in")
        pages.extend([Client(server, f"/host/{code}", key=server.key), Client(server, f"/play/{code}")])
        pages[1].act("join", name="Cy", team=1)
        pages[0].act("start")
        return code, *pages, *phones

    pages = []
    yield start
    for page in pages:
        page.close()


def test_a_draft_is_played_and_a_team_mates_send_leaves_typing_alone(browsers, server, room):
    code, host, rival, ana, ben = room(years=3)
    field(ana, "deep").fill("2")
    sees(ana, "It counts if the year ends first")
    send_plan(ben, coast=3)
    sees(ana, "Ben sent: Deep sea 0 · Coast 3 · New ships 0")
    ana.reload()
    sees(ana, "These changes count only once they are sent")
    expect(field(ana, "deep")).to_have_value("2")
    field(ana, "coast").fill("1")
    sees(ben, "Ana is changing the plan")
    field(ana, "order").fill("99")
    host.act("advance", year=1)
    for phone in (ana, ben):
        sees(phone, "before Ana's last changes were sent")
        sees(phone, "you caught 65 fish")  # 2 × 25 + 15
        button(phone, "Plan year 2").tap()

    field(ana, "deep").fill("1")
    send_plan(ben, deep=0)
    button(ana, "Use that").tap()
    expect(field(ana, "deep")).to_have_value("0")
    field(ana, "deep").fill("2")
    button(ben, "Keep the sent plan").tap()
    sees(ana, "These changes count only once they are sent")
    for tab in ("Ranking", "Plan"):  # That must not bring the overruled edit back.
        ana.get_by_role("navigation").get_by_role("button", name=tab).tap()

    laptop = browsers.open(server.host_link, LAPTOP)
    laptop.goto(f"{server.url}/host/{code}")
    sees(laptop, "Deciding")
    rival.close()
    sees(laptop, "Barracuda is away")
    expect(laptop.get_by_text("Deciding")).to_have_count(0)

    host.act("advance", year=2)
    sees(ana, "you caught 15 fish")
    button(ana, "Plan year 3").tap()
    sees(ana, "a new ship would never sail")
    expect(field(ana, "order")).to_have_count(0)

    ana.goto(server.url)
    ana.get_by_role("link", name=f"Back to game {code}").tap()
    sees(ana, "Year 3 of 3")


def test_unsent_bids_count_and_too_much_quota_is_warned_of(browsers, server, room):
    code, host, rival, ana, ben = room(markets=True, votes=True, bots="steward")
    projector = browsers.open(f"/projector/{code}", PROJECTOR)
    host.act("host_propose", policy={"rule": "constant-catch:catch=180", "allocation": "tradable"})
    button(ana, "Vote now").tap()
    sees(ana, "180 fish in all: 60 fish for each team")
    sees(projector, "180 fish in all")
    expect(projector.locator(".harbour-view")).to_be_in_viewport()
    button(ana, "Vote for").tap()
    with closing(Client(server, f"/play/{code}", device=rival.device)) as voter:
        voter.act("vote", vote=voter.view["government"]["vote"]["id"], is_for=True)

    quota = ben.get_by_role("group", name="Quota of fish")
    quota.get_by_text("Buy", exact=True).tap()
    quota.get_by_label("How many fish", exact=True).fill("16")
    sees(ben, "quota for 76, but 3 ships can catch only about 75 fish")  # 3 × 25
    quota.get_by_label("How many fish", exact=True).fill("15")
    expect(ben.get_by_text("would be wasted")).to_have_count(0)
    host.wait_for(lambda view: view["government"]["allowed"])
    rival.act("bid", year=1, bids=[{"good": "fish", "side": "sell", "amount": 60, "price": 0}])
    ben.wait_for_timeout(600)  # Edits go out a quarter of a second apart.
    host.act("close_markets", year=1)
    sees(ben, "before Ben's last changes were sent")
    sees(ben, "You bought quota for 15 fish")
