"""One game with every feature, from the home page to its debrief."""

from contextlib import closing

from tests.support.client import Client, create_game
from tests.support.pages import LAPTOP, PHONE, PROJECTOR

POLICY = {"rule": "constant-effort", "allocation": "tradable", "inspection": 0.5, "buy_back": 100}


def shows(page, selector):
    page.locator(selector).first.wait_for()


def join(page, name, seat):
    page.locator("main input").fill(name)
    page.locator(".choice").filter(has=page.locator(".badge") if seat >= 0 else None).nth(seat).click()


def each_tab(audit, name, page, usual=()):
    """A quick audit sees the tabs at the places `usual`."""
    for place, tab in enumerate(page.locator(".tabs button").all()):
        if place in usual or not audit.is_quick:
            tab.click()
            audit(f"{name}, tab {place + 1}", page)
    page.locator(".tabs button").first.click()


def each_dialog(audit, name, host, usual=()):
    """The host's small buttons that open a dialog are marked so."""
    openers = {"controls": ".controls", "teams": ".desks li:has(.spread)", "aside": "aside"}
    for part, selector in openers.items():
        for place, opener in enumerate(host.locator(selector).first.locator("[aria-haspopup]").all()):
            if (part, place) in usual or not audit.is_quick:
                opener.click()
                shows(host, "dialog[open]")
                for rule in host.locator("dialog select:has([value=ices])").all():
                    rule.select_option("ices")
                    host.locator("dialog footer [type=checkbox]").check()
                    shows(host, "dialog .rule-curve svg")
                audit(f"{name}, dialog {place + 1} of {part}", host)
                host.keyboard.press("Escape")


def tour_game(audit, browsers, locale="en"):
    """Controls are found by their place, so the tour works in any language."""
    server = browsers.server
    phone, laptop, screen = ({**device, "locale": locale} for device in (PHONE, LAPTOP, PROJECTOR))
    code = create_game(server, preset="govern", markets=True, solo=True, teams=4, years=3, round_seconds=300)
    host = browsers.open(server.host_link, laptop)
    audit("host's list and form", host)
    for place, name in enumerate(("a public address", "quitting")):
        host.locator(".computer > button").nth(place).click()
        audit(f"host's list, {name}", host, extra=bool(place))
        host.keyboard.press("Escape")
    if not audit.is_quick:
        host.locator("select").first.select_option(index=host.locator("select").first.locator("option").count() - 1)
        audit("host's form, with an upload", host)
        host.locator(".stored .danger").first.click()
        audit("host's list, deleting", host)
    host.goto(f"{server.url}/host/{code}")
    projector, team = browsers.open(f"/projector/{code}", screen), browsers.open("/", phone)
    audit("home", team)
    team.locator("form button").first.click()
    shows(team, "form .callout")
    audit("home, with a wrong code", team, extra=True)
    team.goto(f"{server.url}/play/{code}")
    audit("joining", team)
    join(team, "First", 0)
    manager = browsers.open(f"/play/{code}", phone)
    join(manager, "Third", -1)
    with (
        closing(Client(server, f"/host/{code}", key=server.key)) as remote,
        closing(Client(server, f"/play/{code}")) as rival,
    ):
        rival.act("join", name="Second", team=1)
        shows(team, ".figures")
        shows(manager, ".titles")
        audit("projector's lobby", projector)
        for name, page in {"team": team, "manager": manager, "host": host}.items():
            audit(f"{name} in the lobby", page, extra=True)
        _play(audit, remote, rival, host, projector, team, manager)
        if not audit.is_quick:
            _latecomer(audit, server, browsers.open(f"/play/{code}", phone), host, team)
        for year in (2, 3):
            remote.act("advance", year=year)
        _debrief(audit, remote, {"team": team, "projector": projector, "host": host, "manager": manager})
    each_tab(audit, "team at the end", team)
    return host, code


def _play(audit, remote, rival, host, projector, team, manager):
    remote.act("host_choose", policy=POLICY)
    remote.act("start")
    rival.act("say", to="ocean", text="Shall we all send two ships?")
    rival.act("offer", year=1, team=0, good="ships", side="sell", amount=1, price=30000)
    shows(team, ".two-buttons")
    team.locator(".segments button").nth(1).click()
    each_tab(audit, "team in the market", team, usual=[0, 3])
    audit("projector in the market", projector, extra=True)
    audit("host in the market", host, extra=True)
    remote.act("close_markets", year=1)
    shows(team, ".plan")
    audit("team's first plan", team, extra=True)
    remote.act("advance", year=1)
    remote.act("close_markets", year=2)
    remote.act("announce", text="Two minutes more, and then we look at the results.")
    rival.act("propose", policy={"ship_cap": 2})
    shows(team, ".alert .primary")
    each_tab(audit, "team fishing, with a vote", team, usual=[0, 1, 2])
    manager.locator(".tabs button").nth(1).click()
    shows(manager, ".rule-curve svg")
    each_tab(audit, "manager", manager, usual=[0])
    audit("projector with a vote", projector)
    audit("host with a vote", host)
    each_dialog(audit, "host", host, usual=[("controls", 1)])
    remote.act("close_vote", vote=rival.view["government"]["vote"]["id"])
    if not audit.is_quick:
        team.locator(".tabs button").nth(2).click()
        team.locator("main > button.primary").click()
        audit("team proposing", team)


def _latecomer(audit, server, late, host, team):
    join(late, "Late", 0)
    shows(team, ".admission")
    for name, page in {"waiting": late, "team admitting": team, "host admitting": host}.items():
        audit(name, page)
    late.locator("main button").click()
    late.locator(".choice").first.click()
    shows(late, ".figures")
    each_tab(audit, "solo", late)
    with closing(Client(server, late.url.replace(f"{server.url}/play", "/host"), key=server.key)) as remote:
        for year in (1, 2, 3):
            remote.act("advance", year=year)
        remote.act("reveal", year=3)
    shows(late, ".slide")
    audit("solo debrief", late)


def _debrief(audit, remote, pages):
    shows(pages["team"], ".guess")
    for name, page in pages.items():
        audit(f"{name} at the guess", page, extra=name != "team")
    remote.act("reveal", year=3)
    for step in range(1, 6):
        remote.act("show_step", step=step)
        shows(pages["projector"], ".showing")
        shows(pages["projector"], f".progress .now:text('{step}')")
        if step == 4 and not audit.is_quick:
            shows(pages["host"], ".remote select")
        for name, page in pages.items():
            audit(
                f"{name} at step {step}", page, extra=(name, step) not in [("team", 3), ("projector", 3), ("host", 2)]
            )
        if not audit.is_quick and pages["host"].locator(".remote select").count():
            pages["host"].locator(".remote select").select_option(index=1)
            pages["host"].wait_for_timeout(300)
            for name, page in pages.items():
                audit(f"{name} at a detail of step {step}", page)
