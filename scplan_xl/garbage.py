"""Pauses Python's cycle collector while many long-lived objects are made."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Pauses the collector for a block, or as a decorator for a function.

    Reading, model building and reporting make millions of small objects and next to no cycles. Searching them for
    cycles again and again would double the time.
    """
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
