"""Lesson 1's translations, slides and cards say what its sheet, its notes and the game say."""

import json
import re

import pytest

from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.web.catalogue import LOCALES, languages
from tests.support.lessons import ROOT, questions_in, rows_in, tokens_of

LESSON, SHEET = ROOT / "01-commons", "/lessons/01-commons/sheet"
TRANSLATED = sorted({*languages()} - {"en"})


def text_of(name):
    return (LESSON / name).read_text(encoding="utf-8")


def outline(name):
    """Each question's blocks, and in each its numbers, its blanks and how many things it asks."""

    def marks(text):
        return re.findall(r"\d+|_{4,}|%", text), text.count("$"), len(re.findall("[?？]", text))

    questions = questions_in(tokens_of(LESSON / name))
    return {number: [(token.type, marks(token.content)) for token in body] for number, body in questions.items()}


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_has_the_english_sheets_questions_and_numbers(language, get):
    name = f"sheet.{language}.md"
    assert outline(name) == outline("sheet.md")
    note = re.search(r"^\*([^*]*\b(?:IA|AI)\b[^*]*)\*$", text_of(name), re.MULTILINE)
    assert note, "It must say that a model made it."
    page = get(f"{SHEET}?lang={language}").text
    assert re.search(rf'<html lang="{language}\b', page)
    assert f"<em>{note[1]}</em>" in page
    assert re.findall(r'sheet\?lang=(\w+)"', page) == ["en", *TRANSLATED]


@pytest.mark.parametrize("language", languages())
def test_a_sheet_uses_the_games_terms(language):
    words = json.loads((LOCALES / f"{language}.json").read_bytes())
    sheet = text_of("sheet.md" if language == "en" else f"sheet.{language}.md").lower()
    terms = ["area.deep", "area.coast", "area.harbour", "ranking.assets", "debrief.msy.short"]
    assert [words[key] for key in terms if words[key].lower() not in sheet] == []


def test_slides_and_cards_have_the_games_prices_and_keep_its_secrets(get):
    game = Classic()
    dollars = {game.start_cash, game.ship_price, game.fish_price, game.harbour_cost}
    dollars |= {area.ship_cost for area in game.areas.values()}
    slides, cards = text_of("slides.md"), text_of("cards.md")
    assert set(map(int, re.findall(r"\$(\d+)", slides))) == dollars >= set(map(int, re.findall(r"\$(\d+)", cards)))
    assert re.findall(r"(\d+)%", slides) == [f"{100 * rate:g}" for rate in (game.savings_interest, game.debt_interest)]
    counts = game.start_ships, game.coast.best_catch, game.deep.best_catch
    assert tuple(map(int, re.findall(r"(\d+) (?:ships|fish)", slides))) == counts
    assert not re.search(r"(?i)tragedy|collaps|overfish|sustain|stock", slides + cards)
    assert get("/lessons/01-commons/notes-slides").status == 403


def test_the_closing_slides_quote_the_checked_answers():
    in_notes = rows_in(questions_in(tokens_of(LESSON / "notes.md"))[3])
    quoted = [row for row in rows_in(tokens_of(LESSON / "notes-slides.md")) if row[0].isdigit()]
    assert quoted
    assert [row for row in quoted if row not in in_notes] == []
