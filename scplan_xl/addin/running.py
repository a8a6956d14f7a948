"""One run at a time, in a process that outlives the click.

The lock is the operating system's, so it goes with the process however that ends.
"""

from __future__ import annotations

import pickle
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from filelock import FileLock, Timeout

from ..data.grid import Grid
from .excel import LOG, Target
from .paths import addin_file, with_folder

STARTED, REFUSED = b"started\n", b"refused\n"
_STOP = "stop"
_WORKER = (
    "from scplan_xl.addin.lazy_import import import_xlwings; import_xlwings(); "
    "from scplan_xl.addin import worker; worker.main()"
)


@dataclass(frozen=True)
class Request:
    task: str
    target: Target
    grids: Mapping[str, Grid]


class AlreadyRunning(Exception):
    pass


class NotStarted(Exception):
    """The worker process did not start. The message gives the cause and the remedy."""


def _lock() -> FileLock:
    return FileLock(with_folder(addin_file("running.lock")))


@contextmanager
def run_lock() -> Iterator[None]:
    lock = _lock()
    try:
        lock.acquire(timeout=0.3)  # long enough for an is_running in another process
    except Timeout:
        raise AlreadyRunning from None
    try:
        addin_file(_STOP).unlink(missing_ok=True)
        yield
    finally:
        lock.release()


def is_running() -> bool:
    with suppress(Timeout), _lock().acquire(timeout=0):
        return False
    return True


def ask_to_stop() -> None:
    with_folder(addin_file(_STOP)).touch()


def asked_to_stop() -> bool:
    return addin_file(_STOP).exists()


def start(request: Request) -> None:
    """Returns once the other process holds the lock. The input goes by a pipe, so no copy of it stays on disk."""
    # A hidden console, which the solvers inherit. With none at all, each of them would open a window.
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    try:
        with with_folder(addin_file(LOG)).open("ab") as log:
            child = subprocess.Popen(
                [sys.executable, "-c", _WORKER],
                cwd=addin_file(""),  # not the workbook's folder, whose files could pass for modules
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                start_new_session=True,
                creationflags=flags,
            )
        assert child.stdin and child.stdout
        with child.stdout:
            with child.stdin:
                pickle.dump(request, child.stdin)
            answer = child.stdout.readline()
    except OSError as error:
        answer = str(error).encode(errors="replace")
    if answer == REFUSED:
        raise AlreadyRunning
    if answer != STARTED:
        raise NotStarted(
            f"The planning process did not start ({answer.decode(errors='replace') or 'it ended at once'}). "
            f'Security software may block it: ask to have "{sys.executable}" allowed. See also "{addin_file(LOG)}".'
        )
