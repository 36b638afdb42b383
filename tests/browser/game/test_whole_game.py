import pandas as pd
from playwright.sync_api import expect

from tests.support.pages import PROJECTOR, button, field, fits_its_width, sees, send_plan


def test_a_class_plays_through_a_kill_of_the_server_to_the_reveal(browsers, server):
    host, code = browsers.host(Weather=0)
    sees(host, "Phones cannot join")
    projector = browsers.open(f"/projector/{code}", PROJECTOR)
    sees(projector, code)
    first, mate, rival = phones = [
        browsers.phone(code, name, team)
        for name, team in [("First", "Albatross"), ("Mate", "Albatross"), ("Rival", "Barracuda")]
    ]
    sees(projector, "First, Mate")
    sees(projector, "3 players have joined")
    sees(first, "How to play")
    button(host, "Start the game").click()

    # Year 1, by thumb. The sums are those of the first worked year in docs/teach/rules.md.
    for label in ["deep sea", "deep sea", "coast", "New ships"]:
        button(first, f"{label}: one more").tap()
    expect(first.locator(".forecast")).to_contain_text("Sales $1,300 − costs $650. +$650")
    expect(button(first, "Send plan")).to_be_in_viewport(ratio=1)
    button(first, "Send plan").tap()
    sees(mate, "Sent by First")
    expect(field(mate, "deep")).to_have_value("2")
    sees(projector, "5 of 6 teams ready")
    send_plan(rival, deep=3)
    mate.get_by_text("The exact books").tap()
    expect(mate.get_by_role("row", name="Cash now")).to_contain_text("$947.50")
    expect(mate.locator(".plot svg")).to_have_count(3)
    assert all(map(fits_its_width, phones))

    # Year 2: one plan is sent and one is half made when the server dies.
    for phone in phones:
        button(phone, "Plan year 2").tap()
    send_plan(mate, deep=3, coast=1, order=2)
    sees(first, "Sent by Mate")
    field(rival, "order").fill("2")
    server.kill()
    pages = [host, projector, *phones]
    for page in pages:
        sees(page, "Reconnecting")
    server.start()
    for page in pages:
        expect(page.locator("#offline")).to_be_hidden()
        sees(page, "Year 2 of 10")
    sees(first, "Sent by Mate")
    expect(field(first, "deep")).to_have_value("3")
    expect(field(rival, "order")).to_have_value("2")
    sees(projector, "5 of 6 teams ready")

    sees(rival, "It counts if the year ends first")
    button(host, "End year 2").dblclick(delay=120)
    sees(rival, "that plan was played as it stood")
    for year in range(3, 11):
        for phone in (first, rival):
            button(phone, f"Plan year {year}").tap()
            if year < 10:
                button(phone, "New ships: one more").tap()
            send_plan(phone)

    sees(projector, "Final ranking")
    expect(first.locator(".own-ending")).to_contain_text("of 6, with")
    expect(projector.locator(".fish")).to_have_count(0)
    button(host, "Reveal the stock").click()
    sees(projector, "At the start, the sea was 82% full")  # (2500 + 1200) / 4500
    button(host, "Next year").click()
    sees(projector, "After year 1,")
    button(host, "Show all years").click()
    sees(projector, "After year 10,")
    expect(projector.locator(".plot svg")).to_have_count(3)

    with host.expect_download() as download:
        host.get_by_role("link", name="Results (CSV)").click()
    table = pd.read_csv(download.value.path())
    assert len(table) == 10 * 6
    assert table.loc[6, ["year", "name", "sent_deep", "ordered"]].tolist() == [2, "Albatross", 3, 2]
    last = table.iloc[-1]
    share = (last["next_stock_deep"] + last["next_stock_coast"]) / 4500
    sees(projector, f"{max(share, 0.01):.0%} full")
    assert all(server.key not in page.url + page.content() for page in (host, projector))
