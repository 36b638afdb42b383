"""`serve`: the one command that a teacher runs."""

import asyncio
import logging
import socket
import threading
import time
import webbrowser
from collections.abc import Generator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from pathlib import Path

import uvicorn
from filelock import FileLock, Timeout
from starlette.middleware import Middleware

from fishbanks.classroom.log.store import LOCK_NAME, StorageError, Store, data_folder
from fishbanks.classroom.registry import GameRegistry
from fishbanks.errors import InputError
from fishbanks.web import DEFAULT_PORT
from fishbanks.web.jobs.backup_schedule import BackupSchedule
from fishbanks.web.jobs.collecting import no_collections
from fishbanks.web.jobs.waiting import Waiting
from fishbanks.web.jobs.warm_up import WarmUp
from fishbanks.web.security.addresses import checked_public_url
from fishbanks.web.security.guard import MAX_FRAME_BYTES
from fishbanks.web.security.identity import host_key
from fishbanks.web.stopping import Stop, orderly_stop
from fishbanks.web.systems import allow_many_sockets
from fishbanks.web.transport import connections
from fishbanks.web.transport.listeners import Listeners
from fishbanks.web.transport.network import Network
from fishbanks.web.transport.open_pages import OpenPages

PORT_FILE = "server.port"
PORTS_TRIED = 20
WHERE_STUDENTS_JOIN = {
    "local": "Only this computer can join. For phones, open it to them on the host's page, or start it with --lan.",
    "none": "Phones cannot join yet: connect this computer to Wi-Fi, or start a hotspot.",
    "one": "Students join at {url}",
    "public": "Students join at {url}, which must lead to port {port} of this computer.",
    "several": "Students join at {url} (the host's page lists other addresses to try).",
}


def serve(
    *,
    lan: bool = False,
    port: int = DEFAULT_PORT,
    data: str | Path | None = None,
    browser: bool = True,
    public_url: str | None = None,
) -> None:
    """Host classroom games until Ctrl-C.

    It listens on this computer only, unless `lan` is true. Port 0 takes any free port. Games are
    kept in `data`, or else in the user's data folder. `browser` opens the host's page.
    `public_url` is the address that students open, if it is not this computer's own, as behind a proxy.
    """
    with suppress(RuntimeError):  # There is no running loop, unless this is a notebook.
        asyncio.get_running_loop()
        raise InputError("serve needs a process of its own. From a notebook, run: !fishbanks serve")
    public_url = None if public_url is None else checked_public_url(public_url)
    folder = data_folder(data)
    allow_many_sockets()
    with (
        orderly_stop() as stop,
        closing(Listeners(lan, port)) as listeners,
        closing(Store(folder, may_use_backup=True)) as store,
        ExitStack() as held,
    ):
        port = listeners.port
        with suppress(OSError):
            (folder / PORT_FILE).write_text(str(port))
        with stop.interruptible():
            print("Starting Fishbanks...", flush=True)
            try:
                key = host_key(store)
            except StorageError as error:
                raise InputError(f"{error} Choose another folder with --data.") from None
            pages = OpenPages(GameRegistry(store), Network(store, lan, port, public_url, listeners))
            held.enter_context(closing(pages.registry.alone)).open_stored()
            link, warm_up = host_link(port, key), WarmUp(pages.jobs)
            # It starts while Solara is imported, and its request waits at the port.
            if browser:  # Some browsers do not return until they close.
                threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
            server = _Server(_config(pages, key, warm_up), pages, stop, listeners, warm_up)
            print(_greeting(pages, link, key, port), flush=True)
        server.run(sockets=[])
        store.backups.make_in_background()  # Closing waits for it.


def start(port: int, data: str | Path | None, browser: bool) -> None:
    """For the launchers, whose users cannot pass a flag, and may click twice."""
    if link := link_of_running_server(data_folder(data)):
        print(f"Fishbanks is already running.\nHost's link: {link}")
        if browser:
            webbrowser.open(link)
    else:
        serve(lan=True, port=free_port(port), data=data, browser=browser)


def host_link(port: int, key: str) -> str:
    return f"http://127.0.0.1:{port}/host?key={key}"


def link_of_running_server(folder: Path) -> str | None:
    """The key goes to that port only while a server holds the folder's lock."""
    try:
        port = int((folder / PORT_FILE).read_text())
        with FileLock(folder / LOCK_NAME, timeout=0):
            return None
    except Timeout:
        with suppress(InputError), closing(Store(folder, is_reading=True)) as store:
            return host_link(port, store.preference("host_key") or "")
    except (OSError, ValueError):
        pass
    return None


def free_port(first: int) -> int:
    """Or `first`, so that the error is about that one."""
    for port in range(first, first + PORTS_TRIED):
        with suppress(InputError):
            Listeners(is_lan=True, port=port).close()
            return port
    return first


def _greeting(pages: OpenPages, link: str, key: str, port: int) -> str:
    registry, network = pages.registry, pages.network
    notes = list(registry.games.damaged.values())
    if not registry.games and registry.backups():
        notes.append("There are no games to open, but there are backups. The host's page can restore them.")
    elsewhere = f"From another computer: {network.public_url}/host?key={key}\n" if network.public_url else ""
    return "".join(f"{note}\n" for note in notes) + (
        f"\nHost's link: {link}\n{elsewhere}"
        "Whoever has that link can run your games, so keep this window off the projector.\n\n"
        f"{WHERE_STUDENTS_JOIN[network.status].format(url=network.url, port=port)}\n"
        f"Games are saved in {registry.store.path.parent}\n"
        "Press Ctrl-C to stop. The same command carries on where you left off."
    )


class _Server(uvicorn.Server):
    def __init__(
        self, config: uvicorn.Config, pages: OpenPages, stop: Stop, listeners: Listeners, warm_up: WarmUp
    ) -> None:
        super().__init__(config)
        self._pages, self._stop, self._listeners = pages, stop, listeners
        self._schedule = BackupSchedule(pages.registry)
        self._warm_up = warm_up

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        """uvicorn's own sockets could not change while it runs."""
        await super().startup(sockets)
        protocol = partial(connections.Http, self.config, self.server_state, self.lifespan.state)
        await self._listeners.start(protocol, self.server_state.connections)
        self._warming = asyncio.create_task(self._warm_up.run())

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._listeners.close()
        self._warming.cancel()
        await super().shutdown(sockets)
        await asyncio.wait([self._warming])
        self._warm_up.close()

    @contextmanager
    def capture_signals(self) -> Generator[None, None, None]:
        """uvicorn's own handlers would end the process at SIGTERM, before the file of games is closed."""
        yield

    async def on_tick(self, counter: int) -> bool:
        """uvicorn calls this ten times a second. True stops it."""
        if counter % 10 == 0 and self._schedule.tick(time.monotonic()):
            self._pages.changed(None)
        is_asked = self._stop.signal is not None or time.monotonic() > self._pages.quit_at
        return is_asked or await super().on_tick(counter)


def _config(pages: OpenPages, key: str, warm_up: WarmUp) -> uvicorn.Config:
    with no_collections():
        from fishbanks.web.routes import Site  # Importing Solara patches threads and widgets, so it waits until now.

        app = Site(pages, key).app()
    app.user_middleware.append(Middleware(Waiting, warm_up))  # The last is the innermost.
    # asyncio warns of each frame for a phone that has just left, which is nothing to a teacher.
    logging.getLogger("asyncio").addFilter(lambda record: record.msg != "socket.send() raised exception.")
    logging.getLogger("uvicorn.error").addFilter(_is_not_about_stopping)
    return uvicorn.Config(
        app,
        loop="fishbanks.web.systems:new_loop",
        http=connections.Http,
        ws=connections.Socket,
        log_level="error",  # Any visitor could fill the window with warnings of malformed requests.
        access_log=False,  # It would show the key.
        server_header=False,
        h11_max_incomplete_event_size=connections.MAX_HEAD_BYTES,
        ws_max_size=MAX_FRAME_BYTES,
        timeout_graceful_shutdown=2,
    )


def _is_not_about_stopping(record: logging.LogRecord) -> bool:
    """A request that is still under way at a stop is cancelled, which is no fault."""
    is_cancelled = record.exc_info and record.exc_info[0] is asyncio.CancelledError
    return not (is_cancelled or str(record.msg).endswith("timeout graceful shutdown exceeded"))
