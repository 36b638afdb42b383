"""The things that go wrong in a room, and the host's remedies."""

from playwright.sync_api import expect

from tests.support.pages import LAPTOP, PHONE, button, field, sees, send_plan


def test_the_host_renames_moves_removes_readmits_and_decides(browsers):
    host, code = browsers.host(Teams=2)
    phone = browsers.phone(code, "Student", "Albatross")
    button(host, "Add a team").click()
    sees(host, "Cormorant")
    button(host, "Start the game").click()

    button(host, "Student").click()
    host.get_by_role("textbox", name="Name").fill("Renamed")
    host.get_by_role("combobox", name="Team").select_option(label="Barracuda")
    button(host, "Save").click()
    expect(phone.get_by_role("heading", level=1)).to_have_text("Barracuda")
    button(host, "Renamed").click()
    button(host, "Remove from the game").click()
    sees(phone, "You are out of the game")
    button(host, "Renamed").click()
    button(host, "Readmit").click()
    sees(phone, "Where do your 3 ships go?")

    button(host, "Pause").click()
    sees(phone, "Paused")
    button(host, "Enter plan").nth(1).click()
    send_plan(host, coast=3)
    sees(phone, "Entered by the host")
    button(host, "Resume").click()
    sees(phone, "Year 2 of 10")

    late = browsers.phone(code, "Latecomer", "Barracuda")
    sees(late, "Waiting to be let in")
    button(phone, "Let in").tap()
    sees(late, "Year 2 of 10")

    expect(host.get_by_text("The last year is")).to_be_hidden()
    button(host, "End the game early").click()
    host.get_by_role("dialog").get_by_role("button", name="End the game").click()
    sees(late, "The game is over")


def test_a_phone_gets_its_seat_back_after_a_reload_and_after_losing_the_network(browsers):
    host, code = browsers.host()
    phone = browsers.phone(code, "Student", "Albatross")
    sees(phone, "You are in")
    host.get_by_label("Time for each year").select_option(label="2 minutes")
    button(host, "Start the game").click()
    phone.reload()
    expect(phone.get_by_role("timer")).to_contain_text("1:5")

    phone.context.set_offline(True)
    sees(phone, "Reconnecting")
    button(host, "End year 1").click()
    sees(host, "Year 2 of 10")
    phone.context.set_offline(False)
    sees(phone, "Year 2 of 10")
    button(phone, "Plan year 2").tap()
    send_plan(phone, deep=1)
    sees(host, "Year 3 of 10")


def test_bad_input_gets_a_message(browsers):
    stranger = browsers.open("/host?key=wrong", LAPTOP)
    sees(stranger, "This page is for the host")
    stranger.get_by_role("link", name="Go to the home page").click()
    stranger.get_by_label("The code").fill("nope")
    button(stranger, "Join").click()
    sees(stranger, "No game has that code")

    games = browsers.open(browsers.server.host_link, LAPTOP)
    games.get_by_role("spinbutton", name="Teams").fill("2.5")
    button(games, "Create game").click()
    sees(games, "Teams must be a whole number from 1 to 40.")

    host, code = browsers.host()
    phone = browsers.open("/", PHONE)
    phone.get_by_label("The code").fill(f" {code.lower()}")
    button(phone, "Join").tap()
    button(phone, "Albatross").tap()
    sees(phone, "Type a name")
    phone.get_by_label("Your name").fill("Student")
    button(phone, "Albatross").tap()
    sees(phone, "You are in")
    button(host, "Start the game").click()
    for typed in ["-1", "1.5", "", "99999999999", "4"]:
        field(phone, "deep").fill(typed)
        sees(phone, "Ships to the deep sea must be a whole number from 0 to 3.")
        expect(button(phone, "Send plan")).to_be_disabled()


def double_tap(page, control):
    """Two taps in one place, as a phone that does not count taps reports them."""
    expect(control).to_be_enabled()
    box = control.bounding_box()
    for _ in range(2):
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        page.wait_for_timeout(150)


def test_a_double_tap_acts_once(browsers):
    host, code = browsers.host(Teams=3)
    button(host, "Remove last team").dblclick(delay=100)
    phone = browsers.phone(code, "Student", "Barracuda")
    sees(phone, "You are in")
    button(host, "Start the game").click()
    send_plan(phone, deep=3)
    double_tap(phone, button(phone, "Plan year 2"))
    expect(button(phone, "Send plan")).to_be_enabled()
    sees(host, "Year 2 of 10")

    friend = browsers.phone(code, "Friend", "Barracuda")
    sees(friend, "Waiting to be let in")
    spy = browsers.phone(code, "Spy", "Barracuda")
    sees(host, "Spy asks to join")
    double_tap(phone, button(phone, "Let in"))
    sees(friend, "Year 2 of 10")
    sees(phone, "Spy asks to join")
    sees(spy, "Waiting to be let in")


def test_a_plan_sent_while_the_server_is_down_arrives_when_it_is_back(browsers, server):
    host, code = browsers.host()
    phone = browsers.phone(code, "Student", "Albatross")
    sees(phone, "You are in")
    button(host, "Start the game").click()
    field(phone, "deep").fill("2")
    server.kill()
    button(phone, "Send plan").tap()
    sees(phone, "Reconnecting")
    server.start()
    phone.get_by_text("The exact books").tap()
    expect(phone.get_by_role("row", name="Deep sea 2 ")).to_be_visible()
    sees(host, "Year 2 of 10")
