"""One rule or several, over many futures."""

from dataclasses import replace
from typing import Any

import pandas as pd

from fishbanks.files.numbers import percent, rounded
from fishbanks.fishery.scenarios.managed import Managed
from fishbanks.lab.pages.rules.controls import Trial
from fishbanks.lab.pages.rules.walking import glossary, reference_levels
from fishbanks.lab.parts import Section, Tone
from fishbanks.lab.rule_choice import TITLES
from fishbanks.numerics.grid import Progress
from fishbanks.studies.compare import ignorance, words
from fishbanks.studies.compare.pictures import plots_of
from fishbanks.studies.compare.running import USUAL_RISK, Study, prepared
from fishbanks.studies.compare.tables import findings_of

HIGH_RISK = 0.25
MEANINGS = {
    "catch": "The mean yearly catch.",
    "risk3": "The risk: the chance of a stock below Blim, in the worst year.",
    "aav": "How much the catch changes from one year to the next, as a share of it.",
    "stock_over_bmsy": "The mean stock, where 1 is the size that gives the most catch.",
    "collapse": "The chance that the stock is ever all but gone.",
    "closure": "The share of years in which the advice is 0.",
    "kobe_green": "The share of years with a stock of at least Bmsy, fished no harder than gives MSY.",
    "risk1": "The chance that the stock is below Blim, in an average year.",
    "risk2": "The chance that the stock is ever below Blim.",
    "profit": "What the catch earns, less its cost, which rises as fish get scarce.",
    "present_value": "All the profits added up, with later years counting for less.",
    "rebuilt": "The chance that the stock gets back to Bmsy at least once.",
    "years_to_rebuild": "The time by which half of the futures have got back to Bmsy.",
}
MAIN = ("catch", "risk3", "aav", "stock_over_bmsy", "collapse")
_AS_THIS_RULE = dict.fromkeys(TITLES, "it")
RANGES = "Under an amount is the range of 90% of the futures. Under a chance is its 90% interval."


def measured(progress: Progress, scenario: Managed, rules: tuple[str, ...], trial: Trial) -> Section:
    study, section = _studied(
        progress, scenario, rules, trial, ("estimates", "learning", "stock", "catch", "rules", "kobe", "tuning")
    )
    scores, allowed = study.estimates[0][study.term], USUAL_RISK if trial.risk is None else trial.risk
    catch, risk = scores["catch"].value, scores["risk3"].value
    tone: Tone = "good" if risk <= allowed else "warning" if risk <= max(HIGH_RISK, allowed) else "bad"
    verdict = (
        f"Over {study.futures:,} future{'s' * (study.futures > 1)}, in {study.span()}, this rule lands"
        f" {rounded(catch)} a year, with a swing of {percent(scores['aav'].value)}. Its risk of a stock below Blim is"
        f" {percent(risk)}, which is {'within' if risk <= allowed else 'over'} a limit of {percent(allowed)}."
    )
    terms = sorted(study.estimates[0], key=lambda term: term != "all")
    by_term = [words.score_rows(study, term) for term in terms]
    rows = {heading: [cells[heading][0] for cells in by_term if heading in cells] for heading in by_term[0]}
    extra = {
        **section.extra,
        "scores": _scores([study.span(term).capitalize() for term in terms], rows, RANGES),
        "leading": ["estimates", "learning"] if study.known else ["stock", "catch"],
        "others": "More charts: "
        + "the stock, the catch, " * bool(study.known)
        + "the rule in use, and the Kobe plot"
        + ", and the search" * bool(study.tuned),
    }
    verdict = " ".join([verdict, *(ignorance.verdicts(replace(study, titles=_AS_THIS_RULE)) if study.known else [])])
    for tuned in study.tuned.values():
        extra["tuned"] = {"key": tuned.search.key, "value": tuned.value, "text": _tuning_in_words(study)}
    # With one rule, no panel needs its name.
    plots = [replace(plot, panels=[replace(panel, title="") for panel in plot.panels]) for plot in section.plots]
    return replace(section, plots=plots, verdict=verdict, tone=tone, extra=extra)


def compared(progress: Progress, scenario: Managed, rules: tuple[str, ...], trial: Trial) -> Section:
    study, section = _studied(
        progress,
        scenario,
        rules,
        trial,
        ("ignorance", "estimates", "learning", "trade-offs", "stock", "catch", "rules"),
    )
    *beaten, verdict = words.verdicts(study) or ["Add a rule to compare this one with."]
    extra = {
        **section.extra,
        "beaten": [*(ignorance.verdicts(study) if study.known else []), *beaten],
        "scores": _scores(study.labels, words.score_rows(study, study.term), f"{RANGES} ★ marks the best."),
        "leading": ["ignorance" if study.known else "trade-offs"],
        "others": "More charts: " + "the estimates, " * bool(study.known) + "the stock and the catch under each rule",
    }
    return replace(section, verdict=verdict, extra=extra)


def _studied(
    progress: Progress, scenario: Managed, rules: tuple[str, ...], trial: Trial, pictures: tuple[str, ...]
) -> tuple[Study, Section]:
    """The tables keep the command's names for the rules, and the words and pictures get the page's."""
    how = trial.futures, trial.seed, trial.term, trial.tune, trial.risk, trial.robustness
    found = prepared(scenario, rules, *how, threads=1, progress=progress)()
    study = replace(found, titles=TITLES)
    plots = {plot.name: plot for plot in plots_of(study)}
    shown = {"Risk in harder worlds (and catch a year)": _harder_worlds(study)} if study.harder else {}
    if study.known:
        shown["What ignorance cost"] = pd.DataFrame(ignorance.shown_rows(study), columns=["Rule", *ignorance.HEADINGS])
    return study, Section(
        [plots[name] for name in pictures if name in plots],
        tables=findings_of(found).tables,
        shown=shown,
        notes=[
            glossary(study.reference),
            *words.notes(study)[2:],  # The table of scores says the first two.
            *(ignorance.notes(study) if study.known else []),
            *(f"{_capital(name)}: {meaning}." for name, (meaning, _) in study.harder.items()),
        ],
        extra={"stock": reference_levels(study.reference)},
    )


def _scores(columns: list[str], cells: dict[str, list[tuple[str, str, bool]]], key: str) -> dict[str, Any]:
    rows = [
        {"heading": heading, "meaning": meaning, "is_main": name in MAIN, "cells": cells[heading]}
        for name, meaning in MEANINGS.items()
        if (heading := words.HEADINGS[name][0]) in cells
    ]
    return {"columns": columns, "rows": rows, "key": key}


def _harder_worlds(study: Study) -> pd.DataFrame:
    cells = {
        _capital(name): [f"{percent(one.risk(study.term))} ({rounded(one.mean_catch(study.term))})" for one in outcomes]
        for name, outcomes in study.worlds.items()
    }
    return pd.DataFrame({"Rule": study.labels, **cells})


def _tuning_in_words(study: Study) -> str:
    said = words.tuning_verdicts(study)[0].replace("try --term long", "judge by the last third")
    return said.replace("--replicates", "futures").replace("--risk", "risk")


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
