"""A game played alone, from the home page to playing again."""

from contextlib import closing

from tests.support.accessibility.game import shows
from tests.support.client import Client
from tests.support.pages import PHONE


def remote_for(page, server):
    """A second page of the same phone, which plays faster than a finger."""
    device = next(one["value"] for one in page.context.cookies() if one["name"] == "fishbanks-device")
    return closing(Client(server, page.url.removeprefix(server.url), device=device))


def overfish(remote, years):
    for year in years:
        team = remote.wait_for(lambda view, year=year: view["year"] == year)["team"]
        remote.act("decide", year=year, sent={"deep": team["ships"], "coast": 0}, order=min(3, team["order_limit"]))


def tour_alone(audit, browsers, locale="en"):
    phone = browsers.open("/", {**PHONE, "locale": locale, "reduced_motion": "reduce"})
    phone.locator("[value=own]").click()
    shows(phone, ".guide")
    audit("alone, the guided plan", phone)
    with remote_for(phone, browsers.server) as remote:
        overfish(remote, [1])
        shows(phone, ".year-news.good")
        audit("alone, a good year", phone, extra=True)
        overfish(remote, range(2, 12))
        shows(phone, ".year-news.bad")
        audit("alone, a bad year", phone)
        overfish(remote, [12])
        shows(phone, ".own-ending")
        audit("alone, the ending", phone, extra=True)
        phone.locator(".guess button").click()
        shows(phone, ".own-truth")
        audit("alone, the truth", phone)
        remote.act("solo_step", step=5)
        shows(phone, "form[action='/alone']")
        audit("alone, playing again", phone, extra=True)
