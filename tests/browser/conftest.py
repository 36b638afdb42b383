"""Real Chromium, against a wheel installed outside the checkout."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import chromium
from tests.browser.pages import Browsers
from tests.server import Server

CHECKOUT = Path(__file__).parents[2]
expect.set_options(timeout=20_000)


def output_of(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout.strip()


@pytest.fixture(scope="session")
def installed_command(tmp_path_factory):
    """`fishbanks` from a fresh wheel. It borrows this environment's libraries, to need no network."""
    folder = tmp_path_factory.mktemp("wheel")
    output_of(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=CHECKOUT)
    venv.create(folder / "env", symlinks=os.name != "nt")
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    python = scripts / ("python.exe" if os.name == "nt" else "python")
    install = ["install", "--no-index", "--no-deps", next(folder.glob("*.whl"))]
    output_of(sys.executable, "-m", "pip", "--python", python, *install)
    packages = Path(output_of(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert output_of(python, "-c", "import fishbanks; print(fishbanks.__file__)", cwd=folder).startswith(str(packages))
    return [scripts / "fishbanks"]


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture
def server(installed_command, tmp_path):
    with Server(tmp_path, installed_command) as server:
        yield server
        assert server.errors == ""


@pytest.fixture
def browsers(browser, server):
    """Opens pages. Afterwards: none had a script error, and none asked for anything from another host."""
    browsers = Browsers(browser, server)
    yield browsers
    browsers.close()
    assert browsers.problems == []
    assert {address.split("/")[2] for address in browsers.requests} == {f"127.0.0.1:{server.port}"}
