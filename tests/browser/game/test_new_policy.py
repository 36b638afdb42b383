"""The example of docs/extend/policy.md, on pages that know nothing of it."""

import re

import pytest
from playwright.sync_api import expect

from tests.seams.extended import Extended
from tests.support.pages import button, fits_its_width, sees, send_plan
from tests.support.server import Server

SENTENCE = "A ship at sea pays $30.50 for a licence to land 20 fish."


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path, settings=Extended(tmp_path / "copy", "management/policies").environment) as server:
        yield server
        assert server.errors == ""


def test_it_is_in_the_form_on_the_ballot_and_among_the_rules_in_force(browsers):
    host, code = browsers.host("Govern the commons", Teams=2, Years=2, Weather=0)
    team, manager = browsers.phone(code, "First", "Albatross"), browsers.phone(code, "Second", "Be the manager")
    sees(manager, "You are in")
    button(host, "Start the game").click()

    button(manager, "Choose the policy").tap()
    manager.get_by_text("More: closure").tap()
    needing = [manager.get_by_label("Licence fee"), manager.get_by_label("Inspections")]
    for field in needing:
        expect(field).to_have_count(0)
    manager.get_by_label("Licensed catch").fill("2000")
    sees(manager, re.compile("Licensed catch.* 0 to 1,000"))
    manager.get_by_label("Licensed catch").fill("20")
    needing[0].fill("30.5")
    needing[1].select_option("0")
    assert fits_its_width(manager)
    button(manager, "Put to a vote").tap()

    button(team, "Vote now").tap()
    sees(team, SENTENCE)
    button(team, "Vote for").tap()
    sees(team, "vote passed")
    button(team, re.compile("^Plan")).first.tap()
    sees(team, "At most 20 fish a ship")
    team.get_by_text("All rules in force").tap()
    sees(team, SENTENCE)
    sees(host, SENTENCE)
    send_plan(team, deep=2, coast=1)
    sees(team, "Year 1: you caught 55 fish")  # 2 × 20 + 15
    team.get_by_text("The exact books").tap()
    sees(team, "$91.50")  # 3 × $30.50
