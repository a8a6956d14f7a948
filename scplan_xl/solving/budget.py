"""What a solve may use up, and whom it keeps informed."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from .best import Best


def cores() -> int:
    """Counts the cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Budget:
    deadline: float  # on the wall clock, which is the only clock that processes share
    stop: threading.Event = field(default_factory=threading.Event)  # once set, the solve ends with its best plan
    threads: int = field(default_factory=cores)  # how many cores it may keep busy
    progress: Callable[[Best], None] = lambda best: None  # called several times a second

    def seconds(self) -> float:
        """Returns the time that is left."""
        return max(0.0, self.deadline - time.time())

    def is_spent(self) -> bool:
        return self.stop.is_set() or time.time() >= self.deadline

    def at_most(self, seconds: float) -> Budget:
        """Returns the budget for a step that may take so long."""
        return replace(self, deadline=min(self.deadline, time.time() + seconds))

    def share(self, part: float) -> Budget:
        """Returns the budget for a step that may take this part of the time that is left."""
        return self.at_most(part * self.seconds())
