"""A student plays the experiment. The Mesa model, called directly, says what the page must show."""

from playwright.sync_api import expect

from fishbanks.fishery.experiment.model import play_with_bots
from tests.support.pages import PHONE, button, fits_its_width, sees


def test_a_student_plays_by_touch_and_by_keyboard_and_then_sees_the_people(browsers):
    page = browsers.open("/lab/people", PHONE)
    sees(page, "Round 1 of 40: 600 fish", timeout=90_000)
    button(page, "One point more").tap()
    sees(page, f"That earns {24 + 4 * 26} points")
    page.get_by_role("button", name="Fish", exact=True).tap()
    sees(page, f"Round 2 of 40: {play_with_bots([26], 0)[-1].next_stock:.0f} fish")
    page.get_by_role("slider").press("End")
    page.get_by_role("slider").press("Enter")
    sees(page, "Round 3 of 40")
    page.wait_for_url("**/people?efforts=26,50")
    page.reload()
    for start in range(3, 41, 5):
        sees(page, f"Round {start} of 40")
        expect(page.get_by_text("real groups")).to_have_count(0)
        button(page, f"Fish {min(5, 41 - start)} rounds").press("Enter")
    points = sum(one.profits[0] for one in play_with_bots([26] + [50] * 39, 0))
    sees(page, f"You earned {points:,} points")
    sees(page, "half of real groups")
    assert fits_its_width(page)

    expect(button(page, "Play them again")).to_be_focused()
    button(page, "Play three others").tap()
    sees(page, "Round 1 of 40")
    expect(page.get_by_role("slider")).to_be_focused()
    page.wait_for_url("**/people?seed=1")
