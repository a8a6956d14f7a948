"""Turns Ctrl-C into a request to stop."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def stopped_by_ctrl_c(given: threading.Event | None = None) -> Iterator[threading.Event]:
    """Yields the `given` event, or else one that the first Ctrl-C sets. A second Ctrl-C interrupts as usual."""
    stop = given or threading.Event()
    if given or threading.current_thread() is not threading.main_thread():  # only that one receives signals
        yield stop
        return

    def on_signal(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    before = signal.signal(signal.SIGINT, on_signal)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler if before is None else before)
