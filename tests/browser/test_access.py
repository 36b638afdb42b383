"""Every kind of screen meets WCAG 2.2 AA. `python -m benchmarks.access` makes the same tour in full."""

from tests.support.accessibility.alone import tour_alone
from tests.support.accessibility.audit import Audit
from tests.support.accessibility.game import tour_game
from tests.support.accessibility.lecture_hall import tour_halls
from tests.support.accessibility.reading import tour_debrief_file, tour_lab, tour_lessons

FAULTY = """
    <style>p { width: 30em; color: #ccc; transition: color 1s } button { width: 9px; height: 9px; padding: 0 }</style>
    <h1>One</h1><h1>Two</h1><p>Pale</p><button>a</button><button>b</button><svg></svg>"""


def test_the_tour_finds_no_fault(browsers):
    audit = Audit(is_quick=True)
    tour_debrief_file(audit, *tour_game(audit, browsers))
    browsers.close()
    for tour in (tour_alone, tour_halls, tour_lab, tour_lessons):
        tour(audit, browsers)
    assert dict(audit.faults) == {}

    page = browsers.open("/lessons", {})
    page.set_content(FAULTY)
    audit("a page with a fault of each kind", page)
    kinds = {fault.split(":")[0] for fault in audit.faults}
    assert kinds >= {"axe color-contrast", "axe target-size", "outline", "no table", "motion", "at 320 px"}
