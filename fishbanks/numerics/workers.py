"""Where chunks of work are done: on this machine's threads, or on a Dask cluster."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

Chunk = TypeVar("Chunk")
Outcome = TypeVar("Outcome")
_own = threading.local()


@dataclass(frozen=True)
class Workers:
    """`starter(job)` gives a function that starts one chunk of the job, and `finish` waits for its outcome."""

    starter: Callable[[Callable[[Any], Any]], Callable[[Any], Any]]
    finish: Callable[[Any], Any]
    at_once: int

    def in_order(self, job: Callable[[Chunk], Outcome], chunks: Iterable[Chunk]) -> Iterator[Outcome]:
        """Outcomes in the chunks' order, so that sums do not depend on who was faster. Few wait in memory."""
        start, started = self.starter(job), deque[Any]()
        for chunk in chunks:
            started.append(start(chunk))
            if len(started) > 2 * self.at_once:
                yield self.finish(started.popleft())
        while started:
            yield self.finish(started.popleft())


def usable_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    limit = os.environ.get("NUMBA_NUM_THREADS", "")
    return max(1, int(limit)) if limit.isdecimal() else usable or 1


@contextmanager
def on_threads(count: int) -> Iterator[Workers]:
    pool: Any = ThreadPoolExecutor(count, initializer=lambda: setattr(_own, "others", [pool] * (count - 1)))
    try:
        yield Workers(lambda job: lambda chunk: pool.submit(job, chunk), lambda task: task.result(), count)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def with_idle_threads(work: Callable[[], None]) -> None:
    """Call `work` here, and on the pool's threads that fall idle meanwhile. The calls draw on one iterator."""
    calls = [pool.submit(work) for pool in getattr(_own, "others", ())]
    work()
    for call in calls:
        if not call.cancel():
            call.result()
