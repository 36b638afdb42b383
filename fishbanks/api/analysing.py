"""`analyse`: what a stock does in the long run."""

from collections.abc import Mapping
from pathlib import Path

from fishbanks.errors import InputError
from fishbanks.files.output import staged_folder
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.builtin import Yearly
from fishbanks.fishery.scenarios.choosing import chosen_scenario, refuse_companies
from fishbanks.fishery.scenarios.continuous import OneStock, OpenAccess
from fishbanks.studies.equilibria.findings import continuous_findings
from fishbanks.studies.equilibria.yearly import yearly_findings
from fishbanks.studies.results import Result, deliver


def analyse(
    scenario: str | Path,
    settings: Mapping[str, object] | None = None,
    *,
    rule: str | None = None,
    out: str | Path | None = None,
) -> Result:
    """Equilibria and their stability, the tipping point, reference points and a bifurcation diagram.

    For a seasonal stock: its periodic orbit, and the best constant effort. For a yearly stock: its reference points,
    and where its rule takes it if there is no luck.
    """
    chosen = chosen_scenario(scenario, settings, rule)
    if isinstance(chosen, Grounds):
        raise InputError(
            "No formula says where boats on a map settle. Try 'sweep grounds --vary boats=0:300:10', or analyse"
            " managed for a well-mixed sea."
        )
    if not isinstance(chosen, OneStock | OpenAccess | Yearly):
        raise InputError("analyse takes a yearly stock, one-stock, seasonal or open-access, or a file made from one.")
    refuse_companies(chosen, settings)
    with staged_folder(out) as folder:
        findings = yearly_findings(chosen) if isinstance(chosen, Yearly) else continuous_findings(chosen)
        return deliver(findings, chosen, 0, folder)
