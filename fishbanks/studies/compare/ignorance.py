"""With `assessment=fitted`: how far off the manager's estimates were, and what that cost each rule."""

import math

import numpy as np
import pandas as pd

from fishbanks.files.numbers import percent, rounded
from fishbanks.studies.compare.outcomes import Outcome, clear_leads, years_of
from fishbanks.studies.compare.running import Study
from fishbanks.studies.compare.scoring import COMPARED, RIBBON_LEVELS

# The headings of the table that the terminal, the report and the lab show.
HEADINGS = ("Catch (if known)", "Risk (if known)", "Stock bias", "MSY bias", "Fmsy bias", "Failed fits")


def estimation_of(study: Study, place: int) -> dict[str, float | None]:
    """In the study's term. A bias is the geometric mean of estimate over truth, less 1. A cost is positive."""
    fitted, known, term = study.outcomes[place], study.known[place], study.term
    years = years_of(term, study.scenario.years)
    sums = {name: float(by_year[years.start : years.stop].sum()) for name, by_year in fitted.errors.items()}
    counts = dict.fromkeys(COMPARED, len(years) * study.futures) | {"stock": sums["standing"]}
    found = {f"{name}_bias": math.expm1(sums[name] / count) if count else None for name, count in counts.items()}
    return found | {
        "stock_error": math.expm1(sums["stock_miss"] / sums["standing"]) if sums["standing"] else None,
        "failed_fits": sums["failed"] / (len(years) * study.futures),
        "catch": fitted.mean_catch(term),
        "known_catch": known.mean_catch(term),
        "catch_cost": known.mean_catch(term) - fitted.mean_catch(term),
        "risk3": fitted.risk(term),
        "known_risk3": known.risk(term),
        "risk_cost": fitted.risk(term) - known.risk(term),
    }


def estimation_tables(study: Study) -> dict[str, pd.DataFrame]:
    by_rule = [{"label": label, **estimation_of(study, place)} for place, label in enumerate(study.labels)]
    by_year = pd.concat(map(_by_year, study.labels, study.outcomes), ignore_index=True)
    return {"estimation": pd.DataFrame(by_rule), "estimates": by_year}


def _by_year(label: str, outcome: Outcome) -> pd.DataFrame:
    """Of the stock at the year's start, when the advice is given."""
    assert outcome.trajectories
    true_stock, ribbons = outcome.trajectories.stock_ribbon[:, :-1], outcome.trajectories.estimate_ribbons
    columns = {
        f"{name}_{level * 100:.0f}": row
        for name, ribbon in ({"true_stock": true_stock} | ribbons).items()
        for level, row in list(zip(RIBBON_LEVELS, ribbon, strict=True))[::2]
    }
    failed, year = outcome.errors["failed"] / outcome.futures, np.arange(1, true_stock.shape[1] + 1)
    return pd.DataFrame({"label": label, "year": year, **columns, "failed_fits": failed})


def shown_rows(study: Study) -> list[list[str]]:
    """Each rule's label, and its cells under `HEADINGS`."""
    rows = []
    for place, (fitted, known) in enumerate(zip(study.outcomes, study.known, strict=True)):
        found, term = estimation_of(study, place), study.term
        catch = f"{rounded(fitted.mean_catch(term))} ({rounded(known.mean_catch(term))})"
        risk = f"{percent(fitted.risk(term))} ({percent(known.risk(term))})"
        biases = (signed(found[f"{name}_bias"]) for name in ("stock", "msy", "fmsy"))
        rows.append([study.labels[place], catch, risk, *biases, percent(found["failed_fits"] or 0)])
    return rows


def signed(share: float | None) -> str:
    return "none" if share is None else "0%" if abs(share) < 0.005 else f"{share:+,.0%}".replace("-", "−")


def verdicts(study: Study) -> list[str]:
    said, term = [], study.term
    for label, fitted, known in zip(study.labels, study.outcomes, study.known, strict=True):
        (gains, is_safer), (loses, is_riskier) = clear_leads(fitted, known, term), clear_leads(known, fitted, term)
        catch, usual = fitted.mean_catch(term), known.mean_catch(term)
        change = percent(abs(catch / usual - 1)) if usual else rounded(catch)
        lands = f"{change} {'more' if gains else 'less'}" if gains or loses else "as much"
        risks = f"from {percent(known.risk(term))} to {percent(fitted.risk(term))}"
        risk = f"rises {risks}" if is_riskier else f"falls {risks}" if is_safer else "hardly changes"
        said.append(f"With estimates in place of the truth, {label} lands {lands}, and its risk {risk}.")
    return said


def notes(study: Study) -> list[str]:
    is_wrong_model = dict(study.scenario).get("growth") != "logistic"
    return [
        f"The manager refits a Schaefer model each year, to {study.scenario.history_years} years of old records and to"
        " all catches and surveys since. Settings that a rule leaves out follow the estimates. A failed fit keeps the"
        " last advice." + " This stock does not follow that model, so more data may not mend a bias." * is_wrong_model,
        "'If known' is the same rule in the same futures, with the true reference points and the survey as it reads."
        " A fit also smooths the survey, so it can do better.",
        "A bias is the mean gap between estimate and truth. That of the stock leaves out years of collapse.",
    ]
