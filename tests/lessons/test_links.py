"""Links lead somewhere on disk. test_serving.py opens them on a server."""

from urllib.parse import urlsplit

import pytest

from tests.support.lessons import APP, NAMES, ROOT, links_in

FILES = {"index": [ROOT / "README.md"]} | {name: sorted((ROOT / name).glob("*.md")) for name in NAMES}


@pytest.mark.parametrize("name", FILES)
def test_a_link_is_to_the_app_or_to_a_file_of_the_lessons(name):
    """The rest of the repository is not served, and a class may have no internet."""
    for page in FILES[name]:
        for link in links_in(page):
            if not link.startswith(APP):
                file = (page.parent / (urlsplit(link).path or page.name)).resolve()
                assert file.is_file(), f"{page.name}: {link}"
                assert file.is_relative_to(ROOT.resolve()), f"{page.name}: {link}"
