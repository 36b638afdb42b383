"""Self-contained HTML reports, in which every value stays text."""

import base64
from importlib.metadata import version
from pathlib import Path

import jinja2


def report_text(template: Path, **values: object) -> str:
    """Fill in a template, which may extend `report_base.html`."""
    loader = jinja2.FileSystemLoader([template.parent, Path(__file__).parent])
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    return environment.get_template(template.name).render({"version": version("fishbanks"), **values})


def embedded(png: bytes) -> str:
    """A picture as the `src` of an image."""
    return "data:image/png;base64," + base64.b64encode(png).decode()
