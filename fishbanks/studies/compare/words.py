"""A comparison in plain words."""

import math

from fishbanks.files.numbers import percent, rounded
from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.numerics.noise import CHUNK
from fishbanks.studies.compare.outcomes import Estimate, chance, clear_leads
from fishbanks.studies.compare.running import Study
from fishbanks.studies.compare.scoring import QUANTILE_FUTURES

# Each indicator's heading, and whether more of it is better.
HEADINGS = {
    "catch": ("Catch a year", True),
    "stock_over_bmsy": ("Stock / Bmsy", True),
    "profit": ("Profit a year", True),
    "present_value": ("Present value", True),
    "aav": ("Catch swing, AAV", False),
    "closure": ("Years closed", False),
    "kobe_green": ("Years in Kobe green", True),
    "collapse": ("Chance of collapse", False),
    "risk1": ("Risk 1", False),
    "risk2": ("Risk 2", False),
    "risk3": ("Risk 3", False),
    "rebuilt": ("Chance of reaching Bmsy", True),
    "years_to_rebuild": ("Years to reach Bmsy", False),
}
PLAIN_NUMBERS = ("catch", "stock_over_bmsy", "profit", "present_value", "years_to_rebuild")


def shown(name: str, estimate: Estimate) -> tuple[str, str]:
    """An indicator's value and its interval, as text."""
    form = "{:.2f}".format if name == "stock_over_bmsy" else rounded if name in PLAIN_NUMBERS else percent
    value, low, high = (
        form(number).replace("inf", "never") for number in (estimate.value, estimate.low, estimate.high)
    )
    return value, low if low == high else f"{low.removesuffix('%')}{' to ' if low.startswith('-') else '–'}{high}"


def score_rows(study: Study, term: str) -> dict[str, list[tuple[str, str, bool]]]:
    """Under each heading, each rule's value, its interval, and whether it is the best."""
    rows = {}
    for name, (heading, is_more_better) in HEADINGS.items():
        estimates = [by_term[term][name] for by_term in study.estimates if name in by_term[term]]
        values = [estimate.value for estimate in estimates]
        if values and (name not in ("rebuilt", "years_to_rebuild") or study.reference.start < study.reference.bmsy):
            best = (max if is_more_better else min)(values) if len(set(values)) > 1 else math.nan
            rows[heading] = [(*shown(name, estimate), estimate.value == best) for estimate in estimates]
    return rows


def verdicts(study: Study) -> list[str]:
    said = [_beaten(study, place) for place, winners in enumerate(study.beaten_by) if winners]
    return said + [_unbeaten(study)] * (len(study.labels) > 1)


def _beaten(study: Study, place: int) -> str:
    term, best = study.term, study.beaten_by[place][0]
    loser, winner = study.outcomes[place], study.outcomes[best]
    how = {
        (True, True): "is beaten on both catch and risk by {}",
        (True, False): "is beaten by {}, with more catch at no more risk",
        (False, True): "is beaten by {}, with less risk for no less catch",
    }[clear_leads(winner, loser, term)]
    return (
        f"{study.labels[place]} {how.format(study.labels[best])}:"
        f" {rounded(winner.mean_catch(term))} a year against {rounded(loser.mean_catch(term))},"
        f" at a risk of {percent(winner.risk(term))} against {percent(loser.risk(term))}."
    )


def _unbeaten(study: Study) -> str:
    term, outcomes, labels = study.term, study.outcomes, study.labels
    places = [place for place, winners in enumerate(study.beaten_by) if not winners]
    if len(places) == 1:
        return f"{labels[places[0]]} is the one rule that no other beats."
    richest = max(places, key=lambda at: outcomes[at].mean_catch(term))
    safest = min(places, key=lambda at: outcomes[at].risk(term))
    said = f"No rule here beats {_listed([labels[at] for at in places], 'or')}."
    if not clear_leads(outcomes[safest], outcomes[richest], term)[1]:
        return f"{said} {labels[richest]} lands the most, and their risks are too close to tell apart."
    return f"{said} {labels[richest]} lands the most, and {labels[safest]} is the safest: the choice is yours."


def tuning_verdict(study: Study, place: int) -> str:
    if not study.tuned[place].is_within_risk:
        return "out of reach"
    fresh = chance(study.outcomes[place].risk(study.term), study.futures)
    if fresh.value <= study.allowed_risk:
        return "holds"
    return "borderline" if fresh.low <= study.allowed_risk else "fails"


def tuning_verdicts(study: Study) -> list[str]:
    said, allowed = [], percent(study.allowed_risk)
    for place, tuned in study.tuned.items():
        search, fresh, label = tuned.search, study.outcomes[place], study.labels[place]
        setting, span = f"{search.key}={tuned.value:.12g}", f"from {search.low:.5g} to {search.high:.5g}"
        if not tuned.is_within_risk:
            advice = " A stock that starts low needs time: try --term long." * (study.term != "long")
            said.append(
                f"{label}: no {search.key} {span} keeps the risk within {allowed}. The least risky, {setting}, is"
                f" shown, with {percent(fresh.risk(study.term))}.{advice}"
            )
            continue
        check = {
            "holds": "so it holds",
            "borderline": "which is over the limit, but within what chance explains",
            "fails": "so it fails the check: tune for a lower --risk, or on more --replicates",
        }[tuning_verdict(study, place)]
        is_at_the_edge = tuned.value in (min(tuned.trials), max(tuned.trials)) and len(tuned.trials) > 1
        said.append(
            f"{label}: {setting} gives the most catch within a risk of {allowed}. On fresh futures it lands"
            f" {rounded(fresh.mean_catch(study.term))} a year at a risk of {percent(fresh.risk(study.term))}, {check}."
            + f" That value is at an end of the range searched, {span}."
            * is_at_the_edge
        )
    return said


def below(study: Study, share: float) -> str:
    if study.reference.life_history:
        return f"spawners below {percent(share)} of their unfished weight"
    return f"a stock below {percent(share)} of K"


def notes(study: Study) -> list[str]:
    scenario = study.scenario
    said = [
        f"Risk is the chance, in the worst year, of {below(study, scenario.limit)} (ICES risk 3).",
        "With an amount is the range that holds 90% of the futures. With a chance is its 90% interval.",
    ]
    if isinstance(scenario, Classic):
        said.append("There are no teams or policies here. One fleet lands all that is advised, and pays for its ships.")
    if "rfb" in study.labels and study.reference.start > study.reference.bmsy:
        said.append("rfb takes the lowest survey so far for a danger, so it barely fishes a full stock. Lower start.")
    if study.reference.species:
        said.append("Each species has its own advice. Amounts are their sums, and risks are those of either species.")
    if study.futures > QUANTILE_FUTURES:
        said.append(f"Means and chances use every future. Ranges are approximate, from the first {QUANTILE_FUTURES:,}.")
    if study.futures > CHUNK:
        said.append(f"The yearly ribbons are approximate, from the first {CHUNK:,} futures.")
    if isinstance(scenario, Grounds):
        said.append("Boats stop at the total catch, and may land less. K and MSY are those of a well-mixed sea.")
    elif draws := max(len(factors) for _, factors in scenario.uncertainty):
        said.append(
            f"The futures are spread over {draws:,} possible stocks."
            + " The manager believes in only one." * (not study.known)
        )
    return said


def _listed(names: list[str], last: str) -> str:
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else names[0]
