"""/lessons, and each lesson's first page, sheet, notes, slides, cards and files."""

from pathlib import Path
from typing import Any

import jinja2
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from fishbanks.web.catalogue import language_of
from fishbanks.web.pages.host_files import PRIVATE, attachment
from fishbanks.web.pages.lessons.contents import HOME, MEDIA_TYPES, files_in, is_for_host, lessons_folder
from fishbanks.web.pages.lessons.rendering import render
from fishbanks.web.pages.lessons.translations import own_name, tag_of, versions_of
from fishbanks.web.security.identity import visitor_of
from fishbanks.web.transport.network import Network, qr_rows

TABS = {
    "": "Overview",
    "/sheet": "Student's sheet",
    "/cards": "Role cards",
    "/slides": "Slides",
    "/notes-slides": "Closing slides",
    "/notes": "Instructor's notes",
}
NOT_FOUND = "# There is no such lesson\n\nThe address may be mistyped. See [all the lessons](/lessons)."
NOT_HOST = (
    "# This page is for the instructor\n\nIf that is you, open the host's link in this browser, and come back to the "
    "lessons from there. The link is in the window where Fishbanks was started.\n\nSee [all the lessons](/lessons)."
)


class Lessons:
    def __init__(self, network: Network, key: str, assets: str, content_policy: str) -> None:
        self.network, self.key, self.assets = network, key, assets
        self.headers = {**PRIVATE, "Content-Security-Policy": content_policy}
        self.folder = lessons_folder()
        self.files = files_in(self.folder)
        self.pages = [address for address, file in self.files.items() if file.suffix == ".md"]
        source = (Path(__file__).parent / "lesson.html").read_text(encoding="utf-8")
        self.template = jinja2.Template(source, autoescape=True)

    async def respond(self, request: Request) -> Response:
        asked, is_host = request.scope["path"], visitor_of(request, self.key).is_host
        address = asked.rstrip("/")
        if address not in self.files:
            return self._page(NOT_FOUND, "", is_host, status=404)
        if address != asked:
            return RedirectResponse(address, headers=self.headers)
        if is_for_host(address) and not is_host:
            return self._page(NOT_HOST, "", is_host, status=403)
        file = self.files[address]
        if file.suffix != ".md":
            response = attachment(file.read_bytes(), file.name, MEDIA_TYPES[file.suffix])
            response.headers.update(self.headers)
            return response
        address, _, language = address.partition(".")
        versions = versions_of(address, self.pages)
        language = language or language_of(request, versions)
        file = self.files[versions[language]]
        source = file.relative_to(self.folder).as_posix()
        lesson = f"{HOME}/{file.parent.name}"
        around: dict[str, Any] = self._around(lesson, address, is_host) if "/" in source else {"is_index": True}
        around |= {"language": tag_of(language), "languages": [(one, tag_of(one), own_name(one)) for one in versions]}
        return self._page(file.read_text(encoding="utf-8"), source, is_host, **around)

    def _page(self, markdown: str, source: str, is_host: bool, status: int = 200, **around: Any) -> Response:
        text = render(markdown, source, is_host, keeps_title=around.get("kind") == "slides")
        page = self.template.render(text=text, assets=self.assets, is_host=is_host, **around)
        return HTMLResponse(page, status, self.headers)

    def _around(self, lesson: str, address: str, is_host: bool) -> dict[str, Any]:
        """What goes round a lesson's text: its tabs, and for the host the way to hand out the sheet."""
        found = {lesson + end: label for end, label in TABS.items() if lesson + end in self.files}
        tabs = {to: label for to, label in found.items() if is_host or not is_for_host(to)}
        around = {"tabs": tabs, "address": address, "kind": address.removeprefix(lesson).strip("/").split("-")[-1]}
        if not is_host:
            return around
        network, sheet = self.network, f"{lesson}/sheet"
        address = network.lab_url + sheet
        return around | {
            "network": network.lab_status,
            "sheet": address.removeprefix("http://"),
            "qr": qr_rows(address),
        }
