"""Tasks on local processes, and on a real Dask scheduler with two workers on this machine."""

import os
import socket
import sys
import threading
from functools import partial

import pytest

import scplan_xl
from scplan_xl.analysis.whatif import cluster, running
from scplan_xl.analysis.whatif.running import run_all
from scplan_xl.analysis.whatif.tasks import NOT_STARTED, Failure
from scplan_xl.problems import InvalidInput
from tests.analysis import tasks
from tests.support import PRESS, write_book


def run(work, **where):
    return run_all(work, threading.Event(), lambda _: None, **where)


def stopped_once_started(marker, more, **where):
    stop = threading.Event()
    return run_all([partial(tasks.waits, marker), *more], stop, lambda _: marker.exists() and stop.set(), **where)


def test_a_task_that_raises_or_dies_harms_no_other():
    raised, died, fine = run([tasks.raises, tasks.dies, tasks.fine], jobs=2)
    assert raised == Failure("Planning failed: ValueError: no good")
    assert "ended without an answer" in died.reason
    assert isinstance(fine, int)
    assert fine != os.getpid()


def test_tasks_that_run_together_split_the_cores(monkeypatch):
    monkeypatch.setattr(running, "cores", lambda: 3)
    assert run([tasks.threads] * 2, jobs=2) == [1, 1]


def test_stopping_keeps_what_is_running_and_starts_no_more(tmp_path):
    assert stopped_once_started(tmp_path / "started", [tasks.fine], jobs=1) == ["stopped", NOT_STARTED]


def local_cluster(workers):
    distributed = pytest.importorskip("distributed")
    return distributed.LocalCluster(
        n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0", memory_limit=0
    )


@pytest.fixture(scope="module")
def address():
    with local_cluster(2) as started:
        yield started.scheduler_address


def test_scenarios_are_planned_on_the_clusters_workers(tmp_path, address):
    rows = "Scenario|Sheet|Column|Change|Value; Dearer|Demand|Price|add|1; Slow|Production|Rate|set|5"
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS, Scenarios=rows)
    answer = scplan_xl.compare(book, cluster=address, gap=0)
    assert [scenario["objective"] for scenario in answer.details["scenarios"]] == [155, 175, 80]
    raised, fine = run([tasks.raises, tasks.fine], cluster=address)
    assert isinstance(raised, Failure)
    assert isinstance(fine, int)
    assert fine != os.getpid()


def test_stopping_reaches_the_workers(tmp_path, address):
    assert stopped_once_started(tmp_path / "started", [], cluster=address) == ["stopped"]


def test_a_cluster_without_workers_does_not_hang(monkeypatch):
    monkeypatch.setattr(cluster, "WORKER_SECONDS", 0.1)
    with local_cluster(0) as empty:
        (result,) = run([tasks.fine], cluster=empty.scheduler_address)
    assert "no worker" in result.reason


def test_an_address_without_a_scheduler_is_an_error(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours, pytest.raises(InvalidInput, match="No Dask scheduler answers"):
        ours.bind(("127.0.0.1", 0))
        run([tasks.fine], cluster=f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InvalidInput, match=r'pip install "\.\[cluster\]"'):
        run([tasks.fine], cluster="")
