"""The public address, against a stand-in for cloudflared and a real nginx."""

import hashlib
import http.client
import io
import os
import re
import shutil
import signal
import socket
import ssl
import tarfile
import threading
from contextlib import closing
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode, urlsplit

import psutil
import pytest

from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.web.transport.tunnel import cloudflared
from fishbanks.web.transport.tunnel.tunnel import Tunnel
from tests.servers import nginx
from tests.servers.cloudflared import server_with_stand_in
from tests.support.client import Client, create_game
from tests.web.fetching import fetch

pytestmark = pytest.mark.skipif(not (nginx.on_path() and shutil.which("openssl")), reason="needs nginx and openssl")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with server_with_stand_in(tmp_path_factory.mktemp("tunnel")) as server:
        yield server
        assert server.errors == ""


@pytest.fixture
def host(server):
    (server.edge / "mode").write_text("")
    with closing(Client(server, f"/host/{create_game(server)}", key=server.key)) as host:
        yield host
        host.act("close_tunnel")


def tunnel_when(host, status):
    return host.wait_for(lambda view: view["network"]["tunnel"]["status"] == status, 60)["network"]["tunnel"]


def opened(host):
    host.act("open_tunnel", may_download=False)
    return tunnel_when(host, "open")["url"]


class Remote:
    """A phone at the public address."""

    def __init__(self, server, url):
        self.url, self.cookies = url, {}
        self.context = ssl.create_default_context(cafile=server.edge / "certificate.pem")

    def connect(self):
        address = urlsplit(self.url)
        return self.context.wrap_socket(
            socket.create_connection(("127.0.0.1", address.port)), server_hostname=address.hostname
        )

    def ask(self, path, form=None, **headers):
        """The status, and the text or the redirect's path."""
        with closing(http.client.HTTPConnection(urlsplit(self.url).netloc)) as connection:
            connection.sock = self.connect()
            headers["Cookie"] = "; ".join(map("=".join, self.cookies.items()))
            connection.request(
                "POST" if form else "GET", path.removeprefix(self.url), form and urlencode(form), headers
            )
            response = connection.getresponse()
            self.cookies.update(re.findall(r"^([\w-]+)=([^;]+)", response.getheader("Set-Cookie", "")))
            return response.status, response.getheader("Location") or response.read().decode()

    def view(self, path):
        edge = SimpleNamespace(url=self.url, port=0)
        address = {"uri": f"{self.url.replace('https', 'wss')}/jupyter/api/kernels/page/channels?session_id=page"}
        raw = {"sock": socket.create_connection(("127.0.0.1", urlsplit(self.url).port)), "ssl": self.context}
        who = self.cookies.get("fishbanks-device"), self.cookies.get("fishbanks-host")
        with closing(Client(edge, path, *who, **address, **raw)) as page:
            return page.view


def test_a_request_through_the_tunnel_gains_nothing_by_coming_from_loopback(server, host):
    assert not (server.edge / "pid").exists()
    remote, code = Remote(server, opened(host)), host.view["code"]
    remote.cookies["fishbanks-host"] = server.key
    closed = [f"/host?key={server.key}", f"/host/{code}", f"/host/{code}/game.json", "/lab/stock", "/lessons", "//host"]
    assert [remote.ask(path)[0] for path in closed] == [403] * len(closed)
    assert [remote.ask("/", Host=name)[0] for name in ("localhost", f"127.0.0.1:{server.port}")] == [403, 403]
    assert remote.ask("/", Origin=server.url)[0] == 403
    assert not re.search('="/(lab|host|alone)', remote.ask("/")[1])
    assert remote.ask("/alone", {"sea": "bots"})[0] == 403
    assert [remote.view(path)["problem"] for path in ("/host", "/lab/stock")] == ["not_host", "not_allowed"]
    assert fetch(server, "/", Host=urlsplit(remote.url).netloc)[0] == 403

    host.act("share_lab", is_shared=True)
    assert [remote.ask(path)[0] for path in ("/lessons", "/lessons/01-commons/notes", "/host")] == [200, 403, 403]
    assert remote.view(remote.ask("/alone", {"sea": "bots"})[1])["alone"] == "bots"


def test_through_the_tunnel_a_right_code_is_as_good_as_a_wrong_one(server, host):
    url, code, invitation = opened(host), host.view["code"], host.view["invitation"]
    guesser, scanner, typist = (Remote(server, url) for _ in range(3))
    assert guesser.ask(f"/play/{code}") == guesser.ask("/play/CCCCC") == guesser.ask(f"/play/{code}?t=123")
    assert [guesser.view(f"/{page}/{code}")["problem"] for page in ("play", "projector")] == ["wrong_code"] * 2
    for typed in (code, f"{code}-CCCCCC", invitation["code"][:-1]):
        assert guesser.ask("/join", {"code": typed}) == (303, "/")
    assert guesser.ask(f"/play/{code}", {"name": "Guesser", "seat": "any"}) == (303, "/")

    assert invitation["link"].startswith(f"{url}/play/{code}?")
    assert "Albatross" in scanner.ask(invitation["link"])[1]
    typist.ask("/")
    assert typist.ask("/join", {"code": invitation["code"].lower().replace("-", " ")}) == (303, f"/play/{code}")
    for phone in (scanner, typist):
        phone.ask(f"/play/{code}", {"name": "Sam", "seat": "0 1"})
    assert typist.view(f"/play/{code}")["team"]["members"] == ["Sam", "Sam 2"]


def test_a_tunnel_that_dies_is_replaced_and_a_tap_brings_a_seat_back(server, host):
    before, play = Remote(server, opened(host)), f"/play/{host.view['code']}"
    before.ask(host.view["invitation"]["link"])
    before.ask(play, {"name": "Ana", "seat": "0 2"})
    host.act("start")
    thief = Remote(server, before.url)
    assert "Ana" in thief.ask(host.view["invitation"]["link"])[1]
    thief.ask(play, {"seat": "of 0"})
    assert thief.view(play)["me"] is None

    os.kill(int((server.edge / "pid").read_text()), signal.SIGKILL)
    tunnel_when(host, "lost")
    url = tunnel_when(host, "open")["url"]
    assert (url != before.url, host.view["invitation"]["stranded"]) == (True, 1)
    after, late = Remote(server, url), Remote(server, url)
    for phone in (after, late):
        assert 'value="of 0"' in phone.ask(host.view["invitation"]["link"])[1]
    for phone in (after, late):
        phone.ask(play, {"seat": "of 0"})
    assert {key: after.view(play)["me"][key] for key in ("name", "team", "status")} == {
        "name": "Ana",
        "team": 2,
        "status": "member",
    }
    assert "already taken that seat" in late.ask(play)[1]

    host.act("advance", year=1)
    host.act("end_early")
    host.act("close_tunnel")
    guesser = Remote(server, opened(host))
    guesser.ask(host.view["invitation"]["link"])
    guesser.ask(play, {"seat": "of 0"})
    assert guesser.view(play)["debrief"]


def test_a_tunnel_that_stops_answering_is_noticed_and_keeps_its_address_when_it_comes_back(server, host):
    url = opened(host)
    (server.edge / "down").touch()
    assert tunnel_when(host, "lost")["url"] == url
    (server.edge / "down").unlink()
    assert tunnel_when(host, "open")["url"] == url


@pytest.mark.parametrize(
    ("mode", "reason", "detail"),
    [
        ("offline", "no_address", "no such host"),
        ("blocked", "blocked", "Unable to establish"),
        ("portal", "no_page", ""),
        ("no sockets", "no_socket", ""),
    ],
)
def test_the_qr_code_never_shows_an_address_that_failed_its_check(server, host, mode, reason, detail):
    (server.edge / "mode").write_text(mode)
    host.act("open_tunnel", may_download=False)
    fault = host.wait_for(lambda view: view["network"]["tunnel"]["fault"], 60)["network"]["tunnel"]["fault"]
    assert (fault["reason"], detail in fault["detail"]) == (reason, True)
    assert "tunnel.localhost" not in "".join(host.frames)


def test_a_killed_server_leaves_no_tunnel_open(server, host):
    opened(host)
    edge = psutil.Process(int((server.edge / "pid").read_text()))
    server.kill()
    edge.wait(20)
    server.start()
    host.__init__(server, "/host", key=server.key)
    assert host.view["network"]["tunnel"]["status"] == "closed"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A stand-in for the makers' downloads, on a computer without cloudflared."""
    quiet = type("Quiet", (SimpleHTTPRequestHandler,), {"log_message": lambda *_: None})
    with HTTPServer(("127.0.0.1", 0), partial(quiet, directory=tmp_path)) as files:
        threading.Thread(target=files.serve_forever, args=[0.01]).start()
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.setattr(cloudflared, "OTHER_FOLDERS", ())
        monkeypatch.setattr(cloudflared, "RELEASE", f"http://127.0.0.1:{files.server_port}")
        monkeypatch.setattr(cloudflared, "own_folder", lambda: tmp_path / "own")
        yield tmp_path
        files.shutdown()


@pytest.mark.parametrize(("system", "machine"), [("Linux", "aarch64"), ("Darwin", "arm64"), ("Windows", "ARM64")])
def test_a_download_is_kept_only_if_it_has_the_pinned_hash(release, monkeypatch, system, machine):
    monkeypatch.setattr(cloudflared, "platform", SimpleNamespace(system=lambda: system, machine=lambda: machine))
    name = cloudflared.release_file(system, machine)
    with pytest.raises(cloudflared.TunnelError, match="no_download"):
        cloudflared.fetch()
    (release / name).write_bytes(b"program")
    if name.endswith(".tgz"):
        with tarfile.open(release / name, "w:gz") as archive:
            (member := tarfile.TarInfo("cloudflared")).size = 7
            archive.addfile(member, io.BytesIO(b"program"))
    with pytest.raises(cloudflared.TunnelError, match="wrong_hash"):
        cloudflared.fetch()
    assert not (release / "own").exists()
    monkeypatch.setitem(cloudflared.SHA256, name, hashlib.sha256((release / name).read_bytes()).hexdigest())
    assert Path(cloudflared.fetch()).read_bytes() == b"program"
    assert bool(cloudflared.installed()) == (system != "Windows")  # Only Windows looks for .exe.


def test_nothing_is_downloaded_unless_the_host_agrees(release):
    with pytest.raises(RefusalError, match="needs_download"):
        Tunnel().open(lambda: 1, may_download=False)
