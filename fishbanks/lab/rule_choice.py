"""What the pages that offer a harvest control rule share: its names, and how a link's settings for it are read."""

from collections.abc import Mapping
from typing import Any

from fishbanks.errors import InputError
from fishbanks.fishery.continuous.model import RULE_PREFIX
from fishbanks.lab.form import Control, Form, Kind
from fishbanks.management.rules import Reference, Rule, joined_rule, rule_class, rule_names, split_rule, yearly_rule
from fishbanks.settings.base import Setting, summary_line

# As the game calls them. A new rule goes by its own name until it is here.
TITLES = {
    "constant-catch": "Fixed catch",
    "constant-effort": "Fixed share",
    "threshold": "Sliding catch",
    "ices": "Sliding share (ICES)",
    "points": "Your own curve",
    "forty-ten": "Forty-ten",
    "escapement": "Leave enough behind",
    "smoothed": "Smoothed share",
    "quadratic": "Growing share",
    "feedback": "Steer to half full",
    "index-slope": "Follow the trend",
    "two-over-three": "Two over three",
    "rfb": "Survey and lengths (ICES rfb)",
    "pulse": "Rest, then harvest",
    "optimal": "Aim for most profit",
    "none": "No fishing",
}
CHOICES = TITLES | {name: name for name in rule_names() if name not in TITLES}
LABELS = {"cap": "Largest yearly change: 0.15 is 15%", "reopen": "Advice with which a closed fishery reopens"}
NO_RULE = "open"
# Enough to check a rule's settings. Finding the sea's true reference points is the worker's job.
ANY_STOCK = Reference(r=1, K=1, msy=0.25, bmsy=0.5, limit=0.2, years=1, start=1)
# For a rule that has nothing to scale.
USUAL_VALUES = {"points": {"d": "0.2/0.5", "rate": "0/0.15"}}


def chosen_name(form: Form, label: str, choices: Mapping[str, str], usual: str, **look: Any) -> str:
    """A link may also write `rule=ices:cap=0.15`, as the command line does."""
    try:
        name, values = split_rule(form.query.get("rule", ""))
    except InputError:
        name, values = "", {}
    if values:
        form.query = {RULE_PREFIX + key: value for key, value in values.items() if value} | form.query | {"rule": name}
    name = form.choice("rule", label, choices, usual, **look)
    if name in CHOICES:
        form.controls["rule"].allowed = summary_line(rule_class(name))
    return name


def rule_that_fits(form: Form, name: str, given: Mapping[str, str], stock: Reference, usual: Mapping[str, str]) -> str:
    """The rule as `--rule` takes it: `usual`, and those of `given` that make a rule. The rest get a message.

    Some settings are right only together, so all are tried first, then all but one, and only then each in turn.
    """
    for left_out in (None, *given):
        kept = {**usual, **{key: text for key, text in given.items() if key != left_out}}
        if not problem_with(name, kept, stock):
            break
    else:
        kept = dict(usual)
    for key, text in given.items():
        if problem := problem_with(name, kept | {key: text}, stock):
            form.refuse(RULE_PREFIX + key, f"{problem} The page leaves it out.")
        else:
            kept[key] = text
    return joined_rule(name, kept)


def problem_with(name: str, values: Mapping[str, str], stock: Reference) -> str:
    if any("," in text for text in values.values()):
        return "Write a number with a decimal point and no comma."
    try:
        yearly_rule(joined_rule(name, values), stock)
    except InputError as error:
        return str(error)
    return ""


def chosen_rule(form: Form, group: str) -> str | None:
    """A setting that is left blank is scaled to the sea."""
    choices = {NO_RULE: "No limit"} | CHOICES
    name = chosen_name(form, "Rule that sets a total catch", choices, NO_RULE, group=group, resets=(RULE_PREFIX,))
    if name == NO_RULE:
        return None
    fields, usual = rule_class(name).model_fields, USUAL_VALUES.get(name, {})
    keys = [*(usual or (key for key in fields if key not in Rule.model_fields)), "cap"]
    controls = {key: _rule_control(Setting(key, usual.get(key, ""), fields[key]), group) for key in keys}
    given = {key: text for key, control in controls.items() if (text := form.read(control, str))}
    return rule_that_fits(form, name, given, ANY_STOCK, usual)


def _rule_control(setting: Setting, group: str) -> Control:
    unit = ", ".join(filter(None, [setting.unit.replace("biomass", "fish"), "optional" * (not setting.value)]))
    kind: Kind = "number" if setting.number_type else "text"
    label = LABELS.get(setting.key, setting.meaning.replace("Or the", "The"))
    return Control(RULE_PREFIX + setting.key, label, kind, setting.value, group, unit, setting.allowed)
