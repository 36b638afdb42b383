"""A name that a sheet or its notes put in bold, with a capital, is on a page that the lesson links to."""

from itertools import pairwise

import pytest

from tests.lessons.following import computed, lab_links, sheet_from
from tests.support.lessons import ROOT, spans_in, tokens_of

SCRIPTS = ROOT.parent / "fishbanks/web/static/js/lab"
BUTTONS = {"Lessons", "All settings", "More settings", "Share this page", "Show the best run"}
BUTTONS |= {"Play", "Fast", "To the end", "Paint", "Rerun"}


def labels_at(links):
    """The dearest come last, so that a search can stop before them."""
    sheets = [sheet_from(link) for link in links]
    parts = [part for sheet in sheets for part in sheet.parts]
    yield from (control.label for sheet in sheets for control in sheet.form.controls.values())
    yield from (part.title for part in parts)
    for section in map(computed, sorted(parts, key=lambda part: part.is_heavy)):
        yield from (*(fact.label for fact in section.facts), *section.shown)


@pytest.mark.parametrize(
    "name", ["03-tipping-points", "04-open-access", "05-noise-and-seasons", "06-two-species", "09-reserves", "10-ages"]
)
def test_what_a_lesson_names_is_in_the_lab(name):
    spans = spans_in(tokens_of(ROOT / name / "sheet.md") + tokens_of(ROOT / name / "notes.md"))
    bold = {span.content for before, span in pairwise(spans) if before.type == "strong_open"}
    missing = {text for text in bold if text[0].isupper() and text[-1].isalpha()} - BUTTONS
    assert missing
    for label in labels_at(lab_links(name)):
        # A label may go on to explain itself after a colon.
        missing.discard(label.partition(":")[0])
        if not missing:
            break
    assert missing == set()


def test_the_buttons_that_lessons_name_are_in_the_labs_scripts():
    scripts = " ".join(file.read_text(encoding="utf-8") for file in SCRIPTS.rglob("*.js"))
    assert {button for button in BUTTONS if button not in scripts} == set()
