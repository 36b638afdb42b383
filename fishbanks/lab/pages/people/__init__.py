"""People: a student plays the commons experiment with three `human` bots, and then sees how its people played."""

from fishbanks.errors import InputError
from fishbanks.fishery.experiment.game import ENDOWMENT, ROUNDS
from fishbanks.fishery.experiment.scenario import Experiment
from fishbanks.lab.form import Control, Form
from fishbanks.lab.pages.people.playing import played
from fishbanks.lab.parts import Page, Part, command
from fishbanks.settings.base import changed


def plan(form: Form) -> list[Part]:
    efforts = form.read(Control("efforts", "Your efforts so far", "own", ""), _efforts)
    seed = form.seed()
    form.controls["seed"].kind = "own"
    scenario = changed(Experiment(), {"groups": 1, "efforts": efforts}) if efforts else None
    title = "You beside the people" if len(efforts) == ROUNDS else "Your game so far" if efforts else "The game"
    line = command("run", scenario, seed=seed) if scenario else ""
    return [Part("game", title, played, (scenario, seed), line, scenario)]


def _efforts(text: str) -> tuple[int, ...]:
    words = [word.strip() for word in text.split(",")] if text else []
    if len(words) > ROUNDS or not set(words) <= set(map(str, range(ENDOWMENT + 1))):
        raise InputError(f"efforts must be up to {ROUNDS} whole numbers from 0 to {ENDOWMENT}, with commas between.")
    return tuple(map(int, words))


PAGE = Page(
    place=6,
    title="People",
    about="Play a real commons experiment with three bots that were fitted to its players.",
    plan=plan,
    examples=("efforts=30,50,0", f"efforts={','.join(['35'] * ROUNDS)}&seed=2"),
)
