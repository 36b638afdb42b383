"""A whole game and its debrief, in Firefox and in WebKit."""

from contextlib import closing

from tests.support.client import Client

STEPS = ("What grows back", "Inequality was", "you were heading for", "Which rule would you agree on")


def test_a_game_and_its_debrief_with_no_text_over_other_text(open_window, server):
    host = open_window(server.host_link, 1366, 768)
    host.fill("Teams", 12)
    host.fill("Years", 5)
    host.sees("This computer")
    host.press("Create game")
    host.sees("0 players have joined")
    code = host.driver.current_url.split("/")[-1]
    projector, phone = (
        open_window(f"{server.url}/projector/{code}", 1920, 1080),
        open_window(server.url, 360, 640),
    )
    phone.sees("Join your class")
    phone.fill("The code on the big screen", code)
    phone.press("Join")
    phone.fill("Your name", "Ana")
    phone.sees("Or pick your team")
    phone.press("Albatross")
    phone.sees("You are in, Ana")
    projector.sees("1 player has joined")
    host.press("Start the game")

    for year in range(1, 6):
        phone.fill("Ships to the deep sea", 3 - year % 2)
        if year == 2:
            with closing(Client(server, f"/host/{code}", key=server.key)) as remote:
                remote.act("host_propose", policy={"rule": "ices", "allocation": "individual"})
            projector.sees("Vote now")
            phone.press("Vote now")
            phone.sees("for each team")
            phone.press("Vote against")
            projector.sees("vote failed")
            phone.press("Plan")
        phone.sees("Not sent yet")
        phone.press("Send plan")
        if year < 5:
            phone.sees(f"Year {year}: you caught")
            projector.sees(f"Year {year + 1} of 5")
            phone.press(f"Plan year {year + 1}")

    phone.press("Send guess")
    projector.sees("1 guess is in")
    host.press("Reveal the stock")
    projector.sees("At the start")
    host.press("Show all years")
    projector.sees("After year 5")
    assert projector.driver.execute_script("return document.querySelectorAll('.plot svg').length") == 3
    for text in STEPS:
        host.press("Next step")
        projector.sees(text)
        host.sees(text)
        phone.sees("The story of Albatross")

    projector.driver.execute_script("document.querySelector('.to-discuss').style = 'position: absolute; top: 4em'")
    assert projector.overlaps(), "The check must be able to fail."
