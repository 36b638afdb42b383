"""Counts what is compiled or loaded after each warm-up, in a process that has done nothing else.

It prints JSON: python -m tests.lab.compile_counts FOLDER [--wide]. With --wide it takes minutes, and
tries every rule on every ocean, and every choice on every page, with heavy parts too.
It then counts only real compiles, so give it an empty NUMBA_CACHE_DIR.
"""

import json
import random
import re
import sys
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode

from numba.core import event

from fishbanks.classroom.debrief.replaying.replays import replays_of
from fishbanks.classroom.log.events import MANAGER
from fishbanks.classroom.log.state import Memo
from fishbanks.classroom.log.store import Store
from fishbanks.classroom.play import governing
from fishbanks.classroom.play.roster import join
from fishbanks.classroom.registry import UPLOADED, GameRegistry
from fishbanks.classroom.setup.uploads import UploadedOcean
from fishbanks.classroom.views import hosts, phones
from fishbanks.classroom.warm_up import warm_up_in_steps
from fishbanks.errors import InputError
from fishbanks.files.examples import SIMULATED
from fishbanks.files.reading.hints import NO_HINTS
from fishbanks.fishery.scenarios.classic import Classic
from fishbanks.fishery.scenarios.oceans import OCEANS, as_stored
from fishbanks.lab import warm_up as lab_warm_up
from fishbanks.lab.pages import all_pages
from fishbanks.lab.pages.rules.fitting import fitted
from fishbanks.management.rules import rule_names
from fishbanks.settings.base import changed
from fishbanks.web.pages.debrief.file import chapters
from tests.classroom.debrief.games import POLICIES, play_at_random, started
from tests.support.lab_sheets import section_of, sheet_at

IS_WIDE = "--wide" in sys.argv
LESSONS = Path(__file__).parents[2] / "lessons"
SEASONS = {"r_season.series": [1, 2], "K_season.amplitude": 0.2, "period": 4, "process_sd": 1, "noise_sd": 1}
# As uploads make them, and with whole numbers, which would be other types to numba if they got there.
UPLOADS = [
    {"growth": "pella", "r": 1, "pella_shape": 2, "max_catch_fraction": 1, "weather_sd": 0, **SEASONS},
    {"growth": "interacting", "pair.crowding": 1, **SEASONS},
    {"growth": "gompertz", "r": 0.4},
    {"growth": "allee", "r": 2},
]
RULES = [{"points": "points:d=0.2/0.5,catch=0/125"}.get(name, name) for name in rule_names()]


class Compiles(event.Listener):
    def __init__(self):
        self.during, self.task = set(), ""

    def on_start(self, _):
        self.during.add(self.task)

    def on_end(self, _):
        pass


def play(registry, ocean, rules):
    game = started(registry, seated=2, ocean=ocean, preset="govern", markets=True, teams=3, years=3)
    (own,) = game.state.oceans
    join(game, "manager", "Manager", MANAGER)
    for rule in rules:
        game.advance(1)
        policy = {"rule": rule, "inspection": 0.5}
        governing.preview(game, own, policy, "host")
        governing.choose_policy(game, own, policy, "host")
        game.advance(2)
        game.rewind(2)
        game.rewind(1)
    governing.propose(game, own, POLICIES[1], "host")
    for device in game.seats:
        phones.phone_view(registry, game, device, Memo())
    hosts.Host(registry, game, own, set(), set())
    play_at_random(game, random.Random(1))
    replays_of(own.ledger, game.state.seed).finish()
    chapters(registry, game, own)


def links():
    """Those of the lessons, and each page's examples with each choice of each control."""
    for lesson in sorted(LESSONS.rglob("*.md")):
        yield from re.findall(r"/lab/(\w+)\?([^)\s`]*)", lesson.read_text(encoding="utf-8"))
    for name, page in all_pages().items():
        for query in page.examples if IS_WIDE else page.examples[:1] * (name in ("stock", "rules")):
            for key, control in sheet_at(name, query).form.controls.items():
                yield from ((name, f"{query}&{urlencode({key: value})}") for value, _ in control.choices)


@contextmanager
def counting(found, name):
    # numba takes its compiler's lock to load from the cache too, so that count is the same with a warm one.
    with event.install_listener("numba:compile" if IS_WIDE else "numba:compiler_lock", compiles := Compiles()):
        yield compiles
    found[name] = sorted(compiles.during)


def stop_early(done, total):
    """By its first report of progress, work has called its compiled code."""
    if done and not IS_WIDE:
        raise InputError("Enough.")


def main(folder):
    found = {}
    with counting(found, "the warm-up") as compiles:
        compiles.task = "game"
        list(warm_up_in_steps())
    with counting(found, "the event loop") as compiles, closing(Store(folder)) as store:
        registry = GameRegistry(store)
        for compiles.task in OCEANS:
            play(registry, compiles.task, RULES if IS_WIDE or compiles.task == "two-species" else ["optimal"])
        for changes in UPLOADS:
            compiles.task = str(changes)
            registry.uploaded = UploadedOcean(as_stored(changed(Classic(), {"ocean": "custom", **changes})), "", ())
            play(registry, UPLOADED, RULES if IS_WIDE else ["feedback"])
        parts = {}
        for page, query in dict.fromkeys(links()):
            compiles.task = f"{page}?{query}"
            parts |= {(part.work, part.arguments): (part, compiles.task) for part in sheet_at(page, query).parts}
    lab_warm_up.first_results(lambda done, total: None)
    lab_warm_up.all_the_rest(lambda done, total: None)
    with counting(found, "the workers") as compiles:
        for part, compiles.task in parts.values():
            if IS_WIDE or not part.is_heavy:
                with suppress(InputError):
                    section_of(part)
        files, compiles.task = [("series.csv", SIMULATED.read_bytes())], "uploads"
        for growth, start in [("pella", "free"), ("schaefer", "free")] * IS_WIDE + [("fox", "capacity")]:
            with suppress(InputError):
                fitted(stop_early, files, NO_HINTS, growth, start, str)
        fitted(lambda done, total: None, files, NO_HINTS, "fox", "free", str, ())
    print(json.dumps(found))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
