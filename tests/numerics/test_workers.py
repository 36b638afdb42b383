"""Expected: a barrier opens only when two threads have reached it."""

import threading

from fishbanks.numerics.workers import on_threads, with_idle_threads


def test_an_idle_thread_joins_a_chunk_and_each_item_is_done_once():
    waiting, done, both = iter(range(50)), [], threading.Barrier(2, timeout=30)

    def work():
        both.wait()
        done.extend(waiting)

    with on_threads(2) as workers:
        list(workers.in_order(lambda _: with_idle_threads(work), [0]))
    assert sorted(done) == list(range(50))


def test_outside_a_pool_the_work_is_called_once():
    calls = []
    with_idle_threads(lambda: calls.append(threading.current_thread()))
    assert calls == [threading.current_thread()]
