"""The player of the lab's page for agents. The Mesa model's own tables say what each year must show."""

from playwright.sync_api import expect

from tests.support.lab_sheets import section_at
from tests.support.pages import PHONE, button, fits_its_width, sees


def test_a_student_steps_through_the_years_and_then_looks_at_the_boats(browsers):
    tables = section_at("agents", "years=4", "run").tables
    page = browsers.open("/lab/agents?years=4", PHONE)
    sees(page, "The average company ends", timeout=90_000)
    page.goto(f"{page.url}&year=0")
    sees(page, "No ship has sailed yet")
    button(page, "To the end").tap()
    sees(page, "The average company ends")
    button(page, "Back").tap()
    button(page, "Back").tap()
    button(page, "Next year").tap()
    sees(page, "Year 3 of 4")
    teams = tables["teams"].query("year == 3")
    expect(page.locator(".sea .boat")).to_have_count(int(teams[["sent_deep", "sent_coast", "harbour"]].sum(axis=None)))
    expect(page.get_by_role("row", name="= stock after")).to_contain_text(f"{tables['equation']['stock'][3]:,.0f}")
    first = teams.iloc[0]
    expect(page.get_by_role("row", name="1 expander")).to_contain_text(f"${first['assets']:,.0f}")
    button(page, "1 expander").tap()
    expect(page.locator(".sea .boat.mine")).to_have_count(int(first["sent_deep"] + first["sent_coast"]))
    assert fits_its_width(page)

    page.get_by_role("slider", name="Year", exact=True).press("Home")
    sees(page, "No ship has sailed yet")
    button(page, "Play").tap()
    sees(page, "Year 1 of 4")
    button(page, "Pause").tap()
    with page.expect_download() as download:
        page.get_by_role("link", name="Scenario file").first.tap()
    assert 'growth = "gompertz"' in download.value.path().read_text()

    button(page, "Open-access boats").tap()
    expect(page.locator(".agents-ocean")).to_have_count(0)
    expect(page.get_by_text("dA/dt")).to_be_visible(timeout=120_000)  # A fresh copy compiles the stepper.
    button(page, "Back").tap()
    sees(page, "Year 59 of 60")
