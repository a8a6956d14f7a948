"""Runs a button's task in a thread, while the main thread, which alone may talk to Excel, shows its progress."""

from __future__ import annotations

import logging
import os
import pickle
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any

from ..data.sheet_names import input_sheet
from ..io.live.suspend import restore
from .excel import TITLE, configure_xlwings, unexpected_error
from .notice import tell_user
from .running import REFUSED, STARTED, AlreadyRunning, Request, asked_to_stop, run_lock

TICK = 0.5  # seconds


class _StatusBar:
    def __init__(self, request: Request) -> None:
        self._target = request.target
        self._app: Any = None
        self._shown = ""

    def show(self, text: str) -> None:
        with suppress(Exception):  # Excel is busy or gone, and the search goes on
            self._app = self._app or self._target.app()
            if text != self._shown:
                self._app.status_bar = f"{TITLE}, {self._target.name}: {text}"[:250]
                self._shown = text

    def clear(self) -> None:
        if self._app:
            restore(self._app, "status_bar", False)


def work(request: Request, started: Callable[[], None] = lambda: None) -> None:
    """Runs the request under the lock, and tells the user how it went. Raises AlreadyRunning."""
    bar = _StatusBar(request)
    with run_lock():
        started()
        try:
            message = _carry_out(request, bar)
        except Exception as error:
            message = unexpected_error(error)
        finally:
            bar.clear()
    tell_user(request.target, message)  # after the lock is released, since a message may wait for a long time


def _carry_out(request: Request, bar: _StatusBar) -> str:
    if not any(
        map(input_sheet, request.grids)
    ):  # the tab is there in every workbook, and this one gets no Problems sheet
        return f'"{request.target.name}" is not a planning workbook. Switch to one, or click New workbook or Examples.'
    bar.show("Starting")
    # Slow, so only now that the click has returned.
    from .delivery import deliver
    from .tasks import TASKS, perform

    task, stop = TASKS[request.task], threading.Event()
    progress = [""]
    with ThreadPoolExecutor(1) as pool:
        output = pool.submit(
            perform, task, request.grids, request.target.name, stop, lambda text: progress.__setitem__(0, text)
        )
        try:
            while wait([output], TICK).not_done:
                if asked_to_stop():
                    stop.set()
                bar.show(f"{'Stopping' if stop.is_set() else task.activity}   {progress[0]}")
        finally:
            stop.set()
    bar.show("Writing the results")
    return deliver(request, task, output.result())


def _answer(line: bytes) -> None:
    """Sends the line that the click waits for, then redirects standard output, which nobody reads any more."""
    os.write(1, line)
    os.dup2(2, 1)


def main() -> None:
    logging.basicConfig(format="%(asctime)s %(message)s")  # standard error is the log file
    configure_xlwings(own_macro=True)
    try:
        work(pickle.load(sys.stdin.buffer), lambda: _answer(STARTED))
    except AlreadyRunning:
        _answer(REFUSED)
