"""No secret is in the frames that teams and the projector receive."""

import json
import sqlite3
from contextlib import closing


def leaves(value):
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from leaves(item)
    elif isinstance(value, str) and value.startswith("{"):  # Views travel as JSON within the frame's JSON.
        yield from leaves(json.loads(value))
    else:
        yield value


def received(page):
    return {leaf for frame in page.frames for leaf in leaves(json.loads(frame))}


def stored_secrets(server, code):
    """The seed, each year's weather, and each stock in fish and as a density, read from the database."""
    with closing(sqlite3.connect(server.folder / "data" / "games.sqlite")) as db:
        log = [json.loads(entry) for (entry,) in db.execute("SELECT entry FROM events WHERE game = ?", (code,))]
    scenario, secrets = log[0]["scenario"], {log[0]["seed"]}
    for record in (entry["record"] for entry in log if "record" in entry):
        stocks = {name: area["next_stock"] for name, area in record["areas"].items()}
        capacities = {name: scenario[name]["capacity"] * scenario["teams"] for name in stocks}
        secrets |= {record["weather"], *stocks.values(), sum(stocks.values()) / sum(capacities.values())}
        secrets |= {stocks[name] / capacities[name] for name in stocks}
    return secrets


def test_no_frame_carries_a_secret_before_the_reveal(server, start_room, open_page):
    # Numbers that turn up nowhere else: the last year, and a rival's decision.
    last_year, rival = 97, {"sent": {"deep": 211, "coast": 223}, "order": 227}
    room = start_room(years=last_year, hide_last_year=True, start_ships=500)
    spy = open_page(f"/play/{room.code}")
    spy.act("join", name="Spy", team=1)
    for year in (1, 2, 3):
        room.phones[1].act("decide", year=year, **rival)
        room.phones[0].act("decide", year=year, sent={"deep": 1, "coast": 1}, order=0)
    room.host.act("end_early")
    outsiders = [room.phones[0], room.projector, spy]
    for page in [*outsiders, room.phones[1]]:
        page.wait_for(lambda view: view["stage"] == "over")

    truth = stored_secrets(server, room.code)
    for page in outsiders:
        assert not received(page) & {*truth, last_year, 211, 223, 227}
    for page in [*outsiders, room.host]:
        assert server.key not in "".join(page.frames)
    # The same search does find them where they belong.
    assert received(room.phones[1]) >= {211, 223, 227}
    assert last_year in received(room.host)
    assert received(room.host) & truth

    room.host.act("reveal", year=1)
    assert len(room.projector.wait_for(lambda view: view["reveal"])["reveal"]["stock"]) == 2
    assert received(room.projector) & truth
    shown = room.phones[0].wait_for(lambda view: view["truth"])["truth"]["stock"]
    assert received(room.phones[0]) & truth == {shown[1]} == {room.projector.view["reveal"]["stock"][1]}
    assert not received(spy) & truth


def test_a_team_cannot_tell_what_a_rival_has_decided(start_room):
    room = start_room()
    views = []
    for deep in (0, 3):
        room.phones[1].act("decide", year=1, sent={"deep": deep, "coast": 0}, order=deep // 2)
        for page in (room.phones[0], room.projector):
            page.attempt("unknown")  # Any reply comes after a fresh view.
        views.append((room.phones[0].view, room.projector.view))
    assert views[0] == views[1]


def test_bids_offers_team_chat_the_stock_and_unseen_cheating_reach_only_their_own(server, start_room, open_page):
    room = start_room(preset="govern", markets=True, oceans=2)
    rival, cheat = room.phones
    stranger, abroad = open_page(f"/play/{room.code}"), open_page(f"/play/{room.code}")
    abroad.act("join", name="Abroad", team=1, ocean=1)
    room.host.act("answer_for", player=3, admit=True)
    room.manager.act(
        "manager_choose", policy={"rule": "constant-catch:catch=6", "allocation": "individual", "inspection": 0}
    )
    # A losing bid, an offer to a bot, and words, which turn up nowhere else.
    cheat.act("bid", year=1, bids=[{"good": "ships", "side": "buy", "amount": 1, "price": 123_47}])
    cheat.act("offer", year=1, team=2, good="ships", side="sell", amount=1, price=1432_19)
    cheat.act("say", to="team", text="Let us cheat")
    room.host.wait_for(lambda view: view["secrets"]["team_chat"])
    room.host.act("close_markets", year=1)
    cheat.act("decide", year=1, sent={"deep": 3, "coast": 0}, order=0, poach=True)
    room.host.act("advance", year=1)
    books = cheat.wait_for(lambda view: view["year"] == 2)["team"]["books"]
    hidden = {123_47, 1432_19, "Let us cheat", books["illegal"]["deep"], books["catch"]["deep"], books["sales"]}
    survey = room.manager.wait_for(lambda view: view["year"] == 2)["manager"]["stocks"]["fish"]["surveys"][-1]
    room.host.act("end_early")
    outsiders = [rival, room.manager, room.projector, stranger, abroad]
    for page in [*outsiders, cheat]:
        page.wait_for(lambda view: view["stage"] == "over")

    truth = stored_secrets(server, room.code)
    for page in outsiders:
        assert not received(page) & (hidden | truth | ({survey} if page is not room.manager else set()))
    assert not received(cheat) & {*truth, survey}
    assert received(cheat) >= hidden
    assert received(room.host) >= {123_47, "Let us cheat", books["illegal"]["deep"], survey}
    # The manager knows of the quota of 1 that the team declared, and of no more.
    assert room.manager.view["manager"]["last_landings"][1] == {"catch": 1, "was_inspected": False}
    assert rival.view["report"]["fined"] == []


def test_a_manager_who_must_estimate_is_sent_no_true_reference_point(server, start_room):
    views = {}
    for fitted in (False, True):
        room = start_room(preset="govern", fitted=fitted, teams=7)
        room.manager.act("manager_choose", policy={"rule": "ices", "inspection": 0.5})
        room.host.act("advance", year=1)
        room.manager.wait_for(lambda view: view["year"] == 2)
        room.manager.act("manager_preview", policy={"rule": "threshold", "inspection": 0.5})
        views[fitted] = room.manager.view["manager"]["stocks"]["fish"], received(room.manager)
    (told, seen_if_told), (estimated, seen) = views[False], views[True]
    truth = {told[name] for name in ("capacity", "msy", "bmsy", "limit")} | {told["msy"] / told["bmsy"]}
    assert len(seen_if_told & truth) >= 4
    assert not seen & (truth | stored_secrets(server, room.code))
    assert estimated["fit"]["msy"][0] < estimated["msy"] < estimated["fit"]["msy"][1]
    for page in (*room.phones, room.projector):
        assert not received(page) & {estimated["msy"], estimated["capacity"], *estimated["surveys"]}
