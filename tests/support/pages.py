"""What people do on the pages."""

import re

from playwright.sync_api import expect

from tests.support.overlaps import FIND_OVERLAPS

PHONE = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
LAPTOP = {"viewport": {"width": 1366, "height": 768}}
# With no animation to wait for. The tests of the animation ask for motion themselves.
PROJECTOR = {"viewport": {"width": 1920, "height": 1080}, "reduced_motion": "reduce"}
FIELDS = {"deep": "Ships to the deep sea", "coast": "Ships to the coast", "order": "New ships"}


class Browsers:
    def __init__(self, browser, server):
        self.browser, self.server = browser, server
        self.contexts, self.requests, self.problems = [], [], []

    def open(self, address, device):
        """A page on a device of its own, with its own cookies."""
        self.contexts.append(self.browser.new_context(**device))
        page = self.contexts[-1].new_page()
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: self.requests.append(socket.url))
        page.on("pageerror", self._note_error)
        page.on("console", self._note_message)
        page.goto(address if "//" in address else self.server.url + address)
        return page

    def _note_error(self, error):
        # Jupyter's client throws at what was under way when its socket was cut.
        if not re.search(r"Kernel|Canceled future", str(error)):
            self.problems.append(error.stack)

    def _note_message(self, message):
        is_fault = message.type == "error" and not re.search(r"net::ERR_|WebSocket", message.text)
        address = message.location["url"]
        # After a restart, Jupyter's client may ask for its old kernel before the page reloads.
        if (is_fault and "/jupyter/api/kernels/" not in address) or "Content Security Policy" in message.text:
            self.problems.append(f"{message.text} {address}")

    def host(self, preset=None, **fields):
        """The host's page of a new game, and its code. `preset` and `fields` go by their labels."""
        page = self.open(self.server.host_link, LAPTOP)
        if preset:
            page.get_by_role("radio", name=preset).check()
        page.get_by_text("Prices and weather").click()
        for label, value in fields.items():
            page.get_by_role("spinbutton", name=label).fill(str(value))
        button(page, "Create game").click()
        page.wait_for_url(re.compile(r"/host/\w+"))
        return page, page.url.split("/")[-1]

    def phone(self, code, name, team):
        page = self.open(f"/play/{code}", PHONE)
        page.get_by_label("Your name").fill(name)
        button(page, team).tap()
        return page

    def close(self):
        for context in self.contexts:
            context.close()


def button(page, name):
    return page.get_by_role("button", name=name)


def field(page, name):
    return page.get_by_label(FIELDS[name], exact=True)


def sees(page, text, **waiting):
    expect(page.get_by_text(text).filter(visible=True).first).to_be_visible(**waiting)


def send_plan(page, **counts):
    for name, count in counts.items():
        field(page, name).fill(str(count))
    button(page, re.compile("^Send")).click()


def overlaps(page):
    return page.evaluate(f"() => {{ {FIND_OVERLAPS} }}")


def fits_its_width(page):
    return page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
