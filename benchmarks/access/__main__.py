"""python -m benchmarks.access [game halls lab lessons reports] [--locale fr] [--pictures DIR] [--undecided]"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support import chromium
from tests.support.accessibility.alone import tour_alone
from tests.support.accessibility.audit import Audit
from tests.support.accessibility.game import tour_game
from tests.support.accessibility.lecture_hall import tour_halls
from tests.support.accessibility.reading import tour_debrief_file, tour_lab, tour_lessons, tour_reports
from tests.support.pages import Browsers
from tests.support.server import Server


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("parts", nargs="*", help="the parts of the tour, or else all")
    parser.add_argument("--locale", default="en", help="the browser's language")
    parser.add_argument("--pictures", type=Path, help="a folder for a screenshot of each stop")
    parser.add_argument("--undecided", action="store_true", help="list what axe-core leaves to a person")
    options = parser.parse_args()
    audit = Audit(pictures=options.pictures)
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        tours = {
            "game": lambda browsers: tour_debrief_file(audit, *tour_game(audit, browsers, options.locale)),
            "halls": lambda browsers: tour_halls(audit, browsers, options.locale),
            "lab": lambda browsers: tour_lab(audit, browsers),
            "alone": lambda browsers: tour_alone(audit, browsers, options.locale),
            "lessons": lambda browsers: tour_lessons(audit, browsers),
            "reports": lambda browsers: tour_reports(audit, browsers, Path(folder)),
        }
        try:
            for part in options.parts or tours:
                browsers, before, start = Browsers(browser, server), len(audit.stops), time.monotonic()
                tours[part](browsers)
                browsers.close()
                audit.note(part, "script error", browsers.problems)
                print(f"{part}: {len(audit.stops) - before} stops in {time.monotonic() - start:.0f} s", flush=True)
        finally:
            report(audit, options.undecided)
    return bool(audit.faults)


def report(audit, lists_undecided):
    for fault, stops in audit.faults.items():
        print(f"{fault}  [{stops[0]}; {len(stops)} in all]")
    print(f"{len(audit.stops)} stops, {len(audit.faults)} faults")
    for reason, cases in audit.undecided.items():
        print(f"undecided by axe-core: {reason}, {len(cases)} times", *(cases if lists_undecided else ()), sep="\n  ")


sys.exit(main())
