"""Runs solvers in threads and child processes that the search can always end."""

from __future__ import annotations

import errno
import math
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from ..milp.matrix import Floats
from .events import Ended, Event

Inbox = SimpleQueue[tuple["Runner", Event]]

# Its input ends only if we die without cleaning up, as after kill -9.
_GUARD = 'read -r _ || { kill -s KILL -- "-$1"; rm -rf -- "$2"; }'


def cause(error: Exception) -> str:
    """Says why a process could not be started."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return f"the disk with the temporary folder {tempfile.gettempdir()} is full. Free some space on it"
    return f"it could not be started: {error}"


class Runner:
    """Posts events to an inbox from a thread, ending with an Ended."""

    launched = -math.inf  # if it has to wait for its input: when that was ready, and infinite until then

    def __init__(self, name: str, inbox: Inbox) -> None:
        self.name = name
        self._inbox = inbox
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def work(self) -> Ended:
        raise NotImplementedError

    def post(self, event: Event) -> None:
        self._inbox.put((self, event))

    def _run(self) -> None:
        try:
            self.post(self.work())
        except Exception as error:  # whatever a dying solver wrote, the search must hear that it is over
            self.post(Ended("failed", f"its answer could not be read: {error}"))

    def share(self, values: Floats) -> None:
        """Passes a new incumbent on to a solver that can use one."""

    def wrap_up(self) -> bool:
        """Asks the solver for a plan that it still holds. Returns False if there is nothing to wait for."""
        return False

    def wait(self, seconds: float) -> None:
        """Waits at most so long for the runner to end."""
        self._thread.join(seconds)

    def kill(self) -> None:
        self.wait(2)


class Process(Runner):
    """Runs a command and posts what `events` makes of its output. `folder` is a temporary one of its own.

    The command is prepared and started in the runner's thread, so the caller does not wait for it.
    """

    SILENCE = "it stopped without an answer"

    def __init__(self, name: str, folder: Path | None, inbox: Inbox) -> None:
        self._folder = folder
        self._child: subprocess.Popen[bytes] | None = None
        self._guard: subprocess.Popen[bytes] | None = None
        self._killed = False
        self._starting = threading.Lock()
        super().__init__(name, inbox)

    def command(self) -> list[str] | None:
        """Writes the files that the command needs, and returns it, or None if it is no longer worth running."""
        raise NotImplementedError

    def events(self, child: subprocess.Popen[bytes]) -> Iterator[Event]:
        raise NotImplementedError

    def work(self) -> Ended:
        try:
            command = self.command()
            with self._starting:
                if command is None or self._killed:
                    return Ended("done")
                child = self._start(command)
        except (OSError, ImportError) as error:
            return Ended("failed", cause(error))
        for event in self.events(child):
            if isinstance(event, Ended):
                return event
            self.post(event)
        return Ended("failed", self.SILENCE)

    def _start(self, command: list[str]) -> subprocess.Popen[bytes]:
        folder = self._folder
        environment = os.environ | {
            # Idle linear algebra threads would spin on the cores that other solvers need.
            "OPENBLAS_NUM_THREADS": "1",
            "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
        }
        if folder:  # whatever it leaves behind goes with the folder
            environment |= dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(folder))
        # In a group of its own, Ctrl-C reaches only us, and we decide how it stops.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        self._child = subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=flags,
        )
        self._guard = _guard(self._child.pid, folder) if folder else None
        return self._child

    def kill(self) -> None:
        with self._starting:
            self._killed, child = True, self._child
        if child:
            _end(child)
        if guard := self._guard:
            self._guard = None
            guard.communicate(b"\n")
        super().kill()
        if child and child.stdin and child.stdout:
            with suppress(OSError):
                child.stdin.close()
            if not self._thread.is_alive():
                child.stdout.close()


def _end(child: subprocess.Popen[bytes]) -> None:
    """Kills the process with its group, and waits for it."""
    if child.poll() is None:
        if sys.platform == "win32":
            command = ["taskkill", "/F", "/T", "/PID", str(child.pid)]
            subprocess.run(command, capture_output=True, creationflags=subprocess.CREATE_NO_WINDOW, check=False)
        else:
            with suppress(OSError):
                os.killpg(child.pid, signal.SIGKILL)
        child.kill()
    child.wait()


def _guard(group: int, folder: Path) -> subprocess.Popen[bytes] | None:
    """Starts a shell that kills the group and removes the folder if we die. Returns None without a POSIX shell."""
    with suppress(OSError):
        if sys.platform != "win32":
            command = ["/bin/sh", "-c", _GUARD, "scplan-guard", str(group), str(folder)]
            quiet = subprocess.DEVNULL
            return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True)
    return None
