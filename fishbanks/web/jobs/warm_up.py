"""The slow part of the start, which goes on while the host's page is already being served."""

import asyncio
import logging
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module

from fishbanks.errors import InputError
from fishbanks.web import CARRIES_ON
from fishbanks.web.jobs.collecting import no_collections
from fishbanks.web.jobs.job_queue import JobQueue

# With 0, the lab compiles and starts its workers only when it is used.
WARM_LAB = "FISHBANKS_WARM_LAB"
# The host's page needs none of these, and no class should wait while a request imports one.
LATE_IMPORTS = (
    "pandas",
    "scipy.optimize",
    "mesa",
    "fishbanks.classroom.log.tables",
    "fishbanks.classroom.setup.uploads",
    "fishbanks.web.jobs.precompiling",
)
SWITCH_SECONDS = 0.0002
HEAD_START_SECONDS = 4.0

logger = logging.getLogger(__name__)


class WarmUp:
    """Once `is_ready` is set, the event loop can run any usual game and plan any lab page without compiling.

    It would slow the loading of the host's page, which so has a head start until `may_begin` is set.
    """

    def __init__(self, jobs: JobQueue) -> None:
        self.may_begin, self.is_ready = asyncio.Event(), asyncio.Event()
        self._jobs = jobs
        self._scratch = ExitStack()

    async def run(self) -> None:
        """A failure costs only time: whatever was left out is compiled when it is first used."""
        with suppress(TimeoutError):
            await asyncio.wait_for(self.may_begin.wait(), HEAD_START_SECONDS)
        try:
            try:
                await _load_here(_steps())
            finally:
                self.is_ready.set()
            from fishbanks.classroom.warm_up import rarer_steps

            await _load_here(rarer_steps())
            if os.environ.get(WARM_LAB) != "0":
                from fishbanks.web.jobs.precompiling import precompile

                await precompile(self._jobs, self._scratch)
        except (InputError, OSError):  # A worker's own fault is logged already, and a visitor will hear of any other.
            pass
        except Exception:
            logger.exception(CARRIES_ON)

    def close(self) -> None:
        """Call it after the workers have ended."""
        self._scratch.close()


async def _load_here(steps: Iterator[None]) -> None:
    """On a thread, in steps, since a stop must wait for the one that is under way."""
    with _loop_first(), no_collections():
        while await asyncio.to_thread(next, steps, True) is None:
            pass


def _steps() -> Iterator[None]:
    for module in LATE_IMPORTS:
        import_module(module)
        yield
    from fishbanks.classroom.warm_up import usual_steps
    from fishbanks.lab.pages import all_pages

    yield from usual_steps()
    all_pages()


@contextmanager
def _loop_first() -> Iterator[None]:
    """Beside a busy thread, the loop would wait 5 ms for Python's lock after each call to a socket."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_SECONDS)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)
