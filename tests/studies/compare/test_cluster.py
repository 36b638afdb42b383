"""A real Dask cluster on loopback, with two worker processes."""

import os
import socket
import sys
from functools import partial

import distributed
import psutil
import pytest

import fishbanks
from fishbanks.numerics import cluster as cluster_module
from tests.management.rules.test_own_rule import SMOOTHING
from tests.own_code import write_gambler

RULES = ["ices", "two-over-three"]


@pytest.fixture(scope="module")
def client():
    on_loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=2, **on_loopback) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def test_a_sweep_gets_the_same_numbers(client):
    arguments = "noisy", {"rate": "0.1:0.8:0.01", "r": "1:2:0.25"}, {"years": 5}
    there = fishbanks.sweep(*arguments, cluster=client.scheduler.address)
    assert there.tables["grid"].equals(fishbanks.sweep(*arguments).tables["grid"])


def test_a_manager_who_must_estimate_gets_the_same_numbers(client):
    compare = partial(fishbanks.compare, "managed", "ices", {"assessment": "fitted", "years": 2}, replicates=2600)
    assert compare(cluster=client.scheduler.address).to_json() == compare().to_json()


def test_a_stock_with_ages_gets_the_same_numbers(client):
    compare = partial(fishbanks.compare, "ages", "ices", {"preset": "sardine", "years": 5}, replicates=5100)
    assert compare(cluster=client.scheduler.address).to_json() == compare(threads=1).to_json()


def test_a_students_rule_travels_with_the_work(client, tmp_path, monkeypatch):
    (tmp_path / "rate.txt").write_text("0.2")
    (tmp_path / "mine.py").write_text(
        SMOOTHING.replace("0.25", "float(__import__('pathlib').Path('rate.txt').read_text())")
    )
    monkeypatch.chdir(tmp_path)
    there = fishbanks.compare("managed", "mine.py:Mine", replicates=20, cluster=client.scheduler.address)
    assert there.to_json() == fishbanks.compare("managed", "mine.py:Mine", replicates=20).to_json()


def test_the_files_beside_it_travel_too_and_its_draws_are_the_same(client, tmp_path, monkeypatch):
    write_gambler(tmp_path)
    monkeypatch.chdir(tmp_path)  # The workers are elsewhere, and cannot find it by this name.
    for command in [
        partial(fishbanks.compare, "managed", "gambler.py:Gambler", {"years": 1}, replicates=7600),
        partial(fishbanks.sweep, "managed", {"start": "400:900:100"}, {"years": 3}, rule="gambler.py:Gambler"),
        partial(fishbanks.sweep, "classic", {"years": "1:4:1"}, {"bots": "gambler.py:Gambler"}),
    ]:
        there, here = command(cluster=client.scheduler.address), command()
        assert all(there.tables[name].equals(table) for name, table in here.tables.items())


def test_a_worker_of_another_version_is_refused(client, monkeypatch):
    monkeypatch.setattr(cluster_module, "_stamp", lambda: "other")
    with pytest.raises(fishbanks.InputError, match="another version"):
        fishbanks.compare("managed", RULES, cluster=client.scheduler.address)


def test_a_comparison_gets_the_same_numbers_when_a_worker_is_killed(client):
    victim = psutil.Process(min(client.run(os.getpid).values()))
    here = fishbanks.compare("managed", RULES, replicates=100_000)

    def kill_midway(done, total):
        if done == 10:
            victim.kill()

    there = fishbanks.compare(
        "managed", RULES, replicates=100_000, cluster=client.scheduler.address, progress=kill_midway
    )
    assert not victim.is_running() or victim.status() == psutil.STATUS_ZOMBIE
    assert there.to_json() == here.to_json()
    assert all(there.tables[name].equals(table) for name, table in here.tables.items())


def test_a_scheduler_that_is_not_there_is_named(monkeypatch):
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 0.5)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(fishbanks.InputError, match="Cannot reach a Dask scheduler"):
            fishbanks.compare("managed", cluster=f"tcp://127.0.0.1:{unused.getsockname()[1]}")


def test_without_dask_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(fishbanks.InputError, match=r"\[cluster\]"):
        fishbanks.compare("managed", cluster="tcp://127.0.0.1:1")
