"""Papers: each claim with its verdict and figure, and a link that opens its settings in the lab."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fishbanks.lab.form import Form
from fishbanks.lab.pages.papers.links import lab_link
from fishbanks.lab.parts import Page, Part, Section, command
from fishbanks.numerics.grid import Progress
from fishbanks.studies.papers import CheckedPaper, check_paper, claim_table, paper_named, paper_names
from fishbanks.studies.papers._claims import VERDICTS, About, value_text

TITLES = {name: paper_named(name).TITLE for name in paper_names()}
# The figure that each paper opens on, and what to see in it.
LEADS = {
    "commons": (
        "open-access",
        "When anyone may fish, a higher price (p = 15) brings more boats and, in the end, a smaller catch.",
    ),
    "legovic": ("figure-1", "The noisier the sea, the less effort is best, and the smaller the best mean catch."),
    "miklewska": (
        "figures-1-and-2-the-logistic-stock",
        "An owner steers the stock to its best path, and then follows the seasons.",
    ),
    "ryzhenkov": (
        "bifurcation",
        "As a fixed catch rises, the safe stock and the point of no return meet, and both vanish.",
    ),
    "two-species": ("figure-04", "The score jumps as the harvested fraction changes, so a near miss can cost a lot."),
}
MEANINGS = {
    "reproduced": "We get what the paper prints.",
    "differs": "We get something else, and say why.",
    "computed": "The paper prints no legible value, so we give ours.",
    "failed": "We did not get what we should. That is a fault in Fishbanks.",
}
TOLERANCE = (
    "The tolerance is half a unit of the last printed digit, one part in a million for a formula, or a 99.9% interval"
    " for a simulation, unless the claim says otherwise. Our copies are scans, so a wrong sign may be the copy's."
)


def plan(form: Form) -> Iterator[Part]:
    name = form.choice("paper", "Paper", TITLES, kind="tabs")
    # The script does the filtering, so that all visitors share one result.
    form.choice("verdict", "Verdict", {"all": "All"} | {each: each.capitalize() for each in VERDICTS}, kind="own")
    yield Part("claims", TITLES[name], claims_section, (name,), f"fishbanks reproduce {name}", is_heavy=True)


def claims_section(progress: Progress, name: str) -> Section:
    # How much is left is not known, but this lets unwanted work stop.
    section = section_of(check_paper(name, lambda: progress(0, 1)))
    return replace(section, extra={**section.extra, "lead": LEADS.get(name)})


def section_of(paper: CheckedPaper) -> Section:
    counts = Counter(claim.verdict for claim in paper.claims)
    ways = {about: _way_to(about) for about in set(paper.abouts)}
    claims = [
        {
            **vars(claim),
            "printed": value_text(claim.printed),
            "computed": value_text(claim.computed),
            "tolerance": claim.tolerance and value_text(claim.tolerance, 2),
            "figure": about.figure,
            **ways[about],
        }
        for claim, about in zip(paper.claims, paper.abouts, strict=True)
    ]
    verdicts = [{"name": name, "count": counts[name], "meaning": MEANINGS[name]} for name in VERDICTS if counts[name]]
    return Section(
        paper.plots,
        _summary(counts),
        "bad" if counts["failed"] else "plain",
        tables={"claims": claim_table([paper])},
        notes=[TOLERANCE],
        extra={"source": paper.module.SOURCE, "model": paper.module.MODEL, "verdicts": verdicts, "claims": claims},
    )


def _way_to(about: About) -> dict[str, Any]:
    if about.scenario is None:
        return {}
    view = {"colours": "classes", "low": about.bounds[0], "high": about.bounds[1]} if about.bounds else {}
    link = lab_link(about.scenario, view)
    return {"link": link} if link else {"command": command("run", about.scenario)}


def _summary(counts: Counter[Any]) -> str:
    printed = counts["reproduced"] + counts["differs"]
    summary = f"Of {printed} claims that this paper prints, we reproduce {counts['reproduced']}"
    summary += f" and differ on {counts['differs']}. We compute {counts['computed']} more values of our own."
    return f"{counts['failed']} of our checks failed. {summary}" if counts["failed"] else summary


PAGE = Page(
    9,
    "Papers",
    "The papers behind Fishbanks, computed again: what holds, what does not, and why.",
    plan,
    examples=("paper=commons&verdict=differs",),
)
