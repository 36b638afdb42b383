"""A student manager who must estimate, and the lab's page for one."""

import re

from playwright.sync_api import expect

from tests.support.accessibility.audit import Audit
from tests.support.accessibility.reading import worked_out
from tests.support.pages import LAPTOP, button, sees, send_plan


def test_the_host_chooses_it_and_the_manager_sees_estimates_with_their_ranges(browsers):
    host = browsers.open(browsers.server.host_link, LAPTOP)
    choice = host.get_by_label("The manager must estimate")
    host.locator("summary").first.wait_for()
    expect(choice).to_have_count(0)  # A first game has no manager.
    host.goto(f"{browsers.server.url}/host?preset=govern&teams=3&years=2&fitted=true")
    expect(choice).to_be_checked()
    button(host, "Create game").click()
    host.wait_for_url(re.compile(r"/host/\w+"))
    code = host.url.split("/")[-1]
    manager, team = browsers.phone(code, "First", "Be the manager"), browsers.phone(code, "Second", "Albatross")
    button(host, "Start the game").click()
    send_plan(team, deep=2)

    sees(manager, "Year 2: about")
    sees(manager, "20 years of old records")
    cells = manager.locator(".stock-fit tbody tr").first.locator("td").all_inner_texts()
    msy, low, high = (int(number.replace(",", "")) for number in re.findall(r"[\d,]+", " ".join(cells)))
    assert low < msy < high
    audit = Audit()
    audit("manager who must estimate", manager)
    assert dict(audit.faults) == {}

    button(manager, "Choose the policy").tap()
    manager.get_by_label("Rule for the total catch").select_option("constant-catch")
    sees(manager, "The model estimates about")
    allowed = re.search(r"Total catch: ([\d,]+)", manager.locator(".advice").inner_text())[1]
    assert msy - int(allowed.replace(",", "")) in (0, 1)  # A total catch is rounded down.


def test_the_lab_offers_it(browsers):
    page = worked_out(browsers.open("/lab/rules?step=measure&futures=20&years=10", LAPTOP))
    page.get_by_label("K, MSY and Fmsy are").select_option("fitted")
    expect(page.get_by_text("With estimates in place of the truth, it lands").first).to_be_visible(timeout=180_000)
    sees(page, "Failed fits")
