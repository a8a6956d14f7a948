"""A child process that the search can always get rid of."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from .events import Ended, Event

Inbox = SimpleQueue[tuple["Process", Event]]


class Process:
    """Runs a command in its own folder and posts what `events` makes of its output, ending with an Ended."""

    def __init__(self, name: str, command: list[str], folder: Path, inbox: Inbox) -> None:
        self.name = name
        self.folder = folder
        self._inbox = inbox
        environment = os.environ | {
            # Whatever it leaves behind goes with the folder.
            **dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(folder)),
            # Idle linear algebra threads would spin on the cores that other solvers need.
            "OPENBLAS_NUM_THREADS": "1",
            "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
        }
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
        assert self._child.stdin and self._child.stdout
        self._input, self._output = self._child.stdin, self._child.stdout
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def events(self) -> Iterator[Event]:
        raise NotImplementedError

    def _listen(self) -> None:
        last = Ended("failed", "it stopped without an answer")
        try:
            for event in self.events():
                if isinstance(event, Ended):
                    last = event
                    break
                self._inbox.put((self, event))
        except Exception as error:  # whatever a dying solver wrote, the search must hear that it is over
            last = Ended("failed", f"its answer could not be read: {error}")
        self._inbox.put((self, last))

    def wrap_up(self) -> bool:
        """Asks for a plan that it has not handed over yet. False if there is nothing to wait for."""
        return False

    def kill(self) -> None:
        if self._child.poll() is None:
            if sys.platform == "win32":
                command = ["taskkill", "/F", "/T", "/PID", str(self._child.pid)]
                subprocess.run(command, capture_output=True, creationflags=subprocess.CREATE_NO_WINDOW, check=False)
            else:
                with suppress(OSError):
                    os.killpg(self._child.pid, signal.SIGKILL)
            self._child.kill()
        self._child.wait()
        self._listener.join(timeout=2)
        with suppress(OSError):
            self._input.close()
        if not self._listener.is_alive():
            self._output.close()
