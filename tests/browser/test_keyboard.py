"""A whole game by keyboard alone, and what a screen reader is told during it."""

import re
from contextlib import closing

from playwright.sync_api import expect

from tests.support.accessibility.alone import overfish, remote_for
from tests.support.accessibility.audit import FRAMES, check
from tests.support.client import Client
from tests.support.pages import LAPTOP, PHONE, button, field, sees

MOST_TABS = 60
# Only what is added to a region that was already there counts as heard.
LISTEN = """() => {
  window.heard = [];
  const note = (news) => news.forEach(({ addedNodes: all }) => all.forEach((line) => heard.push(line.innerText)));
  new MutationObserver(note).observe(document.querySelector("body > [aria-live]"), { childList: true });
}"""
WAY_TO = """(target) => {
  const isBehind = target.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING;
  return target === document.activeElement ? null : isBehind ? "Shift+Tab" : "Tab";
}"""


def has_its_place(page):
    page.evaluate(FRAMES)
    assert check(page, "focus") == []


def reach(control):
    """Tab to it. At each stop on the way, the focus must be in sight."""
    expect(control).to_be_enabled()
    target = control.element_handle()
    for _ in range(MOST_TABS):
        if not (key := target.evaluate(WAY_TO)):
            return control.page.keyboard
        control.page.keyboard.press(key)
        has_its_place(control.page)
    raise AssertionError(f"Tab does not reach {control}")


def press(page, name, key="Enter"):
    reach(button(page, name).first).press(key)


def both_see(host, phone, on_host, on_phone):
    for page, text in ((host, on_host), (phone, on_phone)):
        sees(page, text)
        has_its_place(page)


def create_game(host):
    reach(host.get_by_role("link", name="Host a game")).press("Enter")
    reach(host.get_by_role("radio", name="First game")).press("ArrowRight")
    for name in ("Teams", "Years"):
        reach(host.get_by_role("spinbutton", name=name)).type("2")
    reach(host.get_by_text("Markets, chat, votes")).press("Enter")
    reach(host.get_by_label("Teams can call votes")).press("Space")
    press(host, "Create game")
    host.wait_for_url(re.compile(r"/host/\w+"))
    return host.url.split("/")[-1]


def test_a_host_and_a_player_need_only_a_keyboard(browsers, server):
    host = browsers.open(server.host_link, LAPTOP)
    host.goto(server.url)
    code = create_game(host)
    phone = browsers.open("/", {"viewport": PHONE["viewport"]})
    reach(phone.get_by_label("The code on the big screen")).type(f"{code}\n")
    reach(phone.get_by_label("Your name")).type("First")
    press(phone, "Albatross")
    reach(button(phone, "Pick another team"))  # This is a new page, so the focus starts at its top.
    for page in (host, phone):
        page.evaluate(LISTEN)
    press(host, "Start the game")
    both_see(host, phone, "Year 1 of 2", "sealed bid")
    assert (host.title(), phone.title()) == (
        f"Year 1 of 2 · Host · {code} · Fishbanks",
        "Year 1 of 2 · Albatross · Fishbanks",
    )

    press(phone, "Buy", "Space")
    reach(phone.get_by_label("Highest price").first).type("700")
    press(phone, "Done: send bids")
    both_see(host, phone, "End year 1 now", "Where do your 4 ships go?")

    press(host, "Announce")
    host.keyboard.type("Vote soon\n")
    expect(button(host, "Announce")).to_be_focused()
    press(host, "Set a policy")
    reach(host.get_by_label("Rule for the total catch")).press("ArrowDown")
    press(host, "Put it to a vote")
    expect(button(host, "Set a policy")).to_be_focused()
    press(phone, "Vote now")
    press(phone, "Vote for")
    both_see(host, phone, "vote passed", "vote passed")

    press(phone, re.compile("^Plan"))
    reach(field(phone, "deep")).type("2")
    press(phone, "Send plan")
    both_see(host, phone, "Year 2 of 2", "Year 1: you caught")
    with closing(Client(server, f"/host/{code}", key=server.key)) as remote:
        remote.act("set_timer", seconds=17)  # The form offers none so short.
        phone.wait_for_function("heard.at(-1).includes('seconds left')")
        remote.act("set_timer", seconds=None)
    press(host, "Close the market now")
    press(host, "End year 2 now")
    both_see(host, phone, "Reveal the stock", "How full of fish is the sea now?")

    reach(phone.get_by_role("slider")).press("ArrowLeft")
    press(phone, "Send guess")
    sees(host, "1 guess is in")
    press(host, "Reveal the stock")
    press(host, "Show all years")
    for step in range(2, 6):
        press(host, "Next step")
        both_see(host, phone, "Download the debrief", f"Step {step} of 5")

    heard = [re.sub(r"\d+ seconds", "Some seconds", line) for line in phone.evaluate("heard")]
    heard = [re.sub(r"\$\d+", "a sum", line) for line in heard]
    opens, closes = "The market is open.", "The market has closed. Teams now plan their fishing."
    vote = ["A vote is open.", "The vote passed: 1 for, 0 against.", "The rules have changed."]
    second_year = ["Year 2 of 2", "Last year's profit: a sum", opens, "Some seconds left.", closes, "The game is over"]
    assert heard[:-5] == ["Year 1 of 2", opens, closes, "Host: Vote soon", *vote, *second_year]
    assert len(set(heard[-5:])) == 5, "Each step of the debrief is named."
    assert [line for line in host.evaluate("heard") if line.startswith("Year")] == ["Year 1 of 2", "Year 2 of 2"]


def test_one_key_starts_a_guided_game_alone_which_goes_on_to_its_debrief_and_the_next_game(browsers, server):
    phone = browsers.open("/", {"viewport": PHONE["viewport"], "reduced_motion": "reduce"})
    press(phone, "Own the whole sea")
    sees(phone, "Tap + to send a ship out")
    press(phone, "deep sea: one more")
    sees(phone, "Ships in harbour catch nothing")
    reach(field(phone, "coast")).type("3")
    sees(phone, "All at sea!")
    press(phone, "Send plan")
    sees(phone, "This catch is your only clue")
    reach(phone.get_by_text("The exact books")).press("Enter")
    sees(phone, "Cash now")
    assert not re.search("Place|Ranking", phone.locator("body").inner_text())

    phone.goto(server.url)
    press(phone, "Go on with year 2")
    sees(phone, "Year 2 of 12")
    with remote_for(phone, server) as remote:
        overfish(remote, range(2, 13))
    sees(phone, "Your company lost money")
    press(phone, "Guess, and see the truth")
    sees(phone, "You guessed 50%. The truth:")
    for step in range(2, 6):
        press(phone, "Next step")
        sees(phone, f"Step {step} of 5")
        has_its_place(phone)
    press(phone, "Now play against bots")
    sees(phone, "Year 1 of 10")
