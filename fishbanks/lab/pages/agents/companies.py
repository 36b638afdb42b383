"""The first tab's controls: which bots fish the practice sea, and under what rule and policy."""

from collections.abc import Iterator
from itertools import chain, zip_longest

from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.strategies import bot_names
from fishbanks.lab.form import MORE, Form, Groups, Span
from fishbanks.lab.pages.agents.company_years import equation_section, run_section
from fishbanks.lab.parts import Part, command
from fishbanks.lab.rule_choice import chosen_rule
from fishbanks.settings.base import changed, describe

# Students may open the lab during a game, so the nature of this sea is no game's.
PRACTICE_SEA = changed(
    Classic(),
    {
        "ocean": "custom",
        "growth": "gompertz",
        "r": 0.2,
        "years": 20,
        "max_catch_fraction": 0.8,
        "catch_share": (0, 1),
        "deep": {"capacity": 2000, "start_density": 1, "best_catch": 70},
        "coast": {"capacity": 1200, "start_density": 1, "best_catch": 50},
    },
)

MOST_OF_A_KIND, MOST_YEARS = 10, 60
QUICK_TEAM_YEARS = 300
POLICY = "Policy"
# Each setting's group, label and slider. No other but a policy's is offered, or read from a link.
OFFERED: dict[str, tuple[str, str, Span | None]] = {
    "policy.allocation": (POLICY, "Who gets that catch", None),
    "policy.tax": (POLICY, "Landing tax, paid back equally", Span(0, 1, 0.01)),
    "policy.closed_area": (POLICY, "Closed area", None),
    "policy.ship_cap": (POLICY, "Most ships for a company, or blank", None),
    "policy.buy_back": (POLICY, "Paid for a scrapped ship", Span(0, 600, 10)),
    "policy_year": (POLICY, "First year of the policy", Span(1, 20, 1)),
    "policy.inspection": ("Enforcement", "Chance of an inspection; if blank, nobody can cheat", Span(0, 1, 0.01)),
    "policy.fine": ("Enforcement", "Fine for an illegal fish", Span(0, 10, 0.5)),
    "weather_sd": ("The practice sea", "How much the weather varies", Span(0, 0.3, 0.01)),
    "r": ("The practice sea", "Growth rate, r", Span(0.05, 0.6, 0.01)),
    "years": ("The practice sea", "Length of the run", Span(1, MOST_YEARS, 1)),
    "fish_price": (MORE, "Price of a fish", Span(0, 60, 1)),
    "markets": (MORE, "A market for ships", None),
    "survey_sd": (MORE, "Error of the manager's survey", Span(0, 0.6, 0.01)),
    "policy.extra_surveys": (MORE, "Extra surveys each year", Span(0, 8, 1)),
}
CHOICE_LABELS = {
    "policy.allocation": {"race": "A race for it", "individual": "Equal quotas", "tradable": "Tradable quotas"},
    "policy.closed_area": {"none": "None", "deep": "The deep sea", "coast": "The coast"},
    "markets": {"false": "No", "true": "Yes"},
}


def plan(form: Form) -> Iterator[Part]:
    bots = _bots(form)
    scenario = changed(PRACTICE_SEA, {"bots": bots, "teams": len(bots), "rule": chosen_rule(form, POLICY)})
    scenario, seed = _with_settings(form, scenario), form.seed()
    form.number("year", "Year", MOST_YEARS, Span(0, MOST_YEARS, 1), kind="own")
    line = command("run", scenario, "--agents", seed=seed)
    is_heavy = scenario.teams * scenario.years > QUICK_TEAM_YEARS
    arguments = scenario, seed
    yield Part("run", "Year by year, on a practice sea", run_section, arguments, line, is_heavy=is_heavy)
    yield Part("equation", "The equation, and why it differs", equation_section, arguments, line, is_heavy=is_heavy)


def _bots(form: Form) -> list[str]:
    """Dealt in turn, as the game deals them."""
    usual = {name: PRACTICE_SEA.bots.count(name) for name in bot_names()}
    span = Span(0, MOST_OF_A_KIND, 1)
    counts = {name: int(form.number(name, f"{name.title()}s", usual[name], span, group="Bots")) for name in usual}
    if not any(counts.values()):
        form.refuse(bot_names()[0], "The sea needs at least one bot. The page shows the usual mix instead.")
        counts = usual
    return [name for name in chain(*zip_longest(*([name] * count for name, count in counts.items()))) if name]


def _with_settings(form: Form, scenario: Classic) -> Classic:
    # A policy that has no line above gets a box, under its own meaning.
    policies = {one.key: (POLICY, one.meaning, None) for one in describe(scenario.policy, "policy.")}
    offered = OFFERED | {key: look for key, look in policies.items() if key not in (*OFFERED, "policy.rule")}
    groups: Groups = {}
    for key, (group, _, span) in offered.items():
        groups.setdefault(group, {})[key] = span
    hidden = [setting.key for setting in describe(scenario) if setting.key not in offered]
    labels = {key: label for key, (_, label, _) in offered.items()}
    scenario = form.settings(scenario, groups, hide=hidden, most={"years": MOST_YEARS}, labels=labels)
    for key, choices in CHOICE_LABELS.items():
        form.controls[key].choices = list(choices.items())
    return scenario
