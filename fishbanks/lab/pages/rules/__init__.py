"""Rules: walk through one harvest control rule, measure it over many futures, and compare several."""

from collections.abc import Iterator

from fishbanks.fishery.reference_points import reference_of
from fishbanks.lab.form import Form
from fishbanks.lab.pages.rules.controls import MANAGER, RULE, STOCK, TEST, own_rule, read_stock, read_trial, rivals
from fishbanks.lab.pages.rules.scoring import compared, measured
from fishbanks.lab.pages.rules.walking import walked
from fishbanks.lab.parts import Page, Part, command

STEPS = {"walk": "1. Walk through it", "measure": "2. Measure it", "compare": "3. Compare"}


def plan(form: Form) -> Iterator[Part]:
    step = form.choice("step", "Step", STEPS, kind="tabs")
    scenario = read_stock(form)
    believed = reference_of(scenario)
    rule = own_rule(form, believed)
    others = rivals(form, rule, believed)
    rules = (rule, *others) if step == "compare" else (rule,)
    trial = read_trial(form, step, scenario, rules)
    form.put_first(RULE, TEST, STOCK, MANAGER)

    ruled = scenario.model_copy(update={"rule": rule})
    # A warning changes no result, and its commas would split it in a command.
    quiet = {"warnings": ()}
    if step == "walk":
        line = command("run", ruled.model_copy(update=quiet), seed=trial.seed)
        yield Part("walk", "One future, year by year", walked, (ruled, trial.seed), line, ruled)
        return
    line = command("compare", scenario.model_copy(update=quiet), *trial.flags(rules), seed=trial.seed)
    title, work = ("One rule, many futures", measured) if step == "measure" else ("The same futures for all", compared)
    yield Part(step, title, work, (scenario, rules, trial), line, ruled, is_heavy=True)


PAGE = Page(
    place=3,
    title="Rules",
    about="A rule turns a survey into next year's catch. Follow one, draw your own, and test it on your own data.",
    plan=plan,
    examples=(
        "rule=points&rule.d=0.1/0.6&rule.catch=0/140&years=12&seed=3",
        "step=measure&rule=constant-catch&tune=catch&futures=100&years=12",
        "step=compare&rule.cap=0.15&rivals=constant-catch:catch=110&futures=100&years=12&robustness=yes",
    ),
)
