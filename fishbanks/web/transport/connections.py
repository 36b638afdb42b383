"""Limits on a connection that have no setting. This module alone builds on uvicorn's protocols."""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress

from starlette.types import Message, Receive, Send
from starlette.websockets import WebSocketDisconnect
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol
from websockets.extensions.permessage_deflate import ServerPerMessageDeflateFactory
from websockets.frames import Frame

MAX_HEAD_BYTES = 32_000
HEAD_SECONDS = 20.0
FLOOD_BYTES = 1_000_000  # A second, unpacked.
LEAST_FRAME_BYTES = 2000  # What a smaller frame counts as, since each takes time.
_SLICE_BYTES = 512
PACKING_LEVEL = 3  # zlib's usual 6 takes nearly twice as long at a year's end, for frames that are an eighth smaller.
# Past this many frames that wait for the socket, the page is asking and never reading, and is cut off.
MAX_UNSENT = 60
# uvicorn's ping cannot end a socket that still has bytes to send.
STALL_SECONDS = 20.0


class Http(H11Protocol):
    """Closes a connection whose next request does not arrive in time. uvicorn's own timer stops at the first byte."""

    _overdue: asyncio.TimerHandle | None = None

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._expect_request()

    def on_response_complete(self) -> None:
        self._expect_request()
        super().on_response_complete()

    def connection_lost(self, exc: Exception | None) -> None:
        self._stop_timer()
        super().connection_lost(exc)

    def _stop_timer(self) -> None:
        if self._overdue:
            self._overdue.cancel()

    def _expect_request(self) -> None:
        self._stop_timer()
        self._overdue = self.loop.call_later(HEAD_SECONDS, self._close_if_idle)

    def _close_if_idle(self) -> None:
        is_websocket = self.transport.get_protocol() is not self
        if not is_websocket and (self.cycle is None or self.cycle.response_complete):
            self.transport.close()


class Socket(WebSocketsSansIOProtocol):
    """Cuts off a flood. uvicorn unpacks all that it reads at once, and 256 kB of frames can hold 100 MB."""

    _clear_at = 0.0

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        for extension in self.conn.available_extensions or ():
            if isinstance(extension, ServerPerMessageDeflateFactory):
                extension.compress_settings = {**(extension.compress_settings or {}), "level": PACKING_LEVEL}
        super().connection_made(transport)

    def data_received(self, data: bytes) -> None:
        for start in range(0, len(data), _SLICE_BYTES):
            if not self.transport.is_closing():
                super().data_received(data[start : start + _SLICE_BYTES])

    def handle_events(self) -> None:
        now = time.monotonic()
        size = sum(max(len(event.data), LEAST_FRAME_BYTES) for event in self.conn.events if isinstance(event, Frame))
        self._clear_at = max(self._clear_at, now) + size / FLOOD_BYTES
        if self._clear_at > now + 1:
            self.disconnected = True  # Otherwise asyncio logs each frame that is sent before uvicorn hears of it.
            self.transport.abort()
        else:
            super().handle_events()


class Link:
    """One page's socket, as Solara sees it. Solara queues frames without end for a phone that has stopped reading."""

    def __init__(self, receive: Receive, send: Send) -> None:
        self._receive, self._send = receive, send
        self._unsent = 0
        self._owed: Callable[[], None] | None = None
        self._is_cut = False
        self.life = asyncio.timeout(None)  # The page runs within this.

    async def receive(self) -> Message:
        message = await self._receive()
        self._is_cut |= self._unsent > MAX_UNSENT or message["type"] == "websocket.disconnect"
        return {"type": "websocket.disconnect", "code": 1008} if self._is_cut else message

    async def send(self, message: Message) -> None:
        if self._is_cut:
            return
        self._unsent += 1
        try:
            async with asyncio.timeout(STALL_SECONDS):
                with suppress(OSError, RuntimeError, WebSocketDisconnect):  # The phone left.
                    await self._send(message)
        except TimeoutError:
            self._cut()
        finally:
            self._unsent -= 1
        if self._owed and not self._unsent:
            asyncio.get_running_loop().call_soon(self.when_free, self._owed)
            self._owed = None

    def _cut(self) -> None:
        if not self._is_cut:
            self._is_cut = True
            with suppress(RuntimeError):  # The page has ended already.
                self.life.reschedule(0)

    def when_free(self, update: Callable[[], None]) -> None:
        """While the socket cannot take more, `update` waits. It is then done once, for the latest view."""
        if self._unsent:
            self._owed = update
        elif not self._is_cut:
            update()
