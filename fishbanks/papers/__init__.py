"""The papers. Each module holds one: its settings, its claims and its figures, and no stepper of its own.

A module has a `TITLE`, a `SOURCE`, the paragraphs of `MODEL`, and a `reproduce()` that yields what it finds.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields
from types import ModuleType

import pandas as pd

from fishbanks.discovery import module_named, names_in
from fishbanks.files.plots import Plot
from fishbanks.papers._claims import Claim, Workbook


@dataclass(frozen=True)
class Checked:
    name: str
    module: ModuleType
    claims: list[Claim] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    workbooks: list[Workbook] = field(default_factory=list)


def paper_names() -> list[str]:
    return names_in(__name__)


def checked_names(names: Sequence[str]) -> list[str]:
    for name in names:
        module_named(__name__, "paper", name)  # A wrong name is refused before any work.
    return list(dict.fromkeys(names)) or paper_names()


def check_paper(name: str) -> Checked:
    checked = Checked(name, module_named(__name__, "paper", name))
    try:
        for found in checked.module.reproduce():
            lists = {Claim: checked.claims, Plot: checked.plots, Workbook: checked.workbooks}
            lists[type(found)].append(found)  # type: ignore[attr-defined]
    except Exception as error:  # A broken core is a failure to report, beside the other papers' verdicts.
        reason = f"The computation stopped: {type(error).__name__}: {error}"
        checked.claims.append(Claim("The rest of this paper", None, None, None, "failed", reason))
    return checked


def claim_table(papers: Sequence[Checked]) -> pd.DataFrame:
    rows = [{"paper": paper.name, **asdict(claim)} for paper in papers for claim in paper.claims]
    return pd.DataFrame(rows, columns=["paper", *(part.name for part in fields(Claim))], dtype=object)
