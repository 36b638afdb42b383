"""The page's controls: the stock and what its manager knows, how rules are tried, the rule and its rivals."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fishbanks.errors import InputError
from fishbanks.fishery.continuous.model import RULE_PREFIX
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.managed import HISTORY_KEYS, Managed
from fishbanks.fishery.scenarios.sharing import AGENT_KEYS
from fishbanks.lab.form import MORE, Control, Form, Groups, Span, as_text
from fishbanks.lab.rule_choice import CHOICES, LABELS, chosen_name, problem_with, rule_that_fits
from fishbanks.management import rules
from fishbanks.management.rules import CATCH_UNIT, DENSITY_UNIT, RATE_UNIT, STOCK_UNIT, Reference, Rule
from fishbanks.settings.base import changed, describe
from fishbanks.studies.compare.outcomes import years_of
from fishbanks.studies.compare.running import USUAL_RISK
from fishbanks.studies.compare.tuning import ROUNDS, TRIALS

RULE, TEST, STOCK, MANAGER = "The rule", "The test", "The stock", "What the manager knows"
MAX_YEARS, MAX_HISTORY = 100, 60
ASSESSMENTS = {"known": "Known", "fitted": "Estimated each year"}
LAWS = {"logistic": "Logistic (Schaefer)", "pella": "Pella–Tomlinson", "gompertz": "Gompertz (Fox)", "allee": "Allee"}
SPANS: Groups = {
    STOCK: {
        "r": Span(0.05, 1.5, 0.01),
        "K": None,
        "start": None,
        "process_sd": Span(0, 1, 0.01),
        "years": Span(5, MAX_YEARS, 1),
    },
    MANAGER: {
        "history_years": Span(5, MAX_HISTORY, 1),
        "history_effort": Span(0.1, 4, 0.1),
        "observation_sd": Span(0, 1, 0.01),
        "observation_bias": Span(0.5, 2, 0.01),
        "lag": Span(0, 10, 1),
        "assessment_interval": Span(1, 10, 1),
        "implementation_sd": Span(0, 0.6, 0.01),
    },
}
CYCLE_LABELS = {"amplitude": "swing", "cycles": "swings", "peak": "peak", "series": "factors"}
STOCK_LABELS = {
    "r": "Growth rate, r",
    "K": "Unfished stock, K",
    "start": "Stock at the start (K if empty)",
    "process_sd": "Good and bad years",
    "noise_sd": "Yearly shock to the whole stock (process error)",
    "years": "Length of the run",
    "history_years": "Old records to begin from",
    "history_effort": "Hardest fishing in those records",
    "observation_sd": "Survey error",
    "observation_bias": "Survey bias: 1.3 reads 30% high",
    "lag": "Age of the newest survey",
    "assessment_interval": "Time between assessments",
    "implementation_sd": "Error between advice and catch",
    "process_autocorrelation": "How much of a good or bad year lasts into the next",
    "last_catch": "Catch in the year before the start",
    **{f"{name}_season.{key}": f"Cycle in {name}: {meaning}" for name in "rK" for key, meaning in CYCLE_LABELS.items()},
}

USUAL_FUTURES, MAX_FUTURES = 1000, 10_000
MAX_STEPS = 40_000_000  # Futures × years × runs: a second or two.
STEPS_TO_REFIT_A_YEAR = 4  # For each year of data.
WORLDS = 5  # The one given, and the four harder ones.
TUNABLE_UNITS = (CATCH_UNIT, STOCK_UNIT, RATE_UNIT, DENSITY_UNIT)
TERMS = {"all": "All years", "short": "The first third", "medium": "The middle third", "long": "The last third"}

MAX_RIVALS = 7
USUAL_RIVALS, NO_RIVALS = "constant-catch;constant-effort;threshold", "-"


def read_stock(form: Form) -> Managed:
    resets = ("pella_shape", "allee_threshold", "uncertainty.pella_shape")
    law = form.choice("growth", "Growth law", LAWS, group=MORE, resets=resets)
    assessment = form.choice("assessment", "K, MSY and Fmsy are", ASSESSMENTS, group=MANAGER, resets=HISTORY_KEYS)
    hide = {"growth", "assessment", "rule", "warnings", *AGENT_KEYS, *HISTORY_KEYS * (assessment == "known")}
    usual = changed(Managed(), {"growth": law, "assessment": assessment})
    most = {"years": MAX_YEARS, "history_years": MAX_HISTORY}
    scenario = form.settings(usual, SPANS, hide=hide, most=most, labels=STOCK_LABELS)
    if reference_points(scenario)["fish"].msy.catch <= 0:
        form.refuse("r", "A stock must regrow for a rule to manage it. The page shows the usual stock instead.")
        scenario = usual
    for key, control in form.controls.items():
        if key.startswith("uncertainty."):  # A fit writes these lists, and nobody types them.
            control.kind = "own"
    warned = form.read(Control("warnings", "What the fit warned of", "own", ""), str)
    return changed(scenario, {"warnings": [warned]}) if warned else scenario


@dataclass(frozen=True)
class Trial:
    """On how many futures, judged over which years, tuned or not, and in which worlds."""

    futures: int
    seed: int
    term: str
    tune: tuple[str, ...]
    risk: float | None
    robustness: bool

    def flags(self, tested: Sequence[str]) -> list[object]:
        words: list[object] = [word for rule in tested for word in ("--rule", rule)]
        words += ["--replicates", self.futures, *(["--term", self.term] if self.term != "all" else [])]
        words += ["--tune", *self.tune, "--risk", self.risk] if self.tune else []
        return words + ["--robustness"] * self.robustness


def read_trial(form: Form, step: str, scenario: Managed, tested: Sequence[str]) -> Trial:
    """A step that has no use for a control hides it, and the link keeps its value for the others."""
    look = {"group": TEST, **({"kind": "own"} if step == "walk" else {})}
    box = {"kind": "number", **look}
    futures = int(form.number("futures", "Futures", USUAL_FUTURES, Span(1, MAX_FUTURES, 1), **box))
    term = form.choice("term", "Judge by", TERMS, **look)
    if not years_of(term, scenario.years):
        form.refuse("term", f"A run of {scenario.years} years is too short for that. The page judges by all years.")
        term = "all"
    answers = {"no": "No", "yes": "Yes"}
    is_robust = form.choice("robustness", "Also try four harder worlds", answers, **look) == "yes"

    tunable = {"no": "Nothing", **_tunable(tested[0])}
    look |= {"kind": "own"} if step != "measure" or len(tunable) == 1 else {}
    key = form.choice("tune", "Search for the best value of", tunable, **look)
    tune = (key,) if step == "measure" and key != "no" else ()
    look |= {} if tune else {"kind": "own"}
    risk = form.number("risk", "Risk allowed: 0.05 is 5%", USUAL_RISK, Span(0, 0.5, 0.01), **look)

    runs = len(tested) * (WORLDS if is_robust else 1) + ROUNDS * TRIALS * len(tune)
    if scenario.assessment == "fitted":
        runs *= STEPS_TO_REFIT_A_YEAR * (scenario.history_years + scenario.years // 2)
    if futures > (most := max(1, MAX_STEPS // (runs * scenario.years))):
        futures = most
        form.refuse("futures", f"For such a test the lab runs only {most:,} futures. The command line takes more.")
    return Trial(futures, form.seed(), term, tune, risk if tune else None, is_robust)


def _tunable(rule: str) -> dict[str, str]:
    """The settings for which tuning knows a range."""
    settings = filter(None, rules.numeric_settings(rule).values())
    return {item.key: item.meaning for item in settings if item.unit in TUNABLE_UNITS}


def own_rule(form: Form, stock: Reference) -> str:
    """The rule as `--rule` takes it. What the link leaves out stays out, and so follows the stock."""
    name = chosen_name(form, "Rule", CHOICES, Managed().rule, group=RULE, resets=(RULE_PREFIX, "tune"))
    keys = [key for key in rules.rule_class(name).model_fields if RULE_PREFIX + key in form.query]
    given = {key: form.query[RULE_PREFIX + key] for key in keys}
    if name == "points":
        return _drawn_rule(form, given, stock)
    # A pulse's settings exclude each other, so the link's may not fit on top of the usual ones.
    start = rules.yearly_rule(name if problem_with(name, given, stock) else rules.joined_rule(name, given), stock)
    settings = sorted(describe(start), key=lambda setting: setting.key in Rule.model_fields)
    spans = {item.key: _span(item.unit, stock) if item.value is not None else None for item in settings}
    del spans["reopen"]
    form.settings(start, {RULE: spans}, labels=LABELS, prefix=RULE_PREFIX)
    for item in settings:
        if item.key not in given and isinstance(item.value, float):
            form.controls[RULE_PREFIX + item.key].value = _short(item.value)
    for key in start.scaled_to(stock).keys() - given.keys() if stock.is_estimated else ():
        if (control := form.controls[RULE_PREFIX + key]).unit in (CATCH_UNIT, STOCK_UNIT, RATE_UNIT):
            control.label += ": estimated, until you set it"
    return _checked(form, name, given, stock, {})


def rivals(form: Form, own: str, stock: Reference) -> tuple[str, ...]:
    """The other rules of a comparison, parted by semicolons. The first choice is a copy of the student's `own`."""
    control = Control("rivals", "Rules to compare with", "own", USUAL_RIVALS, span=Span(0, MAX_RIVALS, 1))
    control.choices = [(own, "A copy"), *CHOICES.items()]
    listed = form.read(control, str)
    texts, kept = [text.strip() for text in listed.split(";") if text.strip() not in ("", NO_RIVALS)], []
    if len(texts) > MAX_RIVALS:
        control.problem = f"The lab compares at most {MAX_RIVALS + 1} rules. The rest are left out."
    for text in texts[:MAX_RIVALS]:
        try:
            rules.yearly_rule(text, stock)
            kept.append(text)
        except InputError as error:
            control.problem = f"{error} That rule is left out."
    control.value = ";".join(kept) or NO_RIVALS
    return tuple(kept)


def _drawn_rule(form: Form, given: Mapping[str, str], stock: Reference) -> str:
    """The page's script draws the points. Their controls' spans are its axes."""
    peak = stock.bmsy / stock.K
    usual = {"d": f"{peak / 2:.2g}/{peak:.2g}/1", "catch": f"0/{_short(0.8 * stock.msy)}/{_short(1.2 * stock.msy)}"}
    curve = {key: text for key, text in given.items() if key not in Rule.model_fields}
    problem = ""
    try:
        start = rules.yearly_rule(rules.joined_rule("points", curve or usual), stock)
        if start.model_fields_set - curve.keys() - usual.keys():
            raise InputError("Part the points by slashes.")
    except InputError as error:
        problem, curve = f"{error} The page shows the usual curve instead.", {}
        start = rules.yearly_rule(rules.joined_rule("points", usual), stock)
    curve = curve or usual
    lists = [item for item in describe(start) if item.key not in Rule.model_fields]
    form.settings(start, {RULE: {"cap": None}}, hide=[item.key for item in lists], labels=LABELS, prefix=RULE_PREFIX)
    for item in lists:
        key, span = RULE_PREFIX + item.key, _span(item.unit, stock)
        listed = "/".join(map(as_text, item.value))
        form.controls[key] = Control(key, item.meaning, "own", listed, MORE, item.unit, span=span)
    form.refuse(RULE_PREFIX + "d", problem)
    return _checked(form, "points", {key: given[key] for key in Rule.model_fields if key in given}, stock, curve)


def _checked(form: Form, name: str, given: Mapping[str, str], stock: Reference, curve: Mapping[str, str]) -> str:
    """Values that each suit their type may still not make a rule, as `reopen` without a cap does not."""
    kind = rules.rule_class(name)
    usual = {key: field.default for key, field in kind.model_fields.items()}
    usual |= dict.fromkeys(kind.scaled_to(stock)) if stock.is_estimated else kind.scaled_to(stock)
    suited = {key: text for key, text in given.items() if not form.controls[RULE_PREFIX + key].problem}
    changes = {key: text for key, text in suited.items() if text != as_text(usual[key])}
    return rule_that_fits(form, name, changes, stock, curve)


def _span(unit: str, stock: Reference) -> Span | None:
    tops = {CATCH_UNIT: 2 * stock.msy, STOCK_UNIT: stock.K, RATE_UNIT: 3 * stock.fmsy, DENSITY_UNIT: 1.0, "share": 1.0}
    if not (top := tops.get(unit, 0)) > 1e-300:  # Any less, and the step would round to 0.
        return None
    step = 10.0 ** math.floor(math.log10(top / 50))
    return Span(0, float(f"{top:.2g}"), step)


def _short(value: float) -> str:
    return f"{float(f'{value:.4g}'):.12g}"
