"""The links of all the claims are tried in tests/studies/papers, which has computed them."""

import pytest

from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.continuous import OneStock, OpenAccess
from fishbanks.fishery.scenarios.pulses import TwoSpecies
from fishbanks.lab.pages.papers import LEADS, TITLES
from fishbanks.lab.pages.papers.links import lab_link
from fishbanks.studies.papers import commons
from tests.support.lab_sheets import problems_of, section_at, sheet_at


@pytest.mark.parametrize(
    ("scenario", "link"),
    [
        (TwoSpecies(strategy=5, delay=2), "/lab/species?strategy=5&delay=2"),
        (OpenAccess(price=15), "/lab/stock?sea=constant&harvest=open-access&price=15"),
        (OneStock(rule="quadratic:m=2"), "/lab/stock?sea=constant&harvest=quadratic&rule.m=2&years=10"),
        (OneStock(years=1e6), None),
        (OneStock(growth="table"), None),
        (Classic(), None),
    ],
)
def test_a_link_has_what_is_unusual_and_there_is_none_for_what_no_page_takes(scenario, link):
    assert lab_link(scenario) == link


def test_the_filter_needs_no_new_work_and_a_wrong_paper_is_explained():
    assert sheet_at("papers", "paper=legovic&verdict=differs").parts == sheet_at("papers", "paper=legovic").parts
    assert "Did you mean 'legovic'?" in problems_of(sheet_at("papers", "paper=legovich"))["paper"]


def test_a_broken_computation_is_a_failed_claim(monkeypatch):
    monkeypatch.setattr(commons, "_constant_yield", lambda lake: 1 / 0)
    section = section_at("papers", "paper=commons", "claims")
    last = section.extra["claims"][-1]
    assert (section.tone, last["verdict"], last["figure"], "link" in last) == ("bad", "failed", "", False)


def test_unwanted_work_stops_and_is_no_failed_claim():
    def unwanted(done, total):
        raise InterruptedError

    (part,) = sheet_at("papers").parts
    with pytest.raises(InterruptedError):
        part.work(unwanted, *part.arguments)


def test_the_page_opens_on_a_figure_and_every_paper_has_one():
    section = section_at("papers", "", "claims")
    assert section.extra["lead"][0] in [plot.name for plot in section.plots]
    assert LEADS.keys() == TITLES.keys()
