"""Small pieces of work that between them call all of the lab's compiled code. A worker runs these."""

from urllib.parse import parse_qsl

from fishbanks.classroom.setup.uploads import ocean_from_upload
from fishbanks.files.examples import SIMULATED
from fishbanks.files.reading import parse_series
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.futures import assessment_of
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.pulses import OptimalPulses
from fishbanks.lab.pages import all_pages, sheet_of
from fishbanks.management.rules import rule_names
from fishbanks.numerics.grid import Progress
from fishbanks.studies.fit.fitting import fit_stock
from fishbanks.studies.fit.process_error.fitting import fit_with_process_error
from fishbanks.studies.optimal.pulse_plans import best_plan


def first_results(progress: Progress) -> None:
    """What each page shows before a control is moved."""
    for page in all_pages():
        _visit(progress, page, "")


def all_the_rest(progress: Progress) -> None:
    """The host's upload comes first, since a class may be waiting for it."""
    files = [(SIMULATED.name, SIMULATED.read_bytes())]
    ocean_from_upload(files)
    for name, page in all_pages().items():
        for query in page.examples:
            _visit(progress, name, query)
    series = parse_series(files)
    fit_stock(series.catch, series.indices, bootstraps=20)
    fit_with_process_error(series.catch, series.indices, draws=100, peels=0)
    for rule in rule_names():  # Each has its own copy of the yearly loop.
        _visit(progress, "rules", f"rule={rule}&years=5")
    best_plan(OptimalPulses(harvests=2, starts=1))  # For the paper on two species, which takes far longer.
    # Last, since few ask for it. A game whose manager must estimate then loads its code from the cache.
    assessment_of(Ledger(Classic(assessment="fitted")), seed=0).estimates("fish")
    for rule in rule_names():
        _visit(progress, "rules", f"step=measure&assessment=fitted&rule={rule}&years=5&futures=2")


def _visit(progress: Progress, page: str, query: str) -> None:
    for part in sheet_of(page, dict(parse_qsl(query))).parts:
        part.work(progress, *part.arguments)
