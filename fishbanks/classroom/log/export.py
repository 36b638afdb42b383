"""A game as a file: whole, for another machine, or as tables. Neither holds a key or a seat."""

import io
import json
from collections.abc import Sequence
from dataclasses import replace

from fishbanks.classroom.log import events
from fishbanks.classroom.log.database import FORMAT
from fishbanks.classroom.log.events import EVENT, Event, Team
from fishbanks.classroom.log.state import state_after

MARK = "fishbanks_game"
MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def exported(code: str, rows: Sequence[tuple[str, str]], kind: str, with_names: bool = True) -> bytes:
    """From the times and entries of the stored log, so that it can run beside a game that goes on."""
    log = [EVENT.validate_json(entry) for _, entry in rows]
    if not with_names:
        log = list(map(_nameless, log))
    if kind == "json":
        entries = [
            {"time": time, "entry": EVENT.dump_python(event, mode="json")}
            for (time, _), event in zip(rows, log, strict=True)
        ]
        return json.dumps({MARK: FORMAT, "code": code, "log": entries}, ensure_ascii=False).encode()
    from fishbanks.classroom.log import tables
    from fishbanks.files.tables import csv_text, write_workbook  # pandas is slow to import.

    if kind == "csv":  # Excel needs the byte-order mark to read names as UTF-8.
        return csv_text(tables.years_table(state_after(log))).encode("utf-8-sig")
    file = io.BytesIO()
    write_workbook(tables.sheets(state_after(log), with_names), file)
    return file.getvalue()


def _nameless(event: Event) -> Event:
    """Students choose their names and write messages and answers, and a team may be named after its members."""

    def numbered(teams: tuple[Team, ...]) -> tuple[Team, ...]:
        return tuple(replace(team, name=f"Team {number}") for number, team in enumerate(teams, 1))

    match event:
        case events.Created():
            return replace(event, teams=numbered(event.teams), more_oceans=tuple(map(numbered, event.more_oceans)))
        case events.TeamsChanged():
            return replace(event, teams=numbered(event.teams))
        case events.PlayerChanged(player):
            return replace(event, player=replace(player, name=f"Player {player.id + 1}"))
        case events.Said(message):
            return replace(event, message=replace(message, text="…"))
        case events.PollAnswered(_, answers):
            return replace(event, answers=tuple(replace(one, text=one.text and "…") for one in answers))
    return event
