"""Runs planning tasks on the workers of a Dask cluster."""

from __future__ import annotations

import threading
import time
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from ...problems import invalid
from .tasks import NOT_STARTED, TICK, Failure, Task, attempt

T = TypeVar("T")

CONNECT_SECONDS = 15.0
WORKER_SECONDS = 30.0  # the longest wait while the cluster has no worker
_ASK_EVERY = 0.5


def run_on_cluster(
    tasks: Sequence[Task[T]], stop: threading.Event, progress: Callable[[int], None], address: str
) -> list[T | Failure]:
    try:
        import distributed
    except ImportError:
        message = 'A cluster needs Dask. In a clone of scplan-xl, run: python -m pip install ".[cluster]"'
        raise invalid(message) from None
    if not address.strip():  # Dask would start a cluster of its own
        raise invalid("The cluster's address is blank. Give the one that the scheduler prints, like tcp://host:8786.")
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        message = f'No Dask scheduler answers at "{address}" ({error}). Give the address that it prints when it starts.'
        raise invalid(message) from None
    with client:
        halt = distributed.Event(f"scplan-stop-{uuid.uuid4().hex}", client)
        futures = [client.submit(_on_worker, task, halt.name, pure=False) for task in tasks]
        try:
            _wait(client, futures, stop, halt, progress)
        finally:
            if not all(future.done() for future in futures):
                with suppress(Exception):  # the scheduler may be gone
                    halt.set()
        return [_result(future, stop.is_set()) for future in futures]


def _wait(client: Any, futures: list[Any], stop: threading.Event, halt: Any, progress: Callable[[int], None]) -> None:
    """Waits until all tasks are done, or the cluster has had no worker for a while."""
    asked = seen = time.time()
    while (done := sum(future.done() for future in futures)) < len(futures):
        progress(done)
        time.sleep(TICK)
        if time.time() < asked + _ASK_EVERY:
            continue
        asked = time.time()
        with suppress(Exception):  # a lost scheduler counts as having no workers
            if stop.is_set():
                halt.set()
            if client.nthreads():
                seen = time.time()
        if seen < asked and (stop.is_set() or time.time() > seen + WORKER_SECONDS):
            return


def _result(future: Any, stopped: bool) -> Any:
    if not future.done():
        return NOT_STARTED if stopped else Failure("The cluster has no worker. Start one with: dask worker ADDRESS")
    try:
        return future.result()
    except Exception as error:  # such as a worker that died
        cause = f"{type(error).__name__}: {error}"
        return Failure(f"The cluster could not plan it ({cause}). It needs this version of scplan-xl on every machine.")


def _on_worker(task: Task[T], halt_name: str) -> T | Failure:
    import distributed

    halt = distributed.Event(halt_name, distributed.get_client())
    if halt.is_set():
        return NOT_STARTED
    stop, over = threading.Event(), threading.Event()

    def listen() -> None:
        with suppress(Exception):  # without its scheduler, nobody waits for the result
            while not over.wait(_ASK_EVERY) and not halt.is_set():
                pass
        stop.set()

    threading.Thread(target=listen, daemon=True).start()
    try:
        return attempt(task, stop)
    finally:
        over.set()
