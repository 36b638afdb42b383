"""The plain forms, as a browser without scripts uses them, and the host's hold on the server."""

import html
import re
import socket
import subprocess
import sys
from contextlib import closing
from urllib.parse import urlencode

import pytest

from tests.support.client import Client, create_game, play_alone
from tests.support.server import Server
from tests.web.fetching import fetch, send


def page(server, path, device):
    return fetch(server, path, Cookie=f"fishbanks-device={device}")[1]


def submit(server, path, device, **form):
    return send(server, "POST", path, urlencode(form), None, {"Cookie": f"fishbanks-device={device}"} if device else {})


def alert_in(text):
    return html.unescape(found[1]) if (found := re.search(r'warning" role="alert">(.*?)<', text)) else None


def test_a_refusal_is_shown_once_beside_what_was_typed_which_stays_text(server, open_page):
    play, name = f"/play/{create_game(server, teams=1)}", '"><b id=x>{{7*7}}'
    for number in range(7):
        assert submit(server, play, f"phone{number}", name=name, seat="0 0")[0] == 303
    full = page(server, play, "phone6")
    assert alert_in(full).startswith("Albatross is full: a team has at most 6 phones")
    assert (f'value="{html.escape(name).replace("&quot;", "&#34;")}"' in full, "<b id" in full) == (True, False)
    assert alert_in(page(server, play, "phone6")) is None
    assert open_page(play, device="phone5").view["me"]["name"] == f"{name} 6"


@pytest.mark.parametrize("seat", ["", "0 6", "9 0", "0 -1", "of 0", "solo", "٠ ٠", "0 " + "9" * 3000])
def test_a_seat_that_is_not_offered_is_refused(server, open_page, seat):
    play = f"/play/{create_game(server)}"
    submit(server, play, "odd", name="Odd", seat=seat)
    assert alert_in(page(server, play, "odd"))
    assert open_page(play, device="odd").view["me"] is None


def test_a_browser_without_cookies_is_told_so(server):
    code = create_game(server)
    for answer in (
        submit(server, "/join", None, code=code),
        submit(server, "/alone", None, sea="bots"),
        submit(server, f"/play/{code}", None, name="A", seat="any"),
    ):
        assert "needs a cookie" in alert_in(answer[1])


def test_a_wrong_code_shows_the_home_page_which_leads_back_to_the_phones_own_games(server):
    mine, other = create_game(server), create_game(server)
    submit(server, f"/play/{mine}", "mine", name="A", seat="any")
    home = page(server, "/play/CCCCC", "mine")
    assert alert_in(home).startswith("No game has that code")
    assert (f'href="/play/{mine}"' in home, other in home) == (True, False)


def test_a_game_played_alone_opens_for_its_own_phone_and_stops_while_the_host_forbids_it(server, open_page):
    host = open_page("/host", key=server.key)
    listed, path = host.view["games"], play_alone(server, "alone", "own")
    assert fetch(server, "/alone?sea=own", Cookie="fishbanks-device=preview")[0] == 405
    assert play_alone(server, "odd", "lake") == "/"
    assert alert_in(page(server, "/", "odd"))
    phone = open_page(path, device="alone")
    phone.act("decide", year=1, sent={"deep": 3, "coast": 1}, order=0)
    assert phone.wait_for(lambda view: view["year"] == 2)["truth"] is None
    assert open_page(path, key=server.key).view["problem"] == "alone_gone"
    for other in ("/host", "/projector"):
        assert open_page(path.replace("/play", other), device="alone", key=server.key).view["problem"] == "wrong_code"
    assert open_page("/host", key=server.key).view["games"] == listed

    host.act("allow_play_alone", is_allowed=False)
    try:
        phone.wait_for(lambda view: view.get("is_gone"))
        assert (play_alone(server, "new", "own"), open_page(path, device="alone").view["problem"]) == ("/", "alone_off")
        home = page(server, "/", "alone")
        assert ('action="/alone"' in home, "is kept for later" in home) == (False, True)
    finally:
        host.act("allow_play_alone", is_allowed=True)
    assert "Go on with year 2" in page(server, "/", "alone")
    assert play_alone(server, "alone", "own") == path


def answers_at(address, port):
    try:
        socket.create_connection((address, port), 5).close()
    except ConnectionRefusedError:
        return False
    return True


def test_the_host_opens_the_server_to_other_addresses_closes_it_and_quits(tmp_path):
    """A server that listens on 127.0.0.1 alone does not answer at 127.0.0.2."""
    with Server(tmp_path) as server, closing(Client(server, "/host", key=server.key)) as host:
        assert host.view["data_folder"] == str(tmp_path / "data")
        for is_open in (False, True, False):
            host.act("set_lan", is_open=is_open)
            assert (answers_at("127.0.0.2", server.port), fetch(server, "/healthz")[0]) == (is_open, 200)
            assert (host.view["network"]["status"] == "local") != is_open
        host.act("quit", is_sure=True)
        assert (server.process.wait(30), server.errors) == (0, "")
        assert not list((tmp_path / "data").glob("*-wal"))


def test_start_passes_a_busy_port_and_a_second_start_only_gives_the_link(tmp_path):
    command = [sys.executable, "-m", "fishbanks", "start", "--no-browser", "--data", str(tmp_path)]
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with subprocess.Popen([*command, "--port", str(port)], stdout=subprocess.PIPE, text=True) as first:
            try:
                link = next(line for line in first.stdout if line.startswith("Host's link"))
                second = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60)
            finally:
                first.kill()
    assert port < int(re.search(r":(\d+)/", link)[1]) < port + 20
    assert second.stdout.endswith(link)
