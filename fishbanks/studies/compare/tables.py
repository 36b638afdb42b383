"""A comparison as tidy tables, and as the JSON's `rules`."""

import math
from typing import Any

import numpy as np
import pandas as pd

from fishbanks.studies.compare import ignorance, words
from fishbanks.studies.compare.outcomes import chance
from fishbanks.studies.compare.running import Study
from fishbanks.studies.compare.scoring import RIBBON_LEVELS
from fishbanks.studies.results import Findings


def findings_of(study: Study) -> Findings:
    reference = study.reference
    summary = {name: getattr(reference, name) for name in ("K", "msy", "bmsy", "fmsy")}
    summary |= {"span": study.span(), "verdicts": words.verdicts(study), "notes": words.notes(study)}
    summary["warnings"] = study.scenario.cautions
    tables = {"scores": _scores(study), "indicators": _indicators(study), "years": _years(study)}
    if study.tuned:
        tables |= {"tuning": _tuning(study), "tuning_trials": _trials(study)}
        summary["tuning"] = words.tuning_verdicts(study)
    if study.harder:
        tables["robustness"] = _robustness(study)
        summary["harder_worlds"] = {name: meaning for name, (meaning, _) in study.harder.items()}
    if study.known:
        tables |= ignorance.estimation_tables(study)
        shown = {"headings": list(ignorance.HEADINGS), "rows": ignorance.shown_rows(study)}
        summary["estimation"] = shown | {"verdicts": ignorance.verdicts(study), "notes": ignorance.notes(study)}
    return Findings(summary, tables, [])


def rule_summaries(study: Study) -> list[dict[str, Any]]:
    """Each rule's indicators over all years, with None for a number that there is not."""
    summaries = []
    for place, outcome in enumerate(study.outcomes):
        values = {name: estimate.value for name, estimate in study.estimates[place]["all"].items()}
        values = {"mean_catch": values.pop("catch"), **values}
        summary = {
            "rule": outcome.rule.text,
            "label": study.labels[place],
            "spelled_out": outcome.rule.spelled_out,
            "indicators": {name: float(value) if math.isfinite(value) else None for name, value in values.items()},
            "beaten_by": [study.outcomes[at].rule.text for at in study.beaten_by[place]],
        }
        tuning = {"tuning": _tuning_row(study, place)} if place in study.tuned else {}
        harder = {"robustness": _in_harder_worlds(study, place)} if study.harder else {}
        estimation = {"estimation": ignorance.estimation_of(study, place)} if study.known else {}
        summaries.append(summary | tuning | harder | estimation)
    return summaries


def _scores(study: Study) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "label": study.labels[place],
            "rule": outcome.rule.spelled_out,
            **{name: estimate.value for name, estimate in study.estimates[place][study.term].items()},
            "is_beaten": bool(study.beaten_by[place]),
        }
        for place, outcome in enumerate(study.outcomes)
    )


def _indicators(study: Study) -> pd.DataFrame:
    rows = [
        (label, term, name, *estimate)
        for label, by_term in zip(study.labels, study.estimates, strict=True)
        for term, by_name in by_term.items()
        for name, estimate in by_name.items()
    ]
    return pd.DataFrame(rows, columns=["label", "term", "indicator", "value", "low", "median", "high"])


def _years(study: Study) -> pd.DataFrame:
    """The stock is the one that the year leaves."""
    years, by_rule = study.scenario.years, [outcome.trajectories for outcome in study.outcomes if outcome.trajectories]
    columns = {"label": np.repeat(study.labels, years), "year": np.tile(np.arange(1, years + 1), len(by_rule))}
    ribbons = {
        "stock": np.hstack([paths.stock_ribbon[:, 1:] for paths in by_rule]),
        "catch": np.hstack([paths.catch_ribbon for paths in by_rule]),
    }
    for name, ribbon in ribbons.items():
        columns |= {f"{name}_{level * 100:.0f}": row for level, row in zip(RIBBON_LEVELS, ribbon, strict=True)}
    columns["below_limit"] = np.concatenate([outcome.below_limit for outcome in study.outcomes]) / study.futures
    return pd.DataFrame(columns)


def _tuning_row(study: Study, place: int) -> dict[str, Any]:
    tuned, fresh, term = study.tuned[place], study.outcomes[place], study.term
    fresh_risk = chance(fresh.risk(term), study.futures)
    return {
        "key": tuned.search.key,
        "value": tuned.value,
        "allowed_risk": study.allowed_risk,
        "tuning_catch": tuned.outcome.mean_catch(term),
        "tuning_risk": tuned.outcome.risk(term),
        "fresh_catch": fresh.mean_catch(term),
        "fresh_risk": fresh_risk.value,
        "fresh_risk_low": fresh_risk.low,
        "fresh_risk_high": fresh_risk.high,
        "verdict": words.tuning_verdict(study, place),
    }


def _tuning(study: Study) -> pd.DataFrame:
    return pd.DataFrame({"label": study.labels[place], **_tuning_row(study, place)} for place in study.tuned)


def _trials(study: Study) -> pd.DataFrame:
    rows = [
        (study.labels[place], tuned.search.key, value, outcome.mean_catch(study.term), outcome.risk(study.term))
        for place, tuned in study.tuned.items()
        for value, outcome in tuned.trials.items()
    ]
    return pd.DataFrame(rows, columns=["label", "key", "value", "catch", "risk3"])


def _in_harder_worlds(study: Study, place: int) -> dict[str, dict[str, float]]:
    return {
        name: {"catch": outcomes[place].mean_catch(study.term), "risk3": outcomes[place].risk(study.term)}
        for name, outcomes in study.worlds.items()
    }


def _robustness(study: Study) -> pd.DataFrame:
    return pd.DataFrame(
        {"label": label, "world": world, **scores}
        for place, label in enumerate(study.labels)
        for world, scores in _in_harder_worlds(study, place).items()
    )
