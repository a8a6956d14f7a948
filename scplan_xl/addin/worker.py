"""Carries out a job: the task in a thread, while this one, which alone may talk to Excel, shows its progress."""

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

from ..case.sheet_names import input_sheet
from ..workbook.live.suspend import restore
from .excel import TITLE, mishap, tame_xlwings
from .notice import tell_user
from .running import REFUSED, STARTED, AlreadyRunning, Job, asked_to_stop, turn

TICK = 0.5  # seconds


class _StatusBar:
    def __init__(self, job: Job) -> None:
        self._target = job.target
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


def work(job: Job, started: Callable[[], None] = lambda: None) -> None:
    """Raises AlreadyRunning."""
    bar = _StatusBar(job)
    with turn():
        started()
        try:
            message = _carry_out(job, bar)
        except Exception as error:
            message = mishap(error)
        finally:
            bar.clear()
    tell_user(job.target, message)  # after the turn, since a message may wait for a long time


def _carry_out(job: Job, bar: _StatusBar) -> str:
    if not any(map(input_sheet, job.grids)):  # the tab is there in every workbook, and this one gets no Problems sheet
        return f'"{job.target.name}" is not a planning workbook. Switch to one, or click New workbook or Examples.'
    bar.show("Starting")
    # Slow, so only now that the click has returned.
    from .delivery import deliver
    from .tasks import TASKS, perform

    task, stop = TASKS[job.task], threading.Event()
    progress = [""]
    with ThreadPoolExecutor(1) as pool:
        reply = pool.submit(perform, task, job.grids, job.target.name, stop, lambda text: progress.__setitem__(0, text))
        try:
            while wait([reply], TICK).not_done:
                if asked_to_stop():
                    stop.set()
                bar.show(f"{'Stopping' if stop.is_set() else task.doing}   {progress[0]}")
        finally:
            stop.set()
    bar.show("Writing the results")
    return deliver(job, task, reply.result())


def _answer(line: bytes) -> None:
    """The click waits for this line. Nobody reads what might follow it."""
    os.write(1, line)
    os.dup2(2, 1)


def main() -> None:
    logging.basicConfig(format="%(asctime)s %(message)s")  # standard error is the log file
    tame_xlwings(own_macro=True)
    try:
        work(pickle.load(sys.stdin.buffer), lambda: _answer(STARTED))
    except AlreadyRunning:
        _answer(REFUSED)
