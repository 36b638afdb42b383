"""What the back row of a hall cannot read on a projector of 1920 × 1080."""

from pathlib import Path

from tests.support.pages import overlaps

SMALLEST_TEXT = 28  # Pixels.
SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def unreadable(page):
    """Each visible text that is drawn too small, is cut off, or lies over another."""
    faults = page.evaluate(f"() => {{ {SCRIPT}\nreturn unreadable({SMALLEST_TEXT}); }}")
    return faults + [f"overlap: {pair}" for pair in overlaps(page)]
