"""The host chooses the bot `human`, and is told how far it was validated."""

from playwright.sync_api import expect

from tests.support.pages import LAPTOP, button, sees


def test_the_note_comes_with_the_choice_and_the_bots_play(browsers, server):
    host = browsers.open(server.host_link, LAPTOP)
    choice, note = host.get_by_label("Empty teams are played by"), host.get_by_text("validated only there")
    expect(choice).to_have_value("mix")
    expect(note).to_have_count(0)
    choice.select_option("human")
    expect(note).to_be_visible()
    button(host, "Create game").click()
    button(host, "Start the game").click()
    button(host, "End year 1").click()
    sees(host, "Year 2 of")
    button(host, "Edit").first.click()
    expect(note).to_be_visible()
