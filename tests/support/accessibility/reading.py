"""The lab, the lessons and the saved reports."""

import fishbanks
from tests.support.lessons import NAMES
from tests.support.pages import LAPTOP, PHONE, button

LAB_PAGES = ("stock", "rules", "species", "agents", "grounds", "people", "ages", "papers")
SLOW_MS = 180_000  # A first run compiles.


def worked_out(page):
    page.wait_for_timeout(200)
    page.locator(".lab-take").first.wait_for(timeout=SLOW_MS)
    page.locator("[aria-busy=true]").first.wait_for(state="detached", timeout=SLOW_MS)
    return page


def tour_lab(audit, browsers):
    page = browsers.open("/lab/stock", LAPTOP)
    audit("lab: stock", worked_out(page))
    audit("lab: the map on a phone", worked_out(browsers.open("/lab/grounds", PHONE)))
    if audit.is_quick:
        return
    button(page, "Share this page").click()
    page.get_by_role("dialog").wait_for()
    audit("lab: sharing", page)
    page.goto(f"{browsers.server.url}/lab/stock?K=-3&colour=red")
    page.get_by_role("alert").first.wait_for()
    audit("lab: a bad link", page)
    for name in LAB_PAGES[1:]:
        page.goto(f"{browsers.server.url}/lab/{name}")
        tabs = worked_out(page).locator(".lab-tabs button")
        for place in range(max(1, tabs.count())):
            if place:
                tabs.nth(place).click()
            audit(f"lab: {name}, tab {place + 1}", worked_out(page))
    page.goto(f"{browsers.server.url}/lab/rules?rule=points")
    audit("lab: drawing a rule", worked_out(page))
    button(page, "Fit a stock to data").click()
    button(page, "Use the simulated example").click()
    button(page, "Use this fit").wait_for(timeout=SLOW_MS)
    audit("lab: the fit", page)
    page.get_by_role("checkbox", name="process error").check()
    page.get_by_text("Priors: what you know").click()
    page.get_by_text("The priors", exact=True).wait_for(timeout=SLOW_MS)
    audit("lab: the fit with process error", page)
    phone = worked_out(browsers.open("/lab/rules?step=compare", PHONE))
    audit("lab on a phone", phone)
    button(phone, "All settings").click()
    audit("lab on a phone, with its settings", phone)


def tour_lessons(audit, browsers):
    page = browsers.open(browsers.server.host_link, LAPTOP)
    usual = [f"/{NAMES[0]}/{part}" for part in ("sheet?lang=zh", "slides#3", "cards")]
    others = [
        "",
        f"/{NAMES[0]}/notes-slides",
        *(f"/{name}{part}" for name in NAMES for part in ("", "/sheet", "/notes")),
    ]
    for path in [*usual, *others]:
        if not audit.is_quick or path in usual:
            assert page.goto(f"{browsers.server.url}/lessons{path}").ok
            audit(f"lessons{path}", page)


def tour_debrief_file(audit, host, code):
    """`host` is the host's page of a game that is over."""
    saved = host.request.get(host.url.replace(code, f"{code}/debrief.html")).text()
    reader = host.context.new_page()
    reader.set_content(saved)
    audit("saved debrief", reader)


def tour_reports(audit, browsers, folder):
    fishbanks.compare("managed", ["ices", "constant-effort"], replicates=50, out=folder / "compare")
    fishbanks.reproduce(out=folder / "reproduce")
    for name in ("compare", "reproduce"):
        audit(f"saved report of {name}", browsers.open((folder / name / "report.html").as_uri(), LAPTOP))
