"""Frames of the socket, and every action on a game at each stage."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from fishbanks.classroom.log.events import MANAGER
from fishbanks.classroom.play import governing, polling, roster
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.web.pages.actions import ACTIONS
from fishbanks.web.pages.lab.session import LabSession
from fishbanks.web.pages.screens import Screen, screen_at
from fishbanks.web.security.guard import FORBIDDEN_KEYS, Guard
from fishbanks.web.security.identity import Visitor
from tests.classroom.playing import form, new_game, offer
from tests.fuzz import games, odd
from tests.fuzz.settings import rule_text

HEADER = {"msg_type": "comm_msg", "msg_id": "1", "session": "page"}
ACT = {"method": "custom", "content": {"event": "act", "data": {"action": "say", "to": {"team": [1]}}}}
FRAMES = [
    {"header": HEADER | {"msg_type": "kernel_info_request"}, "content": {}},
    {"header": HEADER | {"msg_type": "comm_open"}, "content": {"comm_id": "c", "target_name": "solara.control"}},
    {"header": HEADER, "content": {"comm_id": "c", "data": {"method": "run", "args": {"path": "/host/GGGGG/1"}}}},
    {"header": HEADER, "content": {"comm_id": "w", "data": ACT}},
]


def make_frames(random):
    """A page's first frames, one of which is spoiled."""
    texts, place = list(map(json.dumps, FRAMES)), random.randrange(len(FRAMES))
    named = json.dumps(FRAMES[place]).replace('"team"', f'"{random.choice(sorted(FORBIDDEN_KEYS))}"')
    changed = json.dumps(odd.spoiled(random, FRAMES[place]))
    texts[place] = random.choice([changed, changed, odd.mistyped(random, texts[place]), named, "[" * 5000])
    return texts


def check_frames(texts, pages):
    guard = Guard(None)
    passed = [json.loads(frame) for frame in map(guard.rebuild, texts) if frame is not None]
    for frame in passed:
        data = frame["content"].get("data", {})
        assert frame["header"]["msg_type"] in ("kernel_info_request", "comm_open", "comm_msg")
        assert (
            data in ({}, {"method": "run", "args": {"themes": {}, "dark": False}}) or data["content"]["event"] == "act"
        )
        assert FORBIDDEN_KEYS.isdisjoint(path[-1] for path in odd.paths_in(frame))
    assert screen_at(guard.path or "", Visitor(device="phone", is_host=False), pages).kind in ("Home", "Lab")
    if len(passed) < len(texts):
        raise RefusalError("not_understood")


POLICY = {"rule": "ices", "allocation": "tradable", "inspection": 0.3, "fine": 2, "tax": 0.1, "buy_back": 50}
POLICY |= {"ship_cap": 9, "closed_area": "none", "extra_surveys": 1}
DEAL = {"good": "ships", "side": "sell", "amount": 1, "price": 250_00}
BACKUP = "backup-2000-01-01-000000Z.sqlite"
# A sound value for whatever an action may read. Each case spoils those that its action does read.
SOUND = {
    **form(teams=2, years=2, oceans=1, ocean="classic", preset="govern", round_seconds=60, hide_last_year=False),
    "markets": True,
    "chat": True,
    "votes": True,
    "bot_votes": True,
    "solo": True,
    "manager": "bot",
    "bot": "steward",
    "name": "Sam",
    "team": 1,
    "player": 1,
    "admit": True,
    "is_allowed": True,
    "muted": True,
    "to": "team",
    "text": "Hello",
    "year": 2,
    "sent": {"deep": 1, "coast": 1},
    "order": 1,
    "retire": 0,
    "poach": False,
    "paused": True,
    "bids": [DEAL],
    **DEAL,
    "offer": 1,
    "accept": True,
    "policy": POLICY,
    "is_for": True,
    "seconds": 30,
    "everywhere": True,
    "zone": "Asia/Calcutta",
    "days": [0, 4],
    "minutes": [540, 1080],
    "kind": "choice",
    "choices": ["Yes", "No"],
    "lesson": "commons",
    "poll": 0,
    "page": 0,
    "answers": ["Fewer ships"],
    "is_passed": True,
    "percent": 40,
    "step": 3,
    "detail": 1,
    "ip": "127.0.0.1",
    **dict.fromkeys(["is_open", "may_download", "is_shared", "is_sure"], True),
    "backup": BACKUP,
    "query": "years=5",
    "code": "GGGGG",
}
SOUND_FOR = {
    "join": {"ocean": 0},
    "move_player": {"ocean": 0},
    "rewind": {"year": 1},
    "solo_reveal": {"year": 1},
    "answer": {"player": 3},
    "answer_for": {"player": 3},
    "vote": {"vote": 3},
    "close_vote": {"vote": 3},
    "withdraw_offer": {"offer": 2},
}
# A form is copied, and so its reading is not noted.
COPIED = {"create_game": {"chat", "votes", "bot_votes", "solo", "manager", "markets"}}
STAGES = ("lobby", "market", "fishing", "over")
SEATS = {
    "phone": "newcomer",
    "player": "phone-0",
    "member": "phone-0",
    "solo": "phone-0",
    "manager": f"phone-{MANAGER}",
}


@cache
def stored_stages():
    """The log and the seats of one game at each stage. In year 2 it has two offers, a vote and a waiting player."""
    with TemporaryDirectory() as folder, games.pages_in(Path(folder)) as pages:
        store, stages = pages.registry.store, {}
        game = new_game(store, preset="govern", markets=True, solo=True, teams=3, years=3)

        def keep(stage):
            first, *rest = store.log(game.code)
            stages[stage] = [replace(first, seed=1), *rest], dict(game.seats)

        for team in (0, 1, MANAGER):
            roster.join(game, f"phone-{team}", f"Player {team}", team)
        keep("lobby")
        game.start()
        game.advance(1)
        roster.join(game, "late", "Late", 0)
        polling.ask(game, {"kind": "text", "text": "Why?"})
        polling.answer(game, game.state.players[1], 0, ["Hello"])
        offer(game, 1, 0)
        offer(game, 0, 1)
        keep("market")
        game.close_markets(2)
        governing.propose(game, game.state.oceans[0], {"tax": 0.2}, "team", 1)
        keep("fishing")
        game.advance(2)
        game.end_early()
        keep("over")
        return stages


class Noting(dict):
    """Notes which of its values are read."""

    def __init__(self, values):
        super().__init__(values)
        self.read = set()

    def get(self, name, default=None):
        self.read.add(name)
        return super().get(name, default)


def screen_for(pages, stage, action):
    log, seats = stored_stages()[stage]
    if action == "reclaim_seat":
        seats = {f"{device}~00000000": player for device, player in seats.items()}
    game, role = pages.registry.add(log, seats, code=SOUND["code"]), ACTIONS[action][0]
    if action.startswith("solo_"):
        game = pages.registry.start_solo(game, SEATS[role], None)
        game.advance(1)
        game.end_early()
    if action == "restore_backup":
        backups = pages.registry.store.backups
        backups.make()
        backups.files()[0].replace(pages.registry.store.path.with_name(BACKUP))
    if role == "lab":
        return Screen("Lab", pages, session=LabSession(pages.jobs, "stock", "visitor"))
    if role in SEATS:
        return Screen("Phone", pages, game, "phone-0" if action == "leave" else SEATS[role])
    return Screen("Host", pages, game) if role == "host" else Screen("Home", pages)


def sound_data(action):
    return SOUND | SOUND_FOR.get(action, {}) | {"action": action}


@cache
def stages_for(action):
    """The names of the values that the action reads, at each stage that accepts its sound ones."""
    found = {}
    with TemporaryDirectory() as folder, games.pages_in(Path(folder)) as pages:
        for stage in STAGES:
            with games.cleared_afterwards(pages):
                if "error" not in screen_for(pages, stage, action).act(data := Noting(sound_data(action))):
                    found[stage] = sorted(data.read - {"action"} | COPIED.get(action, set()))
    return found


def make_action(random):
    """Mostly at a stage that allows it."""
    action = random.choice(sorted(ACTIONS))
    sound, allowed = sound_data(action), stages_for(action)
    stage, names = random.choice(list(allowed.items()))
    values = {name: sound.get(name, 1) for name in names}
    stage = random.choice(STAGES) if random.random() < 0.2 else stage
    if "policy" in values and random.random() < 0.5:
        return stage, action, {"policy": POLICY | {"rule": rule_text(random)}}
    return stage, action, dict.fromkeys(values) | odd.spoiled(random, values)


def check_action(case, pages):
    stage, action, values = case

    def everything():
        return {
            code: (pages.registry.store.rows(code), pages.registry.store.seats(code))
            for code in pages.registry.store.games()
        }

    with games.cleared_afterwards(pages):
        screen = screen_for(pages, stage, action)
        before = everything()
        with games.never_refused():
            reply = screen.act(sound_data(action) | values)
        json.dumps(reply, allow_nan=False, default=vars)
        if screen.session:
            screen.session.watch(lambda: None)()
        if "error" in reply:
            assert everything() == before
            raise RefusalError(reply["error"], **reply["values"])
        for code in [code for code, stored in everything().items() if stored != before.get(code)]:
            with games.never_refused():
                games.build_views(pages, game := pages.registry.find(code))
                games.play_on(pages, game)
            games.assert_comes_back(pages, game)
