"""What every rule must do. A new module in rules is picked up by itself."""

import re

import pytest

import fishbanks
from fishbanks.rules import rule_class, rule_names


@pytest.mark.parametrize("name", rule_names())
@pytest.mark.parametrize("agents", [False, True])
def test_it_takes_only_fish_that_are_there(name, agents):
    needed = [f"{key}=0.7" for key, field in rule_class(name).model_fields.items() if field.is_required()]
    series = fishbanks.run("one-stock", {"start": 0.3}, rule=f"{name}:{','.join(needed)}", agents=agents).tables[
        "series"
    ]
    assert (series[["stock", "catch"]] >= 0).all(axis=None)
    # Growth is at most rK/4 a year.
    assert series["total_catch"].iloc[-1] <= 0.3 + 10 / 4


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("constant-efort:rate=1", "Did you mean 'constant-effort'?"),
        ("constant-effort", "rate= is needed"),
        ("constant-effort:rat=1", "Did you mean 'rate'?"),
        ("constant-effort:rate=-1", "rate must be a number from 0 to 1,000"),
        ("constant-effort:rate=nan", "rate must be a number"),
        ("constant-effort:0.5", "name:key=value"),
        ("constant-effort:rate=1,rate=2", "each key once"),
    ],
)
def test_a_bad_rule_is_refused_with_the_cause(rule, message):
    with pytest.raises(fishbanks.InputError, match=re.escape(message)):
        fishbanks.run("one-stock", rule=rule)
