"""Python solvers run in a child process too, so that a deadline holds and a crash is not ours."""

from __future__ import annotations

import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue

from .events import Ended, Event
from .job import Job
from .matrix import Floats
from .process import Inbox, Process

Send = Callable[[Event], None]
Shared = SimpleQueue[Floats]  # better plans that others have found


def newest(shared: Shared) -> Floats | None:
    values = None
    while not shared.empty():
        values = shared.get()
    return values


class Worker(Process):
    """Calls `run(job, send, shared, *arguments)` of a module in this package, and passes on its events."""

    def __init__(self, name: str, module: str, job: Job, folder: Path, inbox: Inbox, *arguments: object) -> None:
        (folder / "job.pickle").write_bytes(pickle.dumps((module, job, arguments)))
        super().__init__(name, [sys.executable, "-c", f"from {__name__} import serve; serve()"], folder, inbox)

    def events(self) -> Iterator[Event]:
        with suppress(EOFError):
            while True:
                yield pickle.load(self._output)

    def share(self, values: Floats) -> None:
        with suppress(OSError):  # it may just have ended
            pickle.dump(values, self._input)
            self._input.flush()


def serve() -> None:
    """The child's side."""
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what solvers print must not reach the channel
    shared: Shared = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                shared.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the parent is gone

    def send(event: Event) -> None:
        pickle.dump(event, channel)
        channel.flush()

    try:
        module, job, arguments = pickle.loads(Path("job.pickle").read_bytes())
        run = import_module(f"{__package__}.{module}").run
        # Only now: on Windows, loading an extension module hangs while a thread waits on standard input.
        threading.Thread(target=listen, daemon=True).start()
        send(run(job, send, shared, *arguments))
    except Exception as error:
        send(Ended("failed", str(error) or type(error).__name__))
    os._exit(0)
