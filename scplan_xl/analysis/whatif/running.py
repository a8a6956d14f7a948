"""Runs independent tasks, each in a process of its own, so that one that crashes harms no other."""

from __future__ import annotations

import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from ...solvers.budget import cores, limit_cores
from ...solvers.events import Ended
from ...solvers.process import Inbox
from ...solvers.worker import IncumbentQueue, Send, Worker
from ..response import Tell
from .tasks import NOT_STARTED, TICK, Failure, T, Task, attempt

_CORES_A_SEARCH = 4  # a solver and up to three plan builders
_PATIENCE = 5.0  # seconds for a task to stop its solvers when we are leaving


def run_all(
    tasks: Sequence[Task[T]], stop: threading.Event, tell: Tell, jobs: int | None = None, cluster: str | None = None
) -> list[T | Failure]:
    """Runs the tasks and returns their results in order. Raises InvalidInput if the cluster cannot be used."""
    began = time.time()

    def progress(done: int) -> None:
        tell(f"{time.time() - began:.0f} s   {done} of {len(tasks)} planned")

    if cluster is not None:
        from .cluster import run_on_cluster

        return run_on_cluster(tasks, stop, progress, cluster)
    return _run_here(tasks, stop, progress, jobs or max(1, cores() // _CORES_A_SEARCH))


def _run_here(
    tasks: Sequence[Task[T]], stop: threading.Event, progress: Callable[[int], None], jobs: int
) -> list[T | Failure]:
    results: list[T | Failure] = [NOT_STARTED] * len(tasks)
    inbox = Inbox()
    running: dict[_Child, int] = {}
    started, share = 0, max(1, cores() // max(1, min(jobs, len(tasks))))
    with tempfile.TemporaryDirectory(prefix="scplan-", ignore_cleanup_errors=True) as folder:
        try:
            while running or (started < len(tasks) and not stop.is_set()):
                while len(running) < jobs and started < len(tasks) and not stop.is_set():
                    try:
                        (own := Path(folder, str(started))).mkdir()
                        running[_Child("task", __name__, tasks[started], own, inbox, share)] = started
                    except OSError as error:
                        results[started] = Failure(f"Its process could not be started: {error}.")
                    started += 1
                for child in running if stop.is_set() else ():
                    child.wrap_up()
                with suppress(Empty):
                    sender, ended = inbox.get(timeout=TICK)
                    assert isinstance(sender, _Child) and isinstance(ended, Ended)
                    results[running.pop(sender)] = _result(ended)
                    sender.kill()
                progress(started - len(running))
        finally:
            _dismiss(list(running))
    return results


def _dismiss(children: list[_Child]) -> None:
    """Lets the children wind down before it kills them, as only they can end their solvers' process groups."""
    for child in children:
        child.wrap_up()
    until = time.time() + _PATIENCE
    for child in children:
        child.wait(max(0.0, until - time.time()))
        child.kill()


class _Child(Worker):
    WINDS_DOWN = True


def _result(ended: Ended) -> Any:
    if ended.ending == "done":
        return ended.answer
    if ended.detail == Worker.SILENCE:
        return Failure("Its process ended without an answer. It may have run out of memory.")
    return Failure(f"Its process failed: {ended.detail}.")


def run(task: Task[Any], send: Send, incumbents: IncumbentQueue, share: int) -> Ended:
    """Carries out a task in the child, on its share of the cores."""
    limit_cores(share)
    return Ended("done", answer=attempt(task, incumbents.stop))
