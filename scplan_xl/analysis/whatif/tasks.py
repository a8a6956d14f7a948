"""Defines a planning task that runs in another process, and how it can fail."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


# A task must pickle, and end soon with what it has once the event is set.
Task = Callable[[threading.Event], T]


TICK = 0.1


@dataclass(frozen=True)
class Failure:
    reason: str


NOT_STARTED = Failure("You stopped the run before this one was planned.")


def attempt(task: Task[T], stop: threading.Event) -> T | Failure:
    try:
        return task(stop)
    except Exception as error:  # whatever it is, the other tasks go on
        return Failure(f"Planning failed: {type(error).__name__}: {error}")
