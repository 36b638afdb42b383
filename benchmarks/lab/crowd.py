"""Whether 30 students in the lab hold up a game: python -m benchmarks.lab.crowd [mixed | painting]

It times a game's years as the `year_end` benchmark does. The baseline is the same game on the same server, with the
lab empty. In `mixed`, twenty students drag a quota, five redraw the two-species map and five compare rules, all
without rest. In `painting`, each adds a stroke to a reserve every second, or once the last one's frames have come.
"""

import http.client
import multiprocessing
import random
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from string import ascii_lowercase
from types import SimpleNamespace

from benchmarks.classroom.year_end import game_times
from tests.support.client import Client
from tests.support.server import Server

PLAYERS = 40
LINKS = {"stock": "rule.catch={:.5f}", "species": "m={:.5f}", "rules": "step=compare&r={:.5f}"}
CROWDS = {"mixed": ["stock"] * 20 + ["species"] * 5 + ["rules"] * 5, "painting": ["grounds"] * 30}
STROKES_IN_A_RUN, STROKE_SECONDS = 20, 1.0


def queries(name, draws):
    while name in LINKS:
        yield LINKS[name].format(draws.uniform(0.2, 0.5))
    while True:
        drawing = ""
        for stroke in range(STROKES_IN_A_RUN):
            # Five rows of three cells, from anywhere in the northern half.
            drawing += f"{20 * stroke}{draws.choice(ascii_lowercase[:12])}{draws.choice(ascii_lowercase).upper()}D"
            drawing += "bBD" * 4
            yield f"drawing={drawing}"


def fetched(server, job):
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=90)) as connection:
        connection.request("GET", f"/lab/results/{job}", headers={"Accept-Encoding": "gzip"})
        response = connection.getresponse()
        assert response.status == 200
        return response.read()


def explore(server, name, number, is_started, is_over):
    """Seconds that one student waited for each result."""
    page, waits = Client(server, f"/lab/{name}"), []
    for query in queries(name, random.Random(number)):
        if is_over.is_set():
            break
        start = time.perf_counter()
        page.act("show_settings", query=query)
        page.wait_for(lambda view, query=query: view["query"] == query and all(p["is_done"] for p in view["parts"]), 90)
        assert not any(part["error"] for part in page.view["parts"]), page.view
        if name == "grounds":
            fetched(server, page.view["parts"][0]["job"])
        waits.append(time.perf_counter() - start)
        page.frames.clear()
        if name in ("rules", "grounds"):
            is_started.set()
        if name == "grounds":
            time.sleep(max(0, STROKE_SECONDS - waits[-1]))
    page.close()
    return waits[1:]


def crowd(server, students, is_started, is_over, results):
    with ThreadPoolExecutor(len(students)) as pool:
        visits = [pool.submit(explore, server, name, at, is_started, is_over) for at, name in enumerate(students)]
        results.put([visit.result() for visit in visits])


if __name__ == "__main__":
    students = CROWDS[sys.argv[1] if sys.argv[1:] else "mixed"]
    context = multiprocessing.get_context("spawn")
    is_started, is_over, results = context.Event(), context.Event(), context.Queue()
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        alone, _ = game_times(server, PLAYERS)
        address = SimpleNamespace(port=server.port, url=server.url)
        context.Process(target=crowd, args=(address, students, is_started, is_over, results), daemon=True).start()
        assert is_started.wait(180)
        time.sleep(20)
        crowded, _ = game_times(server, PLAYERS)
        is_over.set()
        waits = results.get(timeout=180)
    for label, times in [("Lab empty", alone), ("30 in the lab", crowded)]:
        print(f"{label}: median {statistics.median(times):.3f} s, slowest {max(times):.3f} s")
    print(f"Ratio {statistics.median(crowded) / statistics.median(alone):.1f}")
    for name in dict.fromkeys(students):
        own = [wait for student, each in zip(students, waits, strict=True) if student == name for wait in each]
        print(f"{name}: {len(own)} results, median wait {statistics.median(own):.2f} s")
