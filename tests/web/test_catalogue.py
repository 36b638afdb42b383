"""Every string of the pages is in the catalogue."""

import re
from pathlib import Path
from typing import get_args

import fishbanks
from fishbanks.classroom.setup.new_game import form_fields
from fishbanks.classroom.views.rule_choices import policy_choices
from fishbanks.fishery.scenarios.nature import OceanKind
from fishbanks.management.records import Books
from fishbanks.web.catalogue import strings

PACKAGE = Path(fishbanks.__file__).parent
SOURCES = {path: path.read_text(encoding="utf-8") for path in (PACKAGE / "web/static/js").rglob("*.js")}
# The lab is in English, as the command line is, and keeps its own words.
SCRIPTS = "\n".join(text for path, text in SOURCES.items() if "lab" not in path.relative_to(PACKAGE).parts)
PYTHON = "\n".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
KEYS = {re.sub(r"\.(one|other)$", "", key) for key in strings()}


def test_every_key_in_the_code_has_a_string():
    groups = "|".join({key.split(".")[0] for key in KEYS if "." in key})
    used = set(re.findall(rf"""(?<![=\w])["']((?:{groups})\.[\w.]*\w)["']""", SCRIPTS))
    used |= {f"error.{reason}" for reason in re.findall(r'RefusalError\("(\w+)"', PYTHON)}
    used |= {f"what.{name}" for name in form_fields()}
    assert len(used) > 150
    assert used - KEYS == set()


def test_every_rule_sea_and_line_of_the_accounts_has_its_words():
    rules, books = policy_choices()["rules"], Books({}, 0, 0, {}, 0, 0, 0, 0, 0, 0)
    needed = {f"rule.{part}.{rule}" for part in ("name", "about") for rule in rules}
    needed |= {f"rule.key.{key}" for settings in rules.values() for key in settings}
    needed |= {f"sea.{part}.{kind}" for part in ("name", "about") for kind in get_args(OceanKind)}
    needed |= {f"accounts.{line}" for line in books.flows}
    assert needed - KEYS == set()


def test_nothing_in_a_crayfish_lake_is_called_a_fish():
    # These are about any sea, come before one is chosen, belong to another kind, or use the verb.
    elsewhere = (
        "poll.lesson.",
        "home.",
        "new.",
        "steps.",
        "setup.",
        "sea.about.",
        "what.",
        "species.",
        "fish.deep",
        "fish.coast",
    )
    verbs = r"(they|still|ships|all) fish\b|^fish (past|down)"
    lake = {key: text for key, text in strings().items() if not key.startswith(elsewhere)}
    for key in [key for key in lake if ".crayfish" in key]:
        lake.pop(key.replace(".crayfish", ""), None)
    wrong = {
        key: text for key, text in lake.items() if re.search(r"\bfish\b", re.sub(rf"{{.*?}}|{verbs}", "", text.lower()))
    }
    assert wrong == {}


def test_no_template_has_words_of_its_own():
    for template in re.findall(r"template: `(.*?)`", SCRIPTS, re.DOTALL):
        text = re.sub(r"\$\{\w+\}|\{\{.*?\}\}|<(?:[^>\"]|\"[^\"]*\")*>", "", template)
        assert not re.search(r"[A-Za-z]", text), text
        assert not re.search(r"\s(aria-label|title|placeholder|alt)=\"\w", template)


def test_no_template_renders_text_as_html():
    assert not re.search(r"v-html|innerHTML", "\n".join(SOURCES.values()))
