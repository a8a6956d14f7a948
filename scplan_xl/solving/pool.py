"""The solvers and helpers of one search, with their temporary folders. Leaving the block ends them all."""

from __future__ import annotations

import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import Empty

from .cbc import Cbc
from .events import Event
from .job import Job
from .process import Inbox, Runner, cause
from .solvers import HIGHS, start_solver
from .worker import Worker


class CannotStart(Exception):
    """No temporary folder could be made. The text gives the cause."""


class WorkerPool(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        self._inbox = Inbox()

    def solver(self, name: str, job: Job, cutoff: float | None = None) -> Runner:
        """A `cutoff` is for CBC, which then looks only for plans below it."""
        try:
            if cutoff is not None:
                return self._hired(Cbc(job, self._folder(), self._inbox, cutoff))
            return self._hired(start_solver(name, job, None if name == HIGHS else self._folder(), self._inbox))
        except OSError as error:
            raise CannotStart(cause(error)) from None

    def helper(self, name: str, module: str, job: Job, *arguments: object) -> Runner:
        """Starts `run` of a module in this package. A failure to start comes as an event."""
        return self._hired(Worker(name, f"{__package__}.{module}", job, None, self._inbox, *arguments))

    def _hired(self, runner: Runner) -> Runner:
        self.callback(runner.kill)
        return runner

    def _folder(self) -> Path:
        return Path(self.enter_context(tempfile.TemporaryDirectory(prefix="scplan-", ignore_cleanup_errors=True)))

    def events(self, patience: float) -> list[tuple[Runner, Event]]:
        """All that have come in, after waiting up to `patience` seconds for the first."""
        events = []
        with suppress(Empty):
            events.append(self._inbox.get(timeout=patience))
            while True:
                events.append(self._inbox.get_nowait())
        return events
