"""How smoothly the map plays on a phone, and what a stroke costs: python -m benchmarks.lab.living_map [SLOWDOWN]

Chromium has a phone's screen, no GPU, and a processor that is four times slower. The baseline is the same page, paused.
"""

import statistics
import sys
import tempfile

from playwright.sync_api import sync_playwright

from tests.support.accessibility.reading import worked_out
from tests.support.chromium import launch
from tests.support.pages import PHONE, Browsers, button
from tests.support.server import Server

SECONDS, STROKES = 8, 5
RECORD = """() => {
  const gaps = (window.gaps = []);
  let before = 0;
  const note = (now) => {
    if (before) gaps.push(now - before);
    before = now;
    if (window.gaps === gaps) requestAnimationFrame(note);
  };
  requestAnimationFrame(note);
}"""
RESULTS = "performance.getEntriesByType('resource').filter((one) => one.name.includes('/lab/results/'))"


def paint(page, browser):
    box = page.locator(".grounds-brush").bounding_box()
    for stroke in range(STROKES):
        for step, kind in enumerate(["touchStart", *["touchMove"] * 6]):
            point = {"x": box["x"] + 20 + 60 * stroke, "y": box["y"] + 20 + 15 * step}
            browser.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        browser.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        page.wait_for_timeout(1000 * SECONDS / STROKES)


def report(label, page, browser, act):
    def busy():
        return {one["name"]: one["value"] for one in browser.send("Performance.getMetrics")["metrics"]}["TaskDuration"]

    page.evaluate(RECORD)
    before = busy()
    act()
    gaps = sorted(page.evaluate("gaps"))
    times = f"median {statistics.median(gaps):.0f} ms, 95% within {gaps[int(0.95 * len(gaps))]:.0f}"
    print(f"{label}: frames' {times}, longest {gaps[-1]:.0f}. Work {1000 * (busy() - before) / len(gaps):.1f} ms each")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as playwright:
        phone = {**PHONE, "device_scale_factor": 3}
        page = worked_out(Browsers(launch(playwright), server).open("/lab/grounds?trip=0", phone))
        browser = page.context.new_cdp_session(page)
        browser.send("Performance.enable", {"timeDomain": "threadTicks"})
        browser.send("Emulation.setCPUThrottlingRate", {"rate": float(sys.argv[1]) if sys.argv[1:] else 4})
        report("Paused", page, browser, lambda: page.wait_for_timeout(1000 * SECONDS))
        for name in ("Paint", "Play"):
            button(page, name).tap()
        report("Playing", page, browser, lambda: page.wait_for_timeout(1000 * SECONDS))
        page.evaluate("performance.clearResourceTimings()")
        report("Painting", page, browser, lambda: paint(page, browser))
        sizes = page.evaluate(f"{RESULTS}.map((one) => one.encodedBodySize)")
        print(f"{STROKES} strokes fetched {len(sizes)} results, of {statistics.mean(sizes) / 1000:.0f} kB each")
