"""What a solve may use up, and whom it keeps informed."""

from __future__ import annotations

import math
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from .incumbent import Incumbent

_CGROUP = Path("/sys/fs/cgroup")
_allowance = math.inf


def cores() -> int:
    """Counts the cores that this process may keep busy, given its affinity, its container and `limit_cores`."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, math.ceil(min(usable, _quota(), _allowance)))


def limit_cores(count: int) -> None:
    """Leaves this process only its share, where several plan side by side."""
    global _allowance
    _allowance = count


def _quota() -> float:
    """Reads a container's CPU limit, from the files of cgroup v2 or v1. Without one they say "max" or -1."""
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = (int(word) for name in names for word in (_CGROUP / name).read_text().split())
            if quota > 0:
                return quota / period
    return math.inf


@dataclass(frozen=True)
class Budget:
    deadline: float  # on the wall clock, which is the only clock that processes share
    stop: threading.Event = field(default_factory=threading.Event)  # once set, the solve ends with its best plan
    threads: int = field(default_factory=cores)  # how many cores it may keep busy
    progress: Callable[[Incumbent], None] = lambda best: None  # called several times a second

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

    def ending_by(self, deadline: float) -> Budget:
        """Returns the budget for a step that must be over by then."""
        return replace(self, deadline=min(self.deadline, deadline))

    def at_least(self, seconds: float) -> Budget:
        """Returns the budget for a short step that a plan depends on. Neither deadline nor stop cuts it shorter."""
        return replace(self, deadline=max(self.deadline, time.time() + seconds), stop=threading.Event())

    def until(self, enough: Callable[[Incumbent], bool]) -> Budget:
        """Returns the budget for a step that also ends once `enough` says so. It is asked in place of `progress`."""
        stop = threading.Event()
        if self.stop.is_set():
            stop.set()

        def progress(best: Incumbent) -> None:
            if enough(best) or self.stop.is_set():
                stop.set()

        return replace(self, stop=stop, progress=progress)
