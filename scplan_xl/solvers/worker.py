"""Runs Python code in a child process, so that a deadline holds and a crash is not ours.

Solvers, heuristics and scenarios share this protocol. The child reads pickles from its standard input: first its
job, then better plans. It writes pickled events to its standard output. The end of its input tells it to stop.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from typing import IO

from ..milp.matrix import Floats
from .events import Ended, Event
from .process import Inbox, Process

Send = Callable[[Event], None]


class IncumbentQueue:
    """Holds the better plans, and the request to stop, that a worker gets from its parent."""

    def __init__(self) -> None:
        self.plans: SimpleQueue[Floats] = SimpleQueue()  # better ones that others have found
        self.stop = threading.Event()

    def newest_plan(self) -> Floats | None:
        values = None
        while not self.plans.empty():
            values = self.plans.get()
        return values


class Worker(Process):
    """Calls `run(job, send, incumbents, *arguments)` of the module with that full name, and passes on its events.

    It is a fresh interpreter and not multiprocessing, which would run the user's script again on Windows.
    """

    # Whether `run` returns by itself once `incumbents.stop` is set. Otherwise the child exits when its input ends.
    WINDS_DOWN = False

    def __init__(
        self, name: str, module: str, job: object, folder: Path | None, inbox: Inbox, *arguments: object
    ) -> None:
        self._outbox: SimpleQueue[object] = SimpleQueue()
        self._outbox.put((module, job, arguments, self.WINDS_DOWN))
        super().__init__(name, folder, inbox)

    def command(self) -> list[str]:
        return [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]

    def events(self, child: subprocess.Popen[bytes]) -> Iterator[Event]:
        assert child.stdout
        # Written by another thread, as a child that hangs does not read.
        threading.Thread(target=self._write, args=(child.stdin,), daemon=True).start()
        with suppress(EOFError):
            while True:
                yield pickle.load(child.stdout)

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError, ValueError), pipe:  # it may just have ended
            while (message := self._outbox.get()) is not None:
                pickle.dump(message, pipe)
                pipe.flush()

    def share(self, values: Floats) -> None:
        self._outbox.put(values)

    def wrap_up(self) -> bool:
        if self.WINDS_DOWN:
            self._outbox.put(None)
        return self.WINDS_DOWN

    def kill(self) -> None:
        self._outbox.put(None)
        super().kill()


def serve() -> None:
    """Runs the child's side of the protocol."""
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what solvers print must not reach the channel
    incumbents = IncumbentQueue()

    def listen(winds_down: bool) -> None:
        with suppress(Exception):  # the input has ended, perhaps within a message
            while True:
                incumbents.plans.put(pickle.load(sys.stdin.buffer))
        incumbents.stop.set()
        if not winds_down:
            os._exit(0)

    def send(event: Event) -> None:
        channel.write(pickle.dumps(event))
        channel.flush()

    try:
        module, job, arguments, winds_down = pickle.load(sys.stdin.buffer)
        run = import_module(module).run
        if winds_down and sys.platform == "win32":  # such a task plans a whole case, and would load it too late
            import_module("pulp")
        # Only now: on Windows, loading an extension module hangs while a thread waits on standard input.
        threading.Thread(target=listen, args=(winds_down,), daemon=True).start()
        send(run(job, send, incumbents, *arguments))
    except Exception as error:
        with suppress(OSError):  # the parent is gone
            send(Ended("failed", str(error) or type(error).__name__))
    os._exit(0)
