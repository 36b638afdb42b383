"""Every role against every event, page and route, on the real server. The table is written apart from the server's."""

import re
import runpy
import sys
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from fishbanks.web.pages.actions import ACTIONS
from tests.support.client import Client, create_game
from tests.web.fetching import SOCKET, UPGRADE, fetch, send

# A role is a page and the cookies that it has. The projector and the lab are open in the host's browser.
HOSTS = {"host", "host's list"}
PLAYERS = {"member", "solo player", "manager"}
MEMBERS = PLAYERS - {"manager"}
PHONES = PLAYERS | {"stranger", "waiting", "removed", "host's phone"}
KEY_HOLDERS = HOSTS | {"host's phone", "projector", "lab"}
EVERYONE = PHONES | KEY_HOLDERS | {"home", "wrong key"}

EVENTS = {
    "find_game": {"home", "wrong key"},
    "show_settings share_link": {"lab"},
    "join leave start_solo reclaim_seat": PHONES,
    "answer say guess answer_poll": PLAYERS,
    "decide draft bid draft_bids offer answer_offer withdraw_offer propose vote": MEMBERS,
    "solo_reveal solo_step": {"solo player"},
    "manager_preview manager_choose manager_propose": {"manager"},
    "create_game delete_game restore_backup play_again choose_address start close_markets advance rewind pause "
    "set_timer switch end_early announce host_preview host_choose host_propose close_vote decide_for answer_for "
    "move_player remove_player mute_player rename_player rename_team set_bot add_team drop_team "
    "withdraw_announcement set_schedule ask ask_lesson close_poll show_poll screen_text "
    "reveal show_step skip_scene allow_play_alone set_lan open_tunnel close_tunnel share_lab quit": HOSTS,
}
# What the socket shows for an address: a field that only that screen's view has.
PAGES = {
    "/host": ("games", KEY_HOLDERS),
    "/host/{code}": ("network", KEY_HOLDERS),
    "/host/{code}/1": ("network", KEY_HOLDERS),
    "/projector/{code}": ("invitation", EVERYONE),
    "/play/{code}": ("code", EVERYONE),
    "/play/{solo}": ("code", KEY_HOLDERS | {"solo player"}),
    "/projector/{solo}": ("invitation", KEY_HOLDERS | {"solo player"}),
    "/lab/stock": ("pages", EVERYONE),
}
# A route, a request to it, its status, and who gets that. The others get 403. A document holds nothing of a game.
ROUTES = [
    ("/healthz", "GET /healthz", 200, EVERYONE),
    ("/favicon.ico", "GET /favicon.ico", 200, EVERYONE),
    ("/assets/{version}/{name:path}", "GET {assets}/icon.svg", 200, EVERYONE),
    ("/", "GET /", 200, EVERYONE),
    ("/play/{code}", "GET /play/{code}", 200, EVERYONE),
    ("/play/{code}", "POST /play/{code}", 303, EVERYONE),
    ("/play/{code}/blocked", "POST /play/{code}/blocked", 204, EVERYONE),
    ("/join", "POST /join", 303, EVERYONE),
    ("/alone", "POST /alone", 303, EVERYONE),
    ("/projector/{code}", "GET /projector/{code}", 200, EVERYONE),
    ("/projector/{code}/{ocean:int}", "GET /projector/{code}/1", 200, EVERYONE),
    ("/host", "GET /host", 200, EVERYONE),
    ("/host/{code}", "GET /host/{code}", 200, EVERYONE),
    ("/host/{code}/{ocean:int}", "GET /host/{code}/1", 200, EVERYONE),
    ("/host/{name:str}.csv", "GET /host/example.csv", 200, KEY_HOLDERS),
    ("/host/{code}/game.{kind}", "GET /host/{code}/game.json", 200, KEY_HOLDERS),
    ("/host/{code}/game.{kind}", "GET /host/{code}/game.students.csv", 200, KEY_HOLDERS),
    ("/host/{code}/debrief.html", "GET /host/{code}/debrief.html", 404, KEY_HOLDERS),  # The game is not over.
    ("/host/import", "POST /host/import", 413, KEY_HOLDERS),  # Too large, so no worker is needed.
    ("/host/upload", "POST /host/upload", 413, KEY_HOLDERS),
    ("/lessons", "GET /lessons", 200, EVERYONE),
    ("/lessons/{rest:path}", "GET /lessons/01-commons/sheet", 200, EVERYONE),
    ("/lessons/{rest:path}", "GET /lessons/01-commons/notes", 200, KEY_HOLDERS),
    ("/lab", "GET /lab", 303, EVERYONE),
    ("/lab/{page}", "GET /lab/stock", 200, EVERYONE),
    ("/lab/{page}/{part}/{name}", "GET /lab/stock/run/scenario.toml", 200, EVERYONE),
    ("/lab/results/{job}", "GET /lab/results/none", 404, EVERYONE),
    ("/lab/fit", "POST /lab/fit", 413, EVERYONE),
    ("/lab/fit/example.csv", "GET /lab/fit/example.csv", 200, EVERYONE),
    ("/lab/fit/template.csv", "GET /lab/fit/template.csv", 200, EVERYONE),
    ("/jupyter/api/kernels/{kernel}/channels", f"GET {SOCKET}", 101, EVERYONE),
    ("/_solara/api/close/{kernel}", "POST /_solara/api/close/page", 204, EVERYONE),
]
ROLES_OF = {event: roles for events, roles in EVENTS.items() for event in events.split()}
# These get past their role's check, and the game then refuses them in the same words: there is no seat to leave, a
# removed student plays no solo game, and a solo game starts no other.
REFUSED_BY_THE_GAME = {
    ("leave", "stranger"),
    ("leave", "host's phone"),
    ("start_solo", "removed"),
    ("start_solo", "solo player"),
}


@pytest.fixture(scope="module")
def cast(server):
    """A page for each role, in a game under way."""
    code, key, pages = create_game(server, preset="govern", markets=True, solo=True), server.key, {}

    def opened(role, path, **who):
        pages[role] = Client(server, path, **who)
        return pages[role]

    host = opened("host", f"/host/{code}", key=key)
    for role, team in (("removed", 0), ("member", 0), ("manager", -1)):
        opened(role, f"/play/{code}").act("join", name=role, team=team)
    host.act("remove_player", player=0)
    host.act("start")
    opened("waiting", f"/play/{code}").act("join", name="waiting", team=0)
    solo = (before := opened("solo player", f"/play/{code}")).act("start_solo", name="solo")
    before.close()
    opened("solo player", solo, device=before.device)
    opened("stranger", f"/play/{code}")
    opened("home", "/")
    opened("wrong key", f"/host/{code}", key="wrong")
    others = {"host's list": "/host", "host's phone": f"/play/{code}", "projector": f"/projector/{code}"}
    for role, path in {**others, "lab": "/lab/stock"}.items():
        opened(role, path, key=key)
    assert pages.keys() == EVERYONE
    names = {
        "code": code,
        "solo": solo.removeprefix("/play/"),
        "assets": re.search(r"/assets/\w+", fetch(server, "/")[1])[0],
    }
    keys = dict.fromkeys(KEY_HOLDERS, key) | {"wrong key": "wrong"}
    yield SimpleNamespace(pages=pages, names=names, keys=keys)
    for page in pages.values():
        page.close()


def status_of(server, cast, role, request, **headers):
    method, path = request.format(**cast.names).split()
    cookie = f"fishbanks-device={cast.pages[role].device}"
    cookie += f"; fishbanks-host={cast.keys[role]}" if role in cast.keys else ""
    headers |= {"Cookie": cookie, "X-Fishbanks": "1", **(UPGRADE if path == SOCKET else {})}
    headers |= {"Content-Length": "100000000"} if path.startswith(("/host", "/lab")) and method == "POST" else {}
    return send(server, method, path, None, None, headers)[0]


def test_the_table_has_every_event_and_route(monkeypatch):
    assert ROLES_OF.keys() == ACTIONS.keys()
    monkeypatch.setitem(sys.modules, "fishbanks.web.transport.bridge", Mock())  # Solara would patch our threads.
    site = runpy.run_module("fishbanks.web.routes")["Site"](Mock(**{"network.public_url": None}), "key")
    served = {
        (route.path, method) for route in site.app().routes for method in getattr(route, "methods", {"GET"}) - {"HEAD"}
    }
    assert {(route, request.split()[0]) for route, request, *_ in ROUTES} == served


def test_each_page_opens_for_its_roles_and_no_other(server, cast, open_page):
    for path, (field, roles) in PAGES.items():
        for role, own in cast.pages.items():
            page = open_page(path.format(**cast.names), device=own.device, key=cast.keys.get(role))
            page.close()
            assert field in page.view if role in roles else page.view.keys() == {"problem", "is_host"}, (path, role)


def test_each_route_answers_its_roles_and_no_other_and_no_other_site(server, cast):
    foreign = [{"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "http://127.0.0.1:1"}]
    for _, request, status, roles in ROUTES:
        found = {role: status_of(server, cast, role, request) for role in EVERYONE}
        assert found == {role: status if role in roles else 403 for role in EVERYONE}, request
        assert [status_of(server, cast, "host", request, **headers) for headers in foreign] == [403] * 3, request


def test_each_event_gets_through_for_its_roles_and_no_other(cast):
    """Without values, one that gets through is mostly refused for another reason. Some are not, so this is last."""
    for event, roles in ROLES_OF.items():
        through = {role for role, page in cast.pages.items() if page.attempt(event) != "not_allowed"}
        assert through == {role for role in roles if (event, role) not in REFUSED_BY_THE_GAME}, event
