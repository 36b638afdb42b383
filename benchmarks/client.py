"""A light stand-in for a browser: it opens a page over the websocket, reads its view, and acts."""

import json
import time
from contextlib import ExitStack
from uuid import uuid4

from websockets.sync.client import connect

from fishbanks.game.new_game import form_fields


class Client:
    """One page. `frames` keeps every frame that the server sent."""

    def __init__(self, server, path, device=None, key=None, origin=None):
        self.device = device or uuid4().hex
        cookies = f"fishbanks-device={self.device}" + (f"; fishbanks-host={key}" if key else "")
        self._open = ExitStack()
        self.socket = self._open.enter_context(
            connect(
                f"ws://127.0.0.1:{server.port}/jupyter/api/kernels/{uuid4()}/channels?session_id=page",
                additional_headers={"Cookie": cookies},
                origin=origin or server.url,
                proxy=None,
                max_queue=None,
            )
        )
        self.frames, self.view, self.reply, self.widget = [], None, None, None
        self._last_id = 0
        self.send_frame("comm_open", {"comm_id": "control", "target_name": "solara.control", "data": {}})
        self.send_frame("comm_msg", {"comm_id": "control", "data": {"method": "run", "args": {"path": path}}})
        self._read_until(lambda: self.view is not None)

    def close(self):
        self._open.close()

    def send_frame(self, kind, content):
        header = {"msg_type": kind, "msg_id": uuid4().hex, "session": "page"}
        self.socket.send(json.dumps({"header": header, "content": content, "channel": "shell"}))

    def send_to_widget(self, data):
        self.send_frame("comm_msg", {"comm_id": self.widget, "data": data})

    def request(self, action, **values):
        """Ask for an action without waiting for the reply."""
        self._last_id += 1
        data = {**values, "action": action, "id": self._last_id}
        self.send_to_widget({"method": "custom", "content": {"event": "act", "data": data}})

    def attempt(self, action, **values):
        """Ask for an action, and return why it was refused, or None."""
        self.request(action, **values)
        self._read_until(lambda: self.reply and self.reply["id"] == self._last_id)
        return self.reply.get("error")

    def act(self, action, **values):
        if self.attempt(action, **values):
            raise RuntimeError(f"{action} was refused: {self.reply}")
        return self.reply["go"]

    def wait_for(self, is_wanted, seconds=20):
        self._read_until(lambda: is_wanted(self.view), seconds)
        return self.view

    def _read_until(self, is_done, seconds=20):
        deadline = time.monotonic() + seconds
        while not is_done():
            self.frames.append(self.socket.recv(timeout=deadline - time.monotonic()))
            content = json.loads(self.frames[-1])["content"]
            state = content.get("data", {}).get("state", {})
            if "view_json" in state:
                self.widget, self.view = content["comm_id"], json.loads(state["view_json"])
            if "reply_json" in state:
                self.reply = json.loads(state["reply_json"])


def create_game(server, **changes):
    """Make a game from the form's defaults, and return its code."""
    defaults = {name: field["value"] for name, field in form_fields().items()}
    games = Client(server, "/host", key=server.key)
    address = games.act("create_game", **{**defaults, "bots": "mix", **changes})
    games.close()
    return address.removeprefix("/host/")
