"""Boats on a map: a sea with the reserve that a student paints, beside the same sea with none."""

from fishbanks.fishery.grounds.scenario import Grounds
from fishbanks.lab.form import MORE, Control, Form, Groups, Span
from fishbanks.lab.pages.grounds.comparing import with_reserve, without_reserve
from fishbanks.lab.pages.grounds.drawing import painted
from fishbanks.lab.pages.grounds.frames import first_frame
from fishbanks.lab.parts import Page, Part, command
from fishbanks.lab.rule_choice import chosen_rule
from fishbanks.settings.base import changed, describe

RESERVES = {
    "10,5,19,14": "A block in the middle",
    "0,5,9,14": "A block at the port",
    "20,5,29,14": "A block far out",
    "4,0,4,19;10,0,10,19;16,0,16,19;22,0,22,19;28,0,28,19": "Five thin strips",
    "none": "No reserve",
}
# Overfished, and with fish that move, so that the reserve first costs catch and then repays it.
SEA = changed(Grounds(), {"boats": 200, "fuel": 0.5, "movement": 0.3, "reserve": next(iter(RESERVES))})
CHOICES = {"learn": "Learn, and copy friends", "random": "Pick at random"}
MOST = {"boats": 400, "years": 40}
FLEET, FISH, MANAGER = "The fleet", "The fish", "The manager"
GROUPS: Groups = {
    FLEET: {"boats": Span(0, MOST["boats"], 10), "fuel": Span(0, 4, 0.1)},
    FISH: {"movement": Span(0, 1, 0.05)},
    MANAGER: {"reserve": None},
    MORE: {"r": Span(0.1, 1.5, 0.05), "start": Span(0.05, 1, 0.05), "years": Span(5, MOST["years"], 1)},
}
LABELS = {
    "boats": "Boats",
    "fuel": "Fuel: the cost of each cell from port",
    "movement": "Fish that move on",
    "reserve": "Reserve to start from",
    "r": "Growth rate, r",
    "start": "Stock at the start",
    "years": "Length of the run",
}


def plan(form: Form) -> list[Part]:
    hidden = [setting.key for setting in describe(SEA) if setting.key not in LABELS]
    sea = form.settings(SEA, GROUPS, hide=hidden, most=MOST, labels=LABELS)
    form.controls["boats"].unit = ""
    vars(form.controls["reserve"]).update(kind="choice", choices=list(RESERVES.items()), resets=("drawing",))
    choice = form.choice("choice", "How boats choose a cell", CHOICES, group=FLEET)
    sea, seed = changed(sea, {"choice": choice, "rule": chosen_rule(form, MANAGER)}), form.seed()
    form.controls["seed"].label = "Seed: the same seed gives the same luck"
    trip = form.number(
        "trip", "Trip", sea.years * 7 // 10 * sea.trips, Span(0, MOST["years"] * sea.trips, 1), kind="own"
    )
    own, drawing = form.read(Control("drawing", "Drawing", "own", ""), lambda text: (painted(sea, text), text))
    twin, first = changed(sea, {"reserve": ""}), first_frame(sea, int(trip))
    lines = [command("run", scenario, seed=seed) for scenario in (own, twin)]
    is_heavy = form.controls["rule"].value == "optimal"  # It solves for its policy first.
    return [
        Part(
            "reserve",
            "The whole run, with your reserve",
            with_reserve,
            (own, seed, first, drawing),
            lines[0],
            own,
            is_heavy,
        ),
        Part("open", "The whole run, with no reserve", without_reserve, (twin, seed, first), lines[1], twin, is_heavy),
    ]


PAGE = Page(
    place=5,
    title="Reserves",
    about="Paint a reserve while the boats fish, and see what it does to the stock, the catch and the profit.",
    plan=plan,
    examples=("years=6", "years=6&reserve=none&drawing=0dWDbBD50gAFbJB&choice=random&rule=ices&seed=3"),
)
