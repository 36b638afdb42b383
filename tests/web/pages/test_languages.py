"""Each language has all of English's strings, and each request gets the right language."""

import json
import re
import shutil
from collections import Counter

import pytest
from babel import Locale
from hypothesis import given
from hypothesis import strategies as st
from starlette.requests import HTTPConnection

from fishbanks.classroom.debrief.text import money, say, whole
from fishbanks.classroom.play.refusal import clean_name
from fishbanks.classroom.play.roster import MAX_TEAMS_IN_ALL
from fishbanks.classroom.views.rule_choices import faults_in
from fishbanks.web import catalogue
from fishbanks.web.assets import Assets
from fishbanks.web.catalogue import LOCALES, language_of, languages, locale_of, own_strings, strings, team_names
from fishbanks.web.pages.debrief.words import PLACEHOLDER, Wording, worded

PLURAL = re.compile(r"\.(zero|one|two|few|many|other)$")


def request(accepts="", path="/", query="", cookie=""):
    headers = [(b"accept-language", accepts.encode("latin-1")), (b"cookie", cookie.encode())]
    return HTTPConnection({"type": "http", "path": path, "query_string": query.encode(), "headers": headers})


def placeholders(text):
    return {found[0] for found in PLACEHOLDER.finditer(text)}


def problems_of(language):
    english, own = own_strings("en"), own_strings(language)
    # The forms that CLDR gives to everyday counts. Any other falls back on `other`.
    forms = {Locale.parse(language).plural_form(count) for count in range(200)} | {"other"}
    counted = {PLURAL.sub("", key) for key in english if key.endswith(".other")}
    needed = {key for key in english if PLURAL.sub("", key) not in counted}
    needed |= {f"{key}.{form}" for key in counted for form in forms}
    problems = [f"missing: {key}" for key in sorted(needed - own.keys())]
    for key, text in own.items():
        stem = PLURAL.sub("", key)
        is_counted = stem != key and stem in counted
        model = english.get(key, english[f"{stem}.other"] if is_counted else None)
        optional = {"{count}"} if is_counted and not key.endswith(".other") else set()
        if model is None:
            problems.append(f"not in English: {key}")
        elif differing := (placeholders(text) ^ placeholders(model)) - optional:
            problems.append(f"{key} differs in {' '.join(sorted(differing))}")
    return problems


@pytest.mark.parametrize("language", languages())
def test_a_language_has_every_string_once_with_its_placeholders(language):
    assert not (problems := problems_of(language)), "\n".join(problems)
    pairs = json.loads((LOCALES / f"{language}.json").read_bytes(), object_pairs_hook=list)
    assert [key for key, count in Counter(key for key, _ in pairs).items() if count > 1] == []
    nouns = {found[2] for _, text in pairs for found in PLACEHOLDER.finditer(text) if found[2]}
    assert {f"{noun}.other" for noun in nouns} <= own_strings(language).keys()


@pytest.mark.parametrize("language", languages())
def test_there_is_a_name_for_every_team(language):
    assert len({clean_name(name) for name in team_names(language)}) >= MAX_TEAMS_IN_ALL


def test_teams_are_named_in_the_language_that_the_host_asks_for(server, open_page):
    games = open_page("/host", key=server.key)
    form = {name: field["value"] for name, field in games.view["fields"].items()}
    for language, name in (("fr", "Dauphin"), ("../en", "Dolphin"), (["es"], "Dolphin")):
        host = open_page(games.act("create_game", **form, language=language), key=server.key)
        assert host.view["names"][3] == name
    assert host.attempt("host_choose", policy={"tax": 2}) == "bad_policy"
    assert host.reply["values"]["setting"] == "policy.tax"


def forget_the_files():
    languages.cache_clear()
    strings.cache_clear()


@pytest.fixture
def with_polish(tmp_path, monkeypatch):
    """A language with other plurals, of which only a few strings are done."""
    shutil.copytree(LOCALES, tmp_path / "locales")
    ships = {"ships.one": "{count} statek", "ships.few": "{count} statki", "ships.many": "{count} statków"}
    polish = {"language.name": "Polski", "year.title": "Rok {rok}", "no.such": "key", **ships}
    (tmp_path / "locales/pl.json").write_text(json.dumps(polish))
    monkeypatch.setattr(catalogue, "LOCALES", tmp_path / "locales")
    forget_the_files()
    yield
    forget_the_files()


def test_one_new_file_adds_a_language_and_english_fills_its_gaps(with_polish):
    asking = request("pl-PL,en;q=0.5")
    wording = Wording(language_of(asking), locale_of(asking))
    assert [worded(say("ships", count=count), wording) for count in (1, 3, 5)] == ["1 statek", "3 statki", "5 statków"]
    assert worded(say("home.join"), wording) == "Join"
    assert (strings("fr")["language.all"], strings("fr")["language.name.pl"]) == ("en es fr id pl pt zh", "Polski")
    assert Assets().with_imports("js/strings-pl.js") == ["js/strings-pl.js"]
    named = {"missing: home.join", "missing: fish.few", "not in English: no.such", "year.title differs in {rok} {year}"}
    assert named <= set(problems_of("pl"))


@pytest.mark.parametrize(
    ("accepts", "language", "locale"),
    [
        ("", "en", "en"),
        ("es-MX,es;q=0.9,en;q=0.8", "es", "es_MX"),
        ("pt-BR,pt;q=0.9", "pt", "pt_BR"),
        ("zh-CN,zh;q=0.9", "zh", "zh_Hans_CN"),
        ("es-419", "es", "es_419"),
        ("en;q=0.3, FR-ca ; q=0.7", "fr", "fr_CA"),
        ("de-DE,de;q=0.9,fr;q=0.8,en;q=0.8", "fr", "fr"),
        ("de-DE,*;q=0.5", "en", "en"),
        ("es;q=0,de", "en", "en"),
        ("es;q=nan,es;q=7,;;,../es,fr-x-1-nowhere", "fr", "fr"),
    ],
)
def test_the_browser_s_wishes_are_weighed_as_rfc_9110_says(accepts, language, locale):
    assert (language_of(request(accepts)), str(locale_of(request(accepts)))) == (language, locale)


@given(st.lists(st.sampled_from(["es", "fr", "-", "-MX", "-Latn", "-1", ",", ";q=", "0", ".", "1", "*", " ", "é"])))
def test_any_header_gets_a_language_and_a_locale_of_it(parts):
    asking = request("".join(parts))
    assert locale_of(asking).language == language_of(asking) in languages()


def test_a_link_comes_before_a_cookie_and_a_cookie_before_the_browser():
    kept = "fishbanks-language=fr"
    assert language_of(request("es", cookie=kept)) == "fr"
    assert language_of(request("es", cookie=f"{kept}; fishbanks-projector-language=en")) == "en"
    asked = [language_of(request("es", query=f"lang={lang}", cookie=kept)) for lang in ("en", "auto", "xx")]
    assert asked == ["en", "es", "fr"]
    assert language_of(request("es", "/lab/stock", cookie=kept)) == "en"


def test_a_lake_has_crayfish_and_french_counts_zero_as_one():
    told = say("debrief.story.stayed", start="3", fish=whole(0.2))
    assert "pris 0 poisson en" in worded(told, Wording("fr", Locale("fr")))
    assert "caught 0 crayfish in" in worded(told, Wording("en", Locale("en"), "crayfish"))
    assert worded(money(-123456), Wording("es", Locale("es", "MX"))) == "-$1,235"


@pytest.mark.parametrize(
    ("policy", "found"),
    [
        ({"tax": "much"}, [("policy.tax", "not_number", 100)]),
        ({"extra_surveys": 1.5}, [("policy.extra_surveys", "not_whole", 8)]),
        ({"rule": "ices:rate=25"}, [("rule.key.rate", "not_number", 3)]),
        ({"rule": "ices:rate=0.25", "tax": 0.2, "ship_cap": None}, []),
        ({"rule": "ices:rate"}, []),
    ],
)
def test_the_setting_at_fault_in_a_policy_is_named_by_its_label(policy, found):
    assert [(fault["setting"], fault["needs"], fault["high"]) for fault in faults_in(policy)] == found
