"""`compare`: harvest control rules over the same futures."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path

from fishbanks.analysis import tuning
from fishbanks.analysis.comparison import Outcome, outcomes_of, years_of
from fishbanks.analysis.grid import Progress
from fishbanks.analysis.manager_points import reference_of
from fishbanks.analysis.robustness import harder_worlds
from fishbanks.analysis.scoring import QUANTILE_FUTURES, ChunkJob
from fishbanks.analysis.workers import usable_cores
from fishbanks.api.choosing import checked_seed, checked_threads, chosen_scenario, chosen_workers, whole_number
from fishbanks.api.comparing.study import Study
from fishbanks.api.comparing.tables import findings_of, rule_summaries
from fishbanks.api.results import Result, deliver
from fishbanks.core.indicators import TERMS
from fishbanks.errors import InputError, unknown_name
from fishbanks.files.output import set_aside, staged_folder
from fishbanks.rules._ready import ReadyRule, ready_rule
from fishbanks.settings.builtin import name_of
from fishbanks.settings.managed import Managed

USUAL_RULES = ("constant-catch", "constant-effort", "threshold", "ices", "smoothed", "two-over-three")
MAX_RULES, MAX_REPLICATES = 40, 1_000_000_000
# A thread holds about 200 bytes for each year of each future in its chunk.
MAX_YEARS_ON_ALL_THREADS = 1200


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
    """Run each rule over the same `replicates` futures of a `managed` stock. With no rules, compare a usual set.

    `term` is the span that the score table, the verdicts and tuning look at: short, medium, long or all. `tune`
    names settings of the rules, as `KEY` or `KEY=FROM:TO`, to set for the most catch within `risk` (0.05).
    `robustness` repeats the comparison in four harder worlds. `cluster` is the address of a Dask scheduler.
    """
    seed, chosen = checked_seed(seed), _managed(scenario, settings)
    if out is not None and Path(out, "scenario.toml").resolve() == Path(scenario).resolve():
        raise InputError(f"--out {out} would write over {scenario} and the results beside it. Choose another folder.")
    replicates, reference = whole_number("replicates", replicates, 1, MAX_REPLICATES), reference_of(chosen)
    texts, asked = _texts("rules", rules or USUAL_RULES), _texts("tune", tune)
    ready = [ready_rule(text, reference) for text in texts]
    searches, allowed = tuning.searches(ready, asked, reference), _checked_risk(risk, bool(asked))
    if term not in TERMS:
        raise unknown_name("term", term, TERMS)
    if not years_of(term, chosen.years):
        raise InputError(f"A run of {chosen.years} years has no {term} term. Raise years.")
    threads = checked_threads(threads, cluster) or min(usable_cores(), MAX_YEARS_ON_ALL_THREADS // chosen.years)
    threads = 1 if any(rule.own_class for rule in ready) else threads  # Python runs on one anyway.

    job = ChunkJob(chosen, ready, seed, replicates)
    trial = replace(job, replicates=min(replicates, QUANTILE_FUTURES), stream="tuning ", is_brief=True)
    worlds = harder_worlds(chosen) if robustness else {}
    done, steps = 0, job.chunks * (1 + len(worlds)) + trial.chunks * tuning.ROUNDS * sum(map(bool, searches))

    def advance() -> None:
        nonlocal done
        done += 1
        if progress:
            progress(done, steps)

    with staged_folder(out) as folder, chosen_workers(threads, cluster) as workers:

        def try_out(candidates: Sequence[ReadyRule]) -> list[Outcome]:
            return outcomes_of(replace(trial, rules=candidates), workers, advance)

        tuned = {
            place: tuning.tune(ready[place], search, reference, allowed, term, try_out)
            for place, search in enumerate(searches)
            if search
        }
        job = replace(job, rules=[tuned[at].outcome.rule if at in tuned else rule for at, rule in enumerate(ready)])
        outcomes = outcomes_of(job, workers, advance)
        harder = {
            name: (meaning, outcomes_of(replace(job, scenario=world, is_brief=True), workers, advance))
            for name, (meaning, world) in worlds.items()
        }
        study = Study(chosen, reference, seed, term, outcomes, allowed, tuned, harder)
        findings = findings_of(study)
        if folder is not None:
            from fishbanks.api.comparing.report import write_report  # Matplotlib is slow to import.

            write_report(study, findings, folder)
            set_aside(folder.parent / name for name in _unwritten(bool(tuned), robustness))
        options = {"replicates": replicates, "term": term, "rules": rule_summaries(study)}
        return deliver(findings, chosen, seed, folder, **options)


def _unwritten(is_tuned: bool, is_robust: bool) -> list[str]:
    tuning_files = ["tuning.csv", "tuning_trials.csv", "tuning.png", "tuning.svg"]
    return tuning_files * (not is_tuned) + ["robustness.csv"] * (not is_robust)


def _managed(source: str | Path, settings: Mapping[str, object] | None) -> Managed:
    if "rule" in (settings or {}):
        raise InputError("The setting rule has no effect on compare. Name each rule with --rule.")
    scenario = chosen_scenario(source, settings, None)
    if not isinstance(scenario, Managed):
        raise InputError(f"compare takes managed, or a file such as 'fit --out' writes, and not {name_of(scenario)}.")
    return scenario


def _texts(name: str, given: str | Sequence[str]) -> list[str]:
    texts = [given] if isinstance(given, str) else list(given)
    if len(texts) > MAX_RULES or not all(isinstance(text, str) for text in texts):
        raise InputError(f"{name} must be at most {MAX_RULES} texts. Name your own rule as file.py:Class.")
    return texts


def _checked_risk(risk: float | None, is_tuning: bool) -> float:
    if risk is None:
        return 0.05
    if not is_tuning:
        raise InputError("--risk has no effect without --tune.")
    if isinstance(risk, bool) or not isinstance(risk, Real) or not 0 <= risk < 1:
        raise InputError(f"risk must be a chance from 0 to below 1, such as 0.05 for 5%, not {risk!r}.")
    return float(risk)
