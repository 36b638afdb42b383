"""`compare`: harvest control rules over the same futures."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from fishbanks.errors import InputError
from fishbanks.files.output import set_aside, staged_folder
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.choosing import checked_seed, chosen_scenario, refuse_companies, yearly
from fishbanks.numerics.grid import Progress
from fishbanks.settings.paths import user_path
from fishbanks.studies.compare.running import prepared
from fishbanks.studies.compare.scoring import Compared
from fishbanks.studies.compare.tables import findings_of, rule_summaries
from fishbanks.studies.results import Result, deliver

USUAL_RULES = ("constant-catch", "constant-effort", "threshold", "ices", "smoothed", "two-over-three")


def compare(
    scenario: str | Path,
    rules: str | Sequence[str] | None = None,
    settings: Mapping[str, object] | None = None,
    *,
    replicates: int = 2500,
    seed: int = 0,
    term: str = "all",
    tune: str | Sequence[str] = (),
    risk: float | None = None,
    robustness: bool = False,
    threads: int | None = None,
    cluster: str | None = None,
    progress: Progress | None = None,
    out: str | Path | None = None,
) -> Result:
    """Run each rule over the same `replicates` futures of a stock. With no rules, compare a usual set.

    `term` is the span that the score table, the verdicts and tuning look at: short, medium, long or all. `tune`
    names settings of the rules, as `KEY` or `KEY=FROM:TO`, to set for the most catch within `risk` (0.05).
    `robustness` repeats the comparison in harder worlds. `cluster` is the address of a Dask scheduler.
    """
    seed, chosen = checked_seed(seed), _compared(scenario, settings)
    if out is not None and (user_path(out) / "scenario.toml").resolve() == user_path(scenario).resolve():
        raise InputError(f"--out {out} would write over {scenario} and the results beside it. Choose another folder.")
    rules = rules or USUAL_RULES
    run = prepared(chosen, rules, replicates, seed, term, tune, risk, robustness, threads, cluster, progress)
    with staged_folder(out) as folder:
        study = run()
        findings = findings_of(study)
        if folder is not None:
            from fishbanks.studies.compare.report import write_report  # Matplotlib is slow to import.

            write_report(study, findings, folder)
            set_aside(folder.parent / name for name in _unwritten(bool(study.tuned), robustness, bool(study.known)))
        options = {"replicates": study.futures, "term": term, "rules": rule_summaries(study)}
        return deliver(findings, chosen, seed, folder, **options)


def _unwritten(is_tuned: bool, is_robust: bool, is_estimated: bool) -> list[str]:
    tuning_files = ["tuning.csv", "tuning_trials.csv", "tuning.png", "tuning.svg"]
    pictures = [f"{name}.{kind}" for name in ("ignorance", "estimates", "learning") for kind in ("png", "svg")]
    estimation_files = ["estimation.csv", "estimates.csv", *pictures]
    return tuning_files * (not is_tuned) + ["robustness.csv"] * (not is_robust) + estimation_files * (not is_estimated)


def _compared(source: str | Path, settings: Mapping[str, object] | None) -> Compared:
    if "rule" in (settings or {}):
        raise InputError("The setting rule has no effect on compare. Name each rule with --rule.")
    if isinstance(chosen := chosen_scenario(source, settings, None), Grounds):
        return chosen
    scenario = yearly(chosen, ["grounds"])
    refuse_companies(scenario, settings)
    return scenario
