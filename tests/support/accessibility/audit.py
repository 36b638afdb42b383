"""The checks at one stop of the tour."""

import re
from collections import defaultdict
from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT

from tests.support.back_row import unreadable

TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
CHECKS = (Path(__file__).parents[3] / "benchmarks" / "access" / "checks.js").read_text(encoding="utf-8")
AXE = """async (tags) => {
  const found = await axe.run({ runOnly: tags, resultTypes: ["violations", "incomplete"] });
  const listed = (rules) =>
    rules.flatMap(({ id, nodes }) => nodes.map(({ html, any }) => [id, html.slice(0, 120), any[0]?.data?.messageKey]));
  return [listed(found.violations), listed(found.incomplete)];
}"""
FRAMES = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))"
# A paper's claims repeat its figures many times over, so only the first two are opened.
OPEN_FOLDS = """() => {
  const closed = document.querySelectorAll("details:not([open], .paper-claims > :nth-child(n + 3) *)");
  return [...closed].map((fold) => (fold.open = true)).length;
}"""
ARE_DRAWN = "() => [...document.querySelectorAll('.drawing')].every((one) => one.children[0] || !one.checkVisibility())"
TALLEST = 4000
USUAL_TEXT = 16


def check(page, name, *values):
    if not page.evaluate("'checks' in window"):
        page.evaluate(f"() => {{ {CHECKS} }}")
    return page.evaluate(f"(values) => checks.{name}(...values)", list(values))


def _set_text_size(page, browser, pixels):
    """As the browser's settings do, which also moves the page's breakpoints."""
    browser.send("Page.setFontSizes", {"fontSizes": {"standard": pixels}})
    page.evaluate(FRAMES)
    assert page.evaluate("parseFloat(getComputedStyle(document.body).fontSize)") >= pixels


class Audit:
    """A quick audit skips the stops that are `extra`, and tries large text at one stop in four."""

    def __init__(self, is_quick=False, pictures=None):
        self.is_quick, self.pictures = is_quick, pictures
        self.stops, self.faults, self.undecided = [], defaultdict(list), defaultdict(list)

    def __call__(self, name, page, extra=False):
        if extra and self.is_quick:
            return
        self.stops.append(name)
        page.locator("h1").first.wait_for(state="attached")
        while page.evaluate(OPEN_FOLDS):
            page.evaluate(FRAMES)
        page.wait_for_function(ARE_DRAWN)
        page.evaluate(FRAMES)
        if self.pictures:
            page.screenshot(path=self.pictures / (re.sub(r"\W+", "-", name) + ".png"))
        self._run_axe(name, page)
        self.note(name, "outline", check(page, "outline"))
        self.note(name, "no table", check(page, "chartsWithoutTables"))
        self.note(name, "overflow", check(page, "overflow", page.viewport_size["width"]))
        page.emulate_media(reduced_motion="reduce")
        self.note(name, "motion", check(page, "motion"))
        if page.locator(".projector").count():  # A slide, which scales with its screen.
            self.note(name, "unreadable", unreadable(page)[:3])
        else:
            self._reflow(name, page, "at 320 px", 320, USUAL_TEXT)
            if not self.is_quick or len(self.stops) % 4 == 1:
                self._reflow(name, page, "at 200% text", max(640, page.viewport_size["width"]), 2 * USUAL_TEXT)

    def _run_axe(self, name, page):
        if not page.evaluate("'axe' in window"):
            page.evaluate(f"() => {{ {AXE_SCRIPT} }}")
        # It sees the whole page, or what has scrolled under a bar would count as too small or go unjudged.
        usual = page.viewport_size
        page.set_viewport_size(
            {**usual, "height": min(TALLEST, page.evaluate("document.documentElement.scrollHeight"))}
        )
        violations, incomplete = page.evaluate(AXE, TAGS)
        page.set_viewport_size(usual)
        for rule, html, _ in violations:
            self.note(name, f"axe {rule}", [html])
        for rule, html, reason in incomplete:
            self.undecided[f"{rule} ({reason})"].append(f"{name}: {html}")

    def _reflow(self, name, page, kind, width, text):
        usual, browser = page.viewport_size, page.context.new_cdp_session(page)
        page.set_viewport_size({**usual, "width": width})
        _set_text_size(page, browser, text)
        self.note(name, kind, check(page, "overflow", width))
        _set_text_size(page, browser, USUAL_TEXT)
        browser.detach()
        page.set_viewport_size(usual)

    def note(self, stop, kind, faults):
        for fault in dict.fromkeys(faults):
            self.faults[f"{kind}: {fault}"].append(stop)
