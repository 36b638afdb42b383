import json
import random
import re
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from babel import Locale

import fishbanks.classroom.debrief
from fishbanks.classroom.debrief import commands, slides, views
from fishbanks.classroom.debrief.replaying.course import course_of
from fishbanks.classroom.debrief.replaying.projection import projection_of
from fishbanks.classroom.debrief.replaying.replays import CASES
from fishbanks.classroom.debrief.reveal import reveal_slide
from fishbanks.classroom.debrief.speaker_notes import SpeakerNotes
from fishbanks.classroom.debrief.stories import gini
from fishbanks.classroom.play import governing, roster
from fishbanks.classroom.views import hosts
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.web.catalogue import strings
from fishbanks.web.pages.debrief.file import chapters, debrief_html
from fishbanks.web.pages.debrief.words import Wording, worded
from tests.classroom.debrief.games import finished, play_at_random, played_out, replays, slide_at, started, told
from tests.classroom.playing import decide, refused

GAMES = {
    "collapse": {"bots": "expander"},
    "well kept": {"bots": "steward"},
    "nobody fished": {"bots": None},
    "one year": {"years": 1},
    "one team for a century": {"teams": 1, "years": 100},
    "forty teams": {"teams": 40, "years": 3},
    "two species, governed": {"ocean": "two-species", "preset": "govern"},
    "eight oceans": {"oceans": 8, "teams": 2, "years": 2},
    "nothing at all": {"start_ships": 0, "start_cash": 0, "fish_price": 0, "bots": None, "years": 2},
}


def file_of(registry, game):
    return debrief_html(game.code, game.created_at, [chapters(registry, game, ocean) for ocean in game.state.oceans])


def lines_of(picture):
    return picture["panels"][0]["marks"]


def phone(registry, game, team):
    return vars(views.PhoneDebrief(registry, game, game.player_at(f"phone-{team}")))


@pytest.mark.parametrize("changes", GAMES.values(), ids=GAMES)
def test_every_step_has_a_picture_a_sentence_and_a_question(registry, changes):
    game = finished(registry, **changes)
    for step in commands.STEPS:
        slide = slide_at(registry, game, step)
        json.dumps(slide, allow_nan=False)
        assert slide["pictures"]
        assert re.search(r"\d", told(slide))
        assert worded(slide["question"]).endswith("?")
        notes = SpeakerNotes(registry, game, game.state.oceans[0]).speaker_notes
        assert [part for part, note in notes.items() if len(worded(note)) > 20] == ["point", "ask", "expect"]
    assert not re.search(r"\bnan\b|\binf\b|None|debrief\.\w+\.", file_of(registry, game))


def test_every_key_that_python_picks_has_a_string():
    source = "".join(path.read_text("utf-8") for path in Path(fishbanks.classroom.debrief.__file__).parent.glob("*.py"))
    keys = set(re.findall(r'"(debrief\.[\w.]+)"', source)) | {f"rule.about.{rule}" for rule in CASES[2:]}
    keys |= {f"{key}.alone" for key in re.findall(r'(?:alone_or_not\(|_key\(replays, )"([\w.]+)"', source)}
    assert {key for key in keys if key not in strings() and f"{key}.other" not in strings()} == set()


def test_the_reveal_marks_the_first_year_over_msy_once_it_gets_there(registry):
    """Expected: the table's largest regrowth, 582 for 4000 of capacity, on the 4500 of six teams."""
    game = finished(registry, bots="expander")
    ocean = game.state.oceans[0]
    first = next(record.year for record in ocean.ledger.records if record.catch > 582 * 4500 / 4000)
    for year in range(11):
        commands.reveal(game, year)
        slide = views.ProjectorDebrief(registry, game, ocean).slide
        assert len(lines_of(slide["pictures"][0])[0]["y"]) == year + 1
        bars = [line for picture in slide["pictures"] for line in lines_of(picture) if line["style"] != "dashed"]
        assert max(x for line in bars for x in line["x"]) == year
        assert len(hosts.Projector(registry, game, ocean).reveal.catch) == year
        assert (f"In year {first} the catch first passed" in told(slide)) == (year >= first)
    assert "of 655 a year" in told(slide)
    assert "never passed" in told(slide_at(registry, finished(registry, bots="steward"), 1))


def test_guesses_are_taken_until_the_reveal(registry):
    game = finished(registry, seated=3, years=1)
    players = [game.player_at(f"phone-{team}") for team in range(3)]
    for player, percent in zip([*players, players[0]], (99, 20, 70, 10), strict=True):
        commands.guess(game, player, percent)
    for junk in (-1, 101, 0.5, True, "5", None):
        with refused(registry.store, game, "not_whole"):
            commands.guess(game, players[0], junk)
    assert "from 10% to 70%, with 20% in the middle" in told(slide_at(registry, game, 1))
    assert phone(registry, game, 2)["guess"] == 0.7
    with refused(registry.store, game, "guess_too_late"):
        commands.guess(game, players[0], 50)


@pytest.mark.parametrize(
    ("step", "detail"), [(0, 0), (6, 0), (True, 0), (2, 1), (3, 7), (4, len(CASES) + 1), (5, 2), (4, "1")]
)
def test_a_step_that_does_not_exist_is_refused(registry, step, detail):
    game = finished(registry, years=1)
    with refused(registry.store, game, "not_whole"):
        commands.show_step(game, step, detail)


@pytest.mark.parametrize("assets", [[5], [3, 3], [0, 0], [0, 0, 9], [-4, 4], [-7, -1, -2], [-50, 10, 20, 31]])
def test_inequality_is_the_mean_gap_between_two_teams(assets):
    """Expected: the definition, summed pair by pair."""
    gaps = sum(abs(one - other) for one, other in product(assets, repeat=2))
    assert gini(assets) == pytest.approx(gaps and gaps / (2 * (len(assets) - 1) * sum(map(abs, assets))))
    assert 0 <= gini(assets) <= 1


def test_the_what_if_table_has_every_rule_and_the_real_ranking(registry):
    """Expected: the sum of the game's own ranking, and a count of the table's rows."""
    game = finished(registry, bots="expander")
    slide = slide_at(registry, game, 4, commands.ALL_CASES)
    rows = {worded(row["name"]): row["values"] for row in slide["pictures"][0]["rows"]}
    assert len(rows) == len(CASES)
    money, fish = rows.pop("Your game")
    assert money == sum(line.assets for line in game.state.oceans[0].ledger.ranking)
    del rows["One owner of all ships"]
    assert f"{sum(own > money and left > fish for own, left in rows.values())} rules of {len(rows)}" in told(slide)
    picked = slide_at(registry, game, 4, CASES.index("ices"))
    assert [line["y"][-1] for line in lines_of(picked["pictures"][1])] == [
        money,
        rows["Sliding share (ICES)"][0],
    ]


def test_what_if_leads_with_five_cases_each_told_with_its_own_numbers(registry):
    """Expected: the rows of the whole table."""
    game = finished(registry, bots="expander")
    main = slide_at(registry, game, 4)
    every = slide_at(registry, game, 4, main["button"]["detail"])["pictures"][0]["rows"]
    values = {worded(row["name"]): row["values"] for row in every}
    rows = {worded(row["name"]): row for row in main["pictures"][0]["rows"]}
    assert list(rows) == ["Your game", "One owner of all ships", "Fixed catch", "Fixed share", "Leave enough behind"]
    for name, row in rows.items():
        cents, stock = values[name]
        assert list(row["values"]) == [cents, stock]
        assert f"${abs(cents) / 100:,.0f}" in (worded(row["note"]) if row["note"] else told(main))


@pytest.mark.parametrize(
    ("changes", "why"),
    [({}, "still lands 99% of its best catch"), ({"fish_price": 11}, None), ({"ocean": "two-species"}, None)],
)
def test_msy_and_mey_are_called_one_point_only_where_they_are(registry, changes, why):
    """Expected: MSY leaves 60% and regrows 582/4000, and at that 74.55% the table of catches gives 0.989.

    At $11, the deep sea's ships barely cover their cost, and a fuller deep sea pays better.
    """
    slide = slide_at(registry, finished(registry, years=1, **changes), 2)
    names = [worded(name) for line in lines_of(slide["pictures"][0]) for name in line["names"]]
    assert ("one point" in told(slide), "MSY = MEY" in names, "MEY" not in names) == (bool(why),) * 3
    assert (why or "the most profit at") in told(slide)


def test_a_fuller_sea_than_msy_saves_less_than_it_loses():
    """The reason that step 2 gives. Expected: the deep sea's two tables, read at every density above the peak."""
    left, densities = np.linspace(0.6, 1, 81), np.linspace(0, 1, 11)
    catch = 500 / 4000 * np.interp(left, densities, [0, 58, 132, 212, 339, 517, 582, 517, 240, 74, 0])
    ease = np.interp(left + catch / 500, densities, Classic().catch_share)
    cost_of_a_fish = Classic().deep.ship_cost / (Classic().deep.best_catch * ease)
    assert cost_of_a_fish.min() > 0.98 * cost_of_a_fish[0]
    assert np.argmax(catch * (Classic().fish_price - cost_of_a_fish)) == 0


def test_a_long_ranking_is_summed_up_on_the_projector_and_whole_in_the_file(registry):
    game = finished(registry, teams=20, years=2)
    ocean = game.state.oceans[0]
    assets = [line.assets for line in ocean.ledger.ranking]
    shown = [row["values"][0] for row in slide_at(registry, game, 3)["pictures"][0]["rows"]]
    assert shown == pytest.approx([*assets[:5], sum(assets[5:15]) / 10, *assets[15:]])
    assert len(chapters(registry, game, ocean)[2][0]["pictures"][0]["rows"]) == 20


def test_an_owner_of_the_whole_sea_hears_of_no_class_and_no_other_team(registry):
    game = finished(registry, teams=1, bots="expander")
    steps = chapters(registry, game, game.state.oceans[0])
    for slide in (one for lead, details in steps for one in (lead, *details)):
        rows = [row for picture in slide["pictures"] if isinstance(picture, dict) for row in picture["rows"]]
        texts = [slide["heading"], slide["question"], *slide["says"], *slide["notes"], *(row["name"] for row in rows)]
        assert not re.search(r"(?i)class|team|inequal|sole owner", " ".join(map(worded, texts)))
    assert "Moxnes 1998" in told(steps[2][0])


def test_the_speakers_notes_tell_of_no_year_that_is_hidden(registry):
    """Expected: the same notes for two games that part only in year 3."""
    notes = []
    for ships in (0, 30):
        game = started(registry, seated=1, teams=1, years=3, start_ships=30)
        for year, deep in enumerate((2, 2, ships), 1):
            decide(game, 0, deep=deep, coast=0)
            game.advance(year)
        notes.append([])
        for year in (None, 0, 1, 2, 3):
            commands.reveal(game, year)
            notes[-1].append(SpeakerNotes(registry, game, game.state.oceans[0]).speaker_notes)
    assert [one == other for one, other in zip(*notes, strict=True)] == [True, True, True, True, False]


def ended_early(game, years):
    for year in range(1, years + 1):
        game.advance(year)
    game.end_early()
    return game


def test_a_class_that_is_ahead_only_because_the_game_ended_ranks_below_the_sole_owner(registry):
    game = ended_early(started(registry, teams=20), 5)
    slide = slide_at(registry, game, 4, commands.ALL_CASES)
    rows = {worded(row["name"]): row["values"] for row in slide["pictures"][0]["rows"]}
    played, owner = rows["Your game"], rows["One owner of all ships"]
    assert played[0] == sum(line.assets for line in game.state.oceans[0].ledger.ranking) > owner[0]
    assert (played[2] < 0 < owner[2], played[3] < 0.1, owner[3] > 0.7) == (True, True, True)
    assert list(rows).index("One owner of all ships") < list(rows).index("Your game")
    assert "By year 15, you were heading for -$" in told(slide_at(registry, game, 4))
    assert "For 10 more years, we assume" in worded(slide["fine_print"][-1])
    assert [line["x"][-1] for line in lines_of(slide_at(registry, game, 4, 1)["pictures"][0])] == [15, 15, 5]


def test_a_projection_is_the_game_that_its_assumption_describes(registry):
    """Expected: a real game in calm weather, whose teams order nothing after year 2 and send every ship out."""

    def played(years):
        game = started(registry, seated=2, teams=2, years=years, weather_sd=0)
        for year, (deep, order) in enumerate([(3, 2), (5, 2), *[(7, 0)] * 10][:years], 1):
            for team in (0, 1):
                decide(game, team, deep=deep, coast=0, order=order)
            game.advance(year)
        return game.state.oceans[0].ledger

    ahead, real = projection_of(played(2), 2, seed=1), course_of(played(12))
    assert min(real.stock) < 0.5
    pays_until = next(year for year in range(3, 12) if real.money[year] < real.money[year - 1])
    assert ahead.stock[: pays_until + 1] == real.stock[: pays_until + 1]
    assert ahead.money[: pays_until + 1] == real.money[: pays_until + 1]
    assert ahead.stock[-1] > real.stock[-1]  # Its ships stay in harbour once a trip no longer pays.


def test_a_short_second_game_shows_where_both_were_heading(registry):
    first = ended_early(started(registry, bots="expander"), 4)
    second = registry.play_again(first, {"rule": "ices", "allocation": "individual"})
    second.start()
    free, ruled = (row["values"] for row in slide_at(registry, ended_early(second, 4), 5)["pictures"][-1]["rows"])
    assert (free[0] > ruled[0], free[2] < ruled[2]) == (True, True)


def test_a_tie_names_no_single_winner(registry):
    game = started(registry, seated=1, teams=7, years=1, bots="steward")
    assert re.search(r"\(6 teams, tied\) down to \S+ \(Albatross\)", told(slide_at(registry, played_out(game), 3)))
    assert "Barracuda shared place 1 of 7" in told(slide_at(registry, game, 3, 2))
    assert re.search(r"\(tied with \d+ others\)", told(slide_at(registry, game, 4, commands.ALL_CASES)))


@pytest.mark.parametrize(
    "colour", [value for name, value in vars(slides).items() if re.fullmatch(r"#\w{6}", str(value))]
)
def test_every_colour_can_be_read_on_white(colour):
    """Expected: WCAG 2's contrast ratio, at level AA."""
    channels = (int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5))
    red, green, blue = (one / 12.92 if one <= 0.04045 else ((one + 0.055) / 1.055) ** 2.4 for one in channels)
    assert 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05) >= 4.5


def test_unseen_cheating_waits_for_step_three_and_reaches_no_other_phone(registry):
    game = started(registry, seated=2, years=1)
    ocean = game.state.oceans[0]
    governing.choose_policy(game, ocean, {"closed_area": "coast", "inspection": 0}, "host")
    decide(game, 1, deep=0, coast=3, poach=True)
    replays(played_out(game))
    for step, detail in [(1, 0), (2, 0), (3, 0), (3, 1), (3, 2), (4, 0), (5, 0)]:
        shown = json.dumps(slide_at(registry, game, step, detail))
        assert ("teams.cheats" in shown, "story.cheated" in shown) == ((step, detail) == (3, 0), detail == 2)
        assert "cheat" not in json.dumps(phone(registry, game, 0))
        assert "It cheated in 1 year" in told(phone(registry, game, 1)["story"])


def test_nothing_before_the_reveal_depends_on_the_sea(registry):
    """Expected: the same view of a collapse as of a full sea."""
    seen = []
    for bots in ("expander", "steward"):
        game = finished(registry, seated=1, bots=bots)
        replays(game)
        seen.append((vars(views.ProjectorDebrief(registry, game, game.state.oceans[0])), phone(registry, game, 0)))
    assert seen[0] == seen[1]


def test_a_second_game_is_compared_only_once_it_is_over_and_revealed(registry):
    first = finished(registry, bots="expander")
    second = registry.play_again(first, {"rule": "ices", "allocation": "individual"})

    def rows(game):
        return [
            (worded(row["name"]), worded(row["note"])) for row in slide_at(registry, game, 5)["pictures"][-1]["rows"]
        ]

    second.start()
    second.advance(1)
    assert rows(first) == [("This game", "No rules")]
    played_out(second)
    assert len(rows(first)) == 1
    both = [("First game", "No rules"), ("Second game", "Sliding share (ICES) · Equal quotas")]
    assert rows(second) == rows(first) == both
    first.rewind(10)
    assert len(rows(second)) == 1


def test_oceans_are_compared_with_their_policies(registry):
    game = started(registry, oceans=2, years=3)
    game.advance(1)
    governing.choose_policy(game, game.state.oceans[1], {"ship_cap": 4}, "host")
    rows = slide_at(registry, played_out(game), 5)["pictures"][-1]["rows"]
    assert [worded(row["note"]) for row in rows] == ["No rules", "Years 2–3: Cap of 4 ships"]


def test_the_file_needs_nothing_else_and_keeps_names_as_text(registry):
    game = play_at_random(started(registry, seated=2, years=5, markets=True), random.Random(1))
    roster.rename_team(game, game.state.oceans[0], 0, "<script>{x}{{7*7}}")
    roster.rename_team(game, game.state.oceans[0], 1, r"_$\nope$ 鱈")
    page = file_of(registry, game)
    assert "&lt;script&gt;{x}{{7*7}}" in page
    assert r"<bdi>_$\nope$ 鱈</bdi>" in page
    assert not re.search(r'<script|<link|\bsrc=|href=(?!"#)|url\((?!#)|@import', page)
    assert page.count("<h2>") == len(commands.STEPS)


def test_the_files_graphs_have_text_in_the_readers_language_and_share_no_shape(registry):
    """A browser may not draw a shape that is defined in a closed fold."""
    game = finished(registry, teams=2, years=3)
    oceans = [chapters(registry, game, game.state.oceans[0])]
    page = debrief_html(game.code, game.created_at, oceans, Wording("fr", Locale("fr")))
    graphs = [ElementTree.fromstring(svg) for svg in re.findall(r"<svg.*?</svg>", page, re.DOTALL)]
    stock, _, _, regrowth, *_ = ([text.text for text in graph.findall(".//{*}text")] for graph in graphs)
    assert re.sub(r"\s", " ", "|".join(stock)) == "0|1|2|3|Année|0 %|20 %|40 %|60 %|80 %|100 %"
    assert {"RMD = REM", "Accès libre"} <= set(regrowth)
    defined = [shape.get("id") for graph in graphs for shape in graph.findall(".//{*}defs/*[@id]")]
    assert len(set(defined)) == len(defined) >= len(graphs)


def test_like_guesses_stand_side_by_side_after_the_last_year(registry):
    ledger = finished(registry, years=10).state.oceans[0].ledger
    (panel,) = reveal_slide(ledger, 0, [0.4, 0.9, 0.41, 0.4])["pictures"][0].panels
    swarm = panel.marks[-1]
    assert list(zip(swarm.x, swarm.y, strict=True)) == [(10.25, 0.4), (10.5, 0.4), (10.75, 0.41), (10.25, 0.9)]
    assert (panel.last_x_tick, panel.x_limits) == (10, (0, 12))
