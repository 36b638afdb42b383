"""Step 2: the class's path on the regrowth curve, beside MSY, MEY and open access."""

import math
from dataclasses import replace

from fishbanks.classroom.debrief import slides
from fishbanks.classroom.debrief.reveal import catches
from fishbanks.classroom.debrief.slides import slide
from fishbanks.classroom.debrief.text import Text, about, alone_or_not, money, say, share, ships
from fishbanks.classroom.views import View
from fishbanks.files.plots import Line, Panel, Plot, Style
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.management.books import cents
from fishbanks.stocks.reference_points import ReferencePoints, Steady

EVERY_POINT = 8  # Of the curve's, which are far more than a screen needs.
EASY_FISHING = 0.9  # Of a ship's catch in a full sea.
LABEL_GAP = 0.045  # As a share of the picture's width, which is about twice its height.


def regrowth_slide(ledger: Ledger) -> View:
    scenario, points = ledger.scenario, reference_points(ledger.scenario)
    left = {name: _escapements(ledger, name) for name in points}
    says = [about(scenario, name, text) for name in points for text in _place_told(scenario, name, left[name][-1])]
    profit, fleet = sum(own.mey.profit for own in points.values()), sum(own.mey.effort for own in points.values())
    peak = ships(max(record.fleet for record in ledger.records))
    if profit > 0:
        says.append(say("debrief.curve.mey_pays", ships=ships(max(1, fleet)), profit=money(cents(profit)), peak=peak))
    else:
        says.append(say("debrief.curve.never_pays"))
    is_overfished = any(left[name][-1] < own.msy.escapement for name, own in points.items())
    question = say(
        alone_or_not("debrief.curve.ask_over", scenario.teams) if is_overfished else "debrief.curve.ask_under"
    )
    pictures = [_curve_graph(ledger, name, left[name]) for name in points]
    curve = say("debrief.curve.two_species" if scenario.has_two_species else "debrief.curve.one_species")
    return slide(say("debrief.step.2"), says, question, pictures, [say("debrief.curve.note")], fine_print=[curve])


def _escapements(ledger: Ledger, species: str) -> list[float]:
    areas = ledger.scenario.species[species]
    return [sum(record.areas[area].stock - record.areas[area].catch for area in areas) for record in ledger.records]


def _is_one_point(points: ReferencePoints) -> bool:
    return points.msy == points.mey and points.msy.catch > 0


def _ease_of_fishing(scenario: Classic, species: str, stock: float) -> float:
    """A ship's catch, as a share of that in a full sea. So small a fleet never meets the limit on a year's catch."""
    areas = scenario.species[species]
    fleet, full = dict.fromkeys(areas, 1e-9), sum(scenario.capacities[area] for area in areas)
    return scenario.possible_catch(fleet, stock) / (scenario.possible_catch(fleet, full) or 1)


def _place_told(scenario: Classic, species: str, left: float) -> list[Text]:
    points = reference_points(scenario)[species]
    msy, mey, open_access = (
        share(at.escapement / points.capacity) for at in (points.msy, points.mey, points.open_access)
    )
    place = say("debrief.curve.place", left=share(left / points.capacity))
    if not _is_one_point(points):
        return [place, say("debrief.curve.marks", msy=msy, mey=mey, open=open_access)]
    # MEY lies above MSY only where a fuller sea saves more in costs than it loses in catch.
    ease = _ease_of_fishing(scenario, species, points.msy.stock)
    why = say("debrief.curve.why_easy", ease=share(ease)) if ease >= EASY_FISHING else say("debrief.curve.why_peaked")
    return [place, say("debrief.curve.one_point", msy=msy), why]


def _curve_graph(ledger: Ledger, species: str, left: list[float]) -> Plot:
    points = reference_points(ledger.scenario)[species]
    full, fish = points.capacity, catches(ledger, species)
    shares, curve = [own / full for own in left], (points.escapements / full, points.regrowths)

    def mark(name: str, steady: Steady, colour: str, style: Style) -> Line:
        legend, short = say(f"debrief.{name}.legend"), say(f"debrief.{name}.short")
        return Line([steady.escapement / full], [steady.catch], legend, colour, style, names=[short])

    years = _years_shown(shares, fish, points.msy.catch)
    apart = [mark("msy", points.msy, slides.WARNING, "circles"), mark("mey", points.mey, slides.MONEY, "diamonds")]
    drawn = [
        Line(curve[0][::EVERY_POINT], curve[1][::EVERY_POINT], say("debrief.curve.regrowth"), slides.FISH, "area"),
        Line(shares, fish, say("debrief.curve.path"), slides.SHIPS, "path", names=years),
        *([mark("both", points.msy, slides.WARNING, "circles")] if _is_one_point(points) else apart),
        mark("open_access", points.open_access, slides.GUESS, "squares"),
    ]
    title, limits = about(ledger.scenario, species, say("debrief.curve.y")), (0, max(1, *shares))
    panel = Panel(say("debrief.curve.x"), "", drawn, title, limits, x_format="share", y_format="whole")
    is_first = species == next(iter(ledger.scenario.species))  # Its key serves for both.
    return Plot(species, "", [replace(panel, has_legend=is_first)])


def _years_shown(shares: list[float], fish: list[float], msy: float) -> list[str]:
    """A point gets its year unless that would cover another. The last and the first have first claim."""
    top, last = max(1, msy, *fish), len(fish) - 1
    places, shown = [(across, up / top / 2) for across, up in zip(shares, fish, strict=True)], list[int]()
    for at in (last, *range(last)):
        if all(math.dist(places[at], places[other]) > LABEL_GAP for other in shown):
            shown.append(at)
    return [str(at + 1) if at in shown else "" for at in range(last + 1)]
