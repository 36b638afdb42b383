"""Runs a comparison: tuning, the futures, and the harder worlds."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real

from fishbanks.errors import InputError, unknown_name, whole_number
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.reference_points import reference_of
from fishbanks.management.indicators import TERMS
from fishbanks.management.rules import Reference, split_rule
from fishbanks.management.rules._ready import ReadyRule, ready_rule
from fishbanks.numerics.cluster import checked_threads, chosen_workers
from fishbanks.numerics.grid import Progress
from fishbanks.numerics.workers import on_threads, usable_cores
from fishbanks.studies.compare import tuning
from fishbanks.studies.compare.outcomes import Estimate, Outcome, beaten_by, outcomes_of, years_of
from fishbanks.studies.compare.robustness import harder_worlds
from fishbanks.studies.compare.scoring import QUANTILE_FUTURES, ChunkJob, Compared
from fishbanks.studies.compare.tuning import Tuned


@dataclass(frozen=True)
class Study:
    """`tuned` is by the rule's place. `harder` has each harder world's meaning and outcomes.

    If the manager must estimate, `known` has each rule's outcome under one who need not.
    `titles` has other words for the rules' names, for the labels.
    """

    scenario: Compared
    reference: Reference
    seed: int
    term: str
    outcomes: list[Outcome]
    estimates: list[dict[str, dict[str, Estimate]]]
    allowed_risk: float
    tuned: dict[int, Tuned]
    harder: dict[str, tuple[str, list[Outcome]]]
    known: list[Outcome]
    titles: Mapping[str, str] = field(default_factory=dict)

    @property
    def futures(self) -> int:
        return self.outcomes[0].futures

    @property
    def worlds(self) -> dict[str, list[Outcome]]:
        """The outcomes in the world as given, and then in each harder one."""
        return {"as given": self.outcomes} | {name: outcomes for name, (_, outcomes) in self.harder.items()}

    @cached_property
    def labels(self) -> list[str]:
        """A short name for each rule, with a number where names repeat."""
        names = [split_rule(outcome.rule.text)[0].rpartition(":")[2] for outcome in self.outcomes]
        names = [self.titles.get(name, name) for name in names]
        return [
            f"{name} {names[: place + 1].count(name)}" if names.count(name) > 1 else name
            for place, name in enumerate(names)
        ]

    @cached_property
    def beaten_by(self) -> list[list[int]]:
        return beaten_by(self.outcomes, self.term)

    def span(self, term: str | None = None) -> str:
        years = years_of(term or self.term, self.scenario.years)
        return f"years {years.start + 1}–{years.stop}" if len(years) > 1 else f"year {years.stop}"


MAX_RULES, MAX_REPLICATES = 40, 1_000_000_000
USUAL_RISK = 0.05
# A thread holds about 200 bytes for each year of each future in its chunk.
MAX_YEARS_ON_ALL_THREADS = 1200


def prepared(
    chosen: Compared,
    rules: str | Sequence[str],
    replicates: int,
    seed: int,
    term: str,
    tune: str | Sequence[str] = (),
    risk: float | None = None,
    robustness: bool = False,
    threads: int | None = None,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> Callable[[], Study]:
    """Checks the arguments, which are those of `compare`, and returns the work."""
    replicates = whole_number("replicates", replicates, 1, MAX_REPLICATES)
    believed = chosen.well_mixed if isinstance(chosen, Grounds) else chosen
    if fixed := believed.stock.fixed_fishing:
        raise InputError(f"While {fixed} is set, no rule has any effect. Leave it out, or sweep over it.")
    reference = reference_of(believed)
    texts, asked = _texts("rules", rules), _texts("tune", tune)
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
    runs = 1 + len(worlds) + reference.is_estimated
    done, steps = 0, job.chunks * runs + trial.chunks * tuning.ROUNDS * sum(map(bool, searches))

    def advance() -> None:
        nonlocal done
        done += 1
        if progress:
            progress(done, steps)

    def run() -> Study:
        with chosen_workers(threads, cluster) as workers:

            def try_out(candidates: Sequence[ReadyRule]) -> list[Outcome]:
                return outcomes_of(replace(trial, rules=candidates), workers, advance)

            tuned = {
                place: tuning.tune(ready[place], search, reference, allowed, term, try_out)
                for place, search in enumerate(searches)
                if search
            }
            best = [tuned[at].outcome.rule if at in tuned else rule for at, rule in enumerate(ready)]
            final = replace(job, rules=best)
            outcomes = outcomes_of(final, workers, advance)
            harder = {
                name: (meaning, outcomes_of(replace(final, scenario=world, is_brief=True), workers, advance))
                for name, (meaning, world) in worlds.items()
            }
            knowing = replace(final, scenario=chosen.model_copy(update={"assessment": "known"}), is_brief=True)
            known = outcomes_of(knowing, workers, advance) if reference.is_estimated else []
            with nullcontext(workers) if cluster is None else on_threads(threads) as here:
                estimates = list(here.in_order(lambda outcome: outcome.estimates(chosen.price > 0), outcomes))
        return Study(chosen, reference, seed, term, outcomes, estimates, allowed, tuned, harder, known)

    return run


def _texts(name: str, given: str | Sequence[str]) -> list[str]:
    texts = [given] if isinstance(given, str) else list(given)
    if len(texts) > MAX_RULES or not all(isinstance(text, str) for text in texts):
        raise InputError(f"{name} must be at most {MAX_RULES} texts. Name your own rule as file.py:Class.")
    return texts


def _checked_risk(risk: float | None, is_tuning: bool) -> float:
    if risk is None:
        return USUAL_RISK
    if not is_tuning:
        raise InputError("--risk has no effect without --tune.")
    if isinstance(risk, bool) or not isinstance(risk, Real) or not 0 <= risk < 1:
        raise InputError(f"risk must be a chance from 0 to below 1, such as 0.05 for 5%, not {risk!r}.")
    return float(risk)
