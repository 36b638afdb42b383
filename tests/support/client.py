"""A light stand-in for a browser: it opens a page over the websocket, reads its view, and acts."""

import http.client
import json
import time
from contextlib import ExitStack, closing
from uuid import uuid4

from websockets.sync.client import connect

from fishbanks.classroom.setup.new_game import form_fields


def socket_arguments(server, device, key=None, origin=None):
    cookies = f"fishbanks-device={device}" + (f"; fishbanks-host={key}" if key else "")
    return {
        "uri": f"ws://127.0.0.1:{server.port}/jupyter/api/kernels/{uuid4()}/channels?session_id=page",
        "additional_headers": {"Cookie": cookies},
        "origin": origin or server.url,
        "proxy": None,
        "max_queue": None,
    }


def frame(kind, content):
    header = {"msg_type": kind, "msg_id": uuid4().hex, "session": "page"}
    return json.dumps({"header": header, "content": content, "channel": "shell"})


def opening_frames(path):
    return [
        frame("comm_open", {"comm_id": "control", "target_name": "solara.control", "data": {}}),
        frame("comm_msg", {"comm_id": "control", "data": {"method": "run", "args": {"path": path}}}),
    ]


def action_frame(widget, data):
    return frame(
        "comm_msg", {"comm_id": widget, "data": {"method": "custom", "content": {"event": "act", "data": data}}}
    )


def news_in(text):
    """A frame's widget, and what it sets: perhaps `view_json` and `reply_json`."""
    content = json.loads(text)["content"]
    return content.get("comm_id"), content.get("data", {}).get("state", {})


class Client:
    """One page. `frames` keeps every frame that the server sent."""

    def __init__(self, server, path, device=None, key=None, origin=None, **socket):
        self.device = device or uuid4().hex
        self._open = ExitStack()
        self.socket = self._open.enter_context(connect(**socket_arguments(server, self.device, key, origin) | socket))
        self.frames, self.view, self.reply, self.widget = [], None, None, None
        self._last_id = 0
        for text in opening_frames(path):
            self.socket.send(text)
        self._read_until(lambda: self.view is not None)

    def close(self):
        self._open.close()

    def send_frame(self, kind, content):
        self.socket.send(frame(kind, content))

    def send_to_widget(self, data):
        self.send_frame("comm_msg", {"comm_id": self.widget, "data": data})

    def request(self, action, **values):
        """Ask for an action without waiting for the reply."""
        self._last_id += 1
        self.socket.send(action_frame(self.widget, {**values, "action": action, "id": self._last_id}))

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
            widget, state = news_in(self.frames[-1])
            if "view_json" in state:
                self.widget, self.view = widget, json.loads(state["view_json"])
            if "reply_json" in state:
                self.reply = json.loads(state["reply_json"])


def create_game(server, **changes):
    """Make a game from the form's defaults, and return its code."""
    defaults = {name: field["value"] for name, field in form_fields().items()}
    games = Client(server, "/host", key=server.key)
    address = games.act("create_game", **{**defaults, "bots": "mix", **changes})
    games.close()
    return address.removeprefix("/host/")


def play_alone(server, device, sea):
    """Press one of the home page's buttons, and return the address that it leads to."""
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=120)) as connection:
        connection.request("POST", "/alone", f"sea={sea}", {"Cookie": f"fishbanks-device={device}"})
        return connection.getresponse().getheader("Location")
