import html
import re
from contextlib import closing

from babel import Locale
from playwright.sync_api import expect

from fishbanks.web.catalogue import strings
from fishbanks.web.pages.debrief.words import Wording, number
from tests.support.client import Client, create_game
from tests.support.pages import PHONE, PROJECTOR, button, fits_its_width, sees

# From CLDR: $1,500 of assets, a tax of 12.5%, and $1,200.50 as it may be typed.
PHONES = {
    "en-GB": ("$1,500", "12.5%", "1,200.5"),
    "es-ES": ("1.500 $", "12,5 %", "1.200,5"),
    "pt-BR": ("$ 1.500", "12,5%", "1.200,5"),
    "id-ID": ("$1.500", "12,5%", "1.200,5"),
    "zh-CN": ("$1,500", "12.5%", "1,200.5"),
    "fr-FR": ("1 500 $", "12,5 %", "1 200,5"),
}
GROUPS = "|".join({key.split(".")[0] for key in strings()})
UNWORDED = re.compile(rf"\b(?:{GROUPS})\.[a-z_]+|\{{\w+[:}}]|undefined|NaN")
LOCALES = ["en-US", "en-CA", "en-IN", "es-ES", "es-MX", "es-AR", "es-CL", "es-419", "fr-FR", "fr-CA", "fr-BE"]
LOCALES += ["pt-BR", "pt-PT", "id-ID", "zh-CN"]
NUMBERS = [("money", -123456789), ("money", 150050), ("share", 0.125), ("whole", 1234.5), ("ratio", 0.375)]
# Loads words.js anew, as a browser of that locale would.
FORMATTED = """async ([locale, numbers]) => {
  const frame = document.body.appendChild(document.createElement("iframe")).contentWindow;
  frame.catalogue = { language: locale.slice(0, 2) };
  Object.defineProperty(frame.navigator, "languages", { value: [locale] });
  const module = `${location.origin}${document.documentElement.dataset.assets}/js/debrief/text.js`;
  const { FORMATS } = await frame.eval(`import("${module}")`);
  return numbers.map(([kind, value]) => FORMATS[kind](value));
}"""


def unspaced(text):
    """Versions of CLDR differ in the spaces beside a sign."""
    return re.sub(r"\s", "", text)


def is_worded(page):
    assert UNWORDED.findall(page.locator("#app").text_content()) == []
    assert fits_its_width(page)


def test_phones_in_six_languages_play_one_game_to_its_debrief(browsers, server):
    code = create_game(server, preset="markets", years=2, teams=6)
    phones = [(browsers.open(f"/play/{code}", {**PHONE, "locale": tag}), strings(tag[:2]), tag) for tag in PHONES]
    projector = browsers.open(f"/projector/{code}?lang=es", {**PROJECTOR, "locale": "es-MX"})
    for page, words, tag in phones:
        page.get_by_label(words["join.name"]).fill(tag)
        button(page, words["seat.any"]).tap()
        sees(page, words["rules.title"])
        expect(page.locator("html")).to_have_attribute("lang", tag[:2])
        is_worded(page)

    with closing(Client(server, f"/host/{code}", key=server.key)) as host:
        host.act("host_choose", policy={"tax": 0.125})
        host.act("start")
        for page, words, tag in phones:
            assets, tax, typed = PHONES[tag]
            button(page, words["trade.side.buy"]).first.tap()
            page.get_by_label(words["trade.price.buy"]).first.fill(typed)
            assert unspaced(page.locator(".figures dd").last.text_content()) == unspaced(assets)
            assert unspaced(tax) in unspaced(page.locator(".chips").text_content())
            is_worded(page)
            if tag != "fr-FR":  # The last bid would close the market, and the host would no longer see them.
                button(page, words["trade.send"]).tap()
        bids = host.wait_for(lambda view: len(view["secrets"]["bids"]) == 5)["secrets"]["bids"]
        assert [bid["price"] for bid in bids] == [120050] * 5
        sees(phones[-1][0], "au plus 1 200,50 $")
        host.act("close_markets", year=1)
        for page, words, _ in phones:
            sees(page, words["plan.order_when"])
            is_worded(page)
        host.act("advance", year=1)
        for page, words, _ in phones:
            page.get_by_text(words["accounts.title"]).tap()
            sees(page, words["accounts.costs"])
            is_worded(page)
        host.act("end_early")
        host.act("show_step", step=3)

    for page, words, _ in phones:
        sees(page, words["debrief.story.ask"])
        is_worded(page)
    sees(projector, "La desigualdad fue de 0.")
    is_worded(projector)

    # JavaScript words the pages, and Python the file.
    for page, tag in [*((page, tag) for page, _, tag in phones), (projector, "es-MX")]:
        headers = {"Accept-Language": tag, "Cookie": f"fishbanks-host={server.key}"}
        file = page.request.get(f"{server.url}/host/{code}/debrief.html", headers=headers).text()
        file = unspaced(html.unescape(file))
        said = page.locator(".sentences p").all_text_contents()
        assert said
        assert [sentence for sentence in said if unspaced(sentence) not in file] == []
    for tag in LOCALES:
        wording = Wording(tag[:2], Locale.parse(tag, sep="-"))
        on_page = projector.evaluate(FORMATTED, [tag, NUMBERS])
        assert list(map(unspaced, on_page)) == [unspaced(number(*one, wording)) for one in NUMBERS], tag

    # The projector's choice is its own, and one made on the home page lasts.
    assert [cookie["path"] for cookie in projector.context.cookies() if cookie["value"] == "es"] == ["/projector"]
    page = phones[0][0]
    page.goto(server.url)
    sees(page, "non relue par un locuteur natif")
    page.get_by_role("link", name="Français").tap()
    page.wait_for_url(server.url + "/")
    sees(page, "Rejoignez la partie")
    assert '<html lang="fr"' in page.request.get(f"{server.url}/play/{code}").text()
