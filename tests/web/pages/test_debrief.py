"""The debrief over the wire: who may step through it, and who may download it."""

from tests.web.fetching import fetch
from tests.web.security.test_secrets import received, stored_secrets


def has_table(view):
    return view["debrief"]["step"] == 4 and view["debrief"]["slide"]["pictures"]


def test_the_host_steps_and_downloads_and_nobody_else_does(server, start_room):
    room = start_room(years=2)
    path, phone = f"/host/{room.code}/debrief.html", room.phones[0]
    assert fetch(server, path, server.key)[0] == 404
    assert room.host.attempt("show_step", step=2) == phone.attempt("guess", percent=5) == "under_way"
    for year in (1, 2):
        room.host.act("advance", year=year)
    phone.act("guess", percent=40)
    room.projector.wait_for(lambda view: view["debrief"] and view["debrief"]["slide"]["says"][0]["values"]["count"])
    for action in ("reveal", "show_step", "solo_reveal", "solo_step"):
        assert phone.attempt(action, year=1, step=2) == "not_allowed"
    assert not (received(phone) | received(room.projector)) & stored_secrets(server, room.code)

    room.host.act("show_step", step=4)
    room.projector.wait_for(has_table)
    assert phone.wait_for(lambda view: view["debrief"]["what_if"])["debrief"]["slide"] is None
    assert room.host.wait_for(has_table)["speaker_notes"].keys() == {"point", "ask", "expect"}
    assert "debrief.speak" not in "".join(phone.frames + room.projector.frames)
    assert fetch(server, path, "wrong")[0] == 403
    status, page = fetch(server, path, server.key)
    assert (status, page.count("<h2>")) == (200, 5)

    room.host.act("rewind", year=2)
    assert room.projector.wait_for(lambda view: view["stage"] == "playing")["debrief"] is None
    assert fetch(server, path, server.key)[0] == 404


def test_a_solo_player_steps_through_their_own_debrief(start_room, open_page):
    door = start_room(years=1, solo=True).phones[0]
    solo = open_page(door.act("start_solo", name="Solo"), device=door.device)
    solo.act("decide", year=1, sent={"deep": 2, "coast": 1}, order=0)
    assert solo.wait_for(lambda view: view["debrief"])["debrief"]["slide"] is None
    solo.act("solo_reveal", year=1)
    solo.act("solo_step", step=4)
    solo.wait_for(has_table)
