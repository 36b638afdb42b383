"""The lessons on a real server, as the host and as a student."""

import asyncio
import html
import re
from types import SimpleNamespace
from urllib.parse import urljoin, urlsplit

import pytest
import segno
from starlette.requests import Request

from fishbanks.web.pages.lessons.rendering import render
from fishbanks.web.pages.lessons.routes import Lessons
from fishbanks.web.security.identity import HOST_COOKIE
from tests.support.lessons import NAMES, ROOT, links_in, pages_of

NOTES = [f"/lessons/{name}/notes" for name in NAMES]


def links_of(page):
    return [html.unescape(link) for link in re.findall(r'<[^<>]* (?:href|src)="([^"]*)"', page)]


def reached(get, as_host):
    """Each address that the lessons lead to, with its response. Only the lessons' own pages are followed."""
    waiting, found = ["/lessons"], {}
    while waiting:
        address = waiting.pop()
        if address not in found:
            found[address] = response = get(address.partition("#")[0], as_host)
            if response.status == 303:
                found[address] = get(response.getheader("Location"), as_host)
            if address.startswith("/lessons") and response.getheader("Content-Type").startswith("text/html"):
                waiting += [urljoin(address, link) for link in links_of(response.text)]
    return found


def test_every_link_opens_for_the_host(get):
    found = reached(get, as_host=True)
    assert {address: response.status for address, response in found.items() if response.status != 200} == {}
    assert found.keys() >= {f"/lessons/{name}{end}" for name in NAMES for end in ("", "/sheet", "/notes")}
    for address, response in found.items():
        assert re.match("/(?!/)", address), "A link must stay on whichever server shows it."
        if heading := urlsplit(address).fragment:
            assert f'id="{heading}"' in response.text, address
    for name in NAMES:
        for page, end in zip(pages_of(name), ("", "/sheet", "/notes"), strict=True):
            article = found[f"/lessons/{name}{end}"].text.partition("<article")[2]
            assert len(links_of(article)) == len(links_in(page)), page


def test_a_student_reaches_every_sheet_and_is_led_to_no_notes(get):
    found = reached(get, as_host=False)
    assert {address: response.status for address, response in found.items() if response.status != 200} == {}
    assert found.keys() >= {f"/lessons/{name}/sheet" for name in NAMES}
    assert [address for address in found if re.search("/notes|^/host", address)] == []


@pytest.mark.parametrize("key", [None, "wrong"])
def test_notes_need_the_hosts_cookie_by_any_path(get, key):
    files = [f"/lessons/{file.relative_to(ROOT).as_posix()}" for file in ROOT.glob("*/notes*") if file.suffix != ".md"]
    assert {get(address, key=key).status for address in NOTES + files} == {403}
    assert "Common misconceptions" in get(NOTES[0], as_host=True).text
    for end in ("notes/", "notes.md", "NOTES", "%6eotes", "notes?x=/sheet", "notes%3F", "/notes", "sheet/../notes"):
        response = get(f"/lessons/{NAMES[0]}/{end}", key=key)
        assert response.status in (307, 403, 404), end
        assert "Common misconceptions" not in response.text
    assert get("/lessons/../pyproject.toml", as_host=True).status == 404


@pytest.mark.parametrize("name", ["01-commons", "02-governing"])
def test_a_games_first_page_and_sheet_keep_its_secrets(get, name):
    """The ocean's capacities and MSY, for one team and for six, and the ending."""
    for end in ("", "/sheet"):
        text = get(f"/lessons/{name}{end}").text.partition("<main>")[2]
        assert re.findall(r"(?i)\b(?:500|750|3,?000|4,?500|109|655)\b|tragedy|collaps|overfish", text) == []


def test_pages_have_the_sites_headers_and_the_notebook_downloads(get):
    home, page, notebook = get("/"), get("/lessons"), get("/lessons/api-tour.ipynb")
    for header in ("Cache-Control", "Referrer-Policy", "X-Content-Type-Options"):
        assert page.getheader(header) == notebook.getheader(header) == home.getheader(header)
    without_sockets = re.sub(r" ws\S+ wss[^;]+", " ", home.getheader("Content-Security-Policy"))
    assert page.getheader("Content-Security-Policy") == without_sockets
    assert notebook.body == (ROOT / "api-tour.ipynb").read_bytes()
    assert notebook.getheader("Content-Disposition") == 'attachment; filename="api-tour.ipynb"'


def test_markup_in_a_lesson_stays_text_and_a_student_loses_only_the_hosts_items():
    markdown = "# T\n\n<script>x</script> [a](javascript:x)\n\n- [kept](../b/README.md#plan)\n- [gone](notes-2.py)\n"
    for_host, for_student = (render(markdown, "a/sheet.md", is_host).html for is_host in (True, False))
    assert "&lt;script&gt;" in for_host
    assert links_of(for_host) == ["/lessons/b#plan", "/lessons/a/notes-2.py"]
    assert (links_of(for_student), "gone" in for_student) == (["/lessons/b#plan"], False)


def test_only_a_link_to_the_lab_or_the_game_opens_a_new_tab():
    markdown = "[a](http://localhost:8765/lab/stock?r=2) [b](http://localhost:8765/host?years=3) [c](notes.md)"
    page = render(markdown, "a/sheet.md", is_host=True).html
    assert re.findall(r'href="([^"]*)" target="_blank"', page) == ["/lab/stock?r=2", "/host?years=3"]


def test_only_the_host_gets_the_sheets_address_and_its_qr_code():
    network = SimpleNamespace(lab_status="one", lab_url="http://192.168.1.20:8765")
    respond = Lessons(network, "key", "/assets/1", "").respond
    scope = {"type": "http", "path": "/lessons/01-commons", "query_string": b""}
    for_host, for_student = (
        asyncio.run(respond(Request({**scope, "headers": headers}))).body.decode()
        for headers in ([(b"cookie", f"{HOST_COOKIE}=key".encode())], [])
    )
    assert "192.168.1.20:8765/lessons/01-commons/sheet" in for_host
    drawn = {(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)h1", for_host)}
    wanted = segno.make_qr("http://192.168.1.20:8765/lessons/01-commons/sheet", error="m").matrix
    assert drawn == {(x, y) for y, row in enumerate(wanted) for x, is_dark in enumerate(row) if is_dark}
    assert "192.168" not in for_student
