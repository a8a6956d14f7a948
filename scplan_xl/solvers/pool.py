"""Owns the solvers and workers of one search, and their temporary folders. Leaving the block ends them all."""

from __future__ import annotations

import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import Empty

from .backends.cbc import Cbc
from .backends.names import CBC, HIGHS
from .backends.problem_file import ProblemFile
from .backends.with_highs import NAME, HighsThread
from .events import Event
from .job import Job
from .process import Inbox, Runner, cause
from .worker import Worker


class CannotStart(Exception):
    """No temporary folder could be made. The text gives the cause."""


class WorkerPool(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        self._inbox = Inbox()
        self._file: ProblemFile | None = None

    def solver(self, name: str, job: Job, cutoff: float | None = None) -> Runner:
        """Starts a solver. A `cutoff` is for CBC, which then looks only for plans below it. Raises CannotStart."""
        if name == HIGHS:
            if job.matrix.is_small:
                return self._owned(HighsThread(job, self._inbox))
            return self.helper(NAME, "backends.with_highs", job)
        if name != CBC:
            return self._owned(
                Worker(name, f"{__package__}.backends.with_pulp", job, self._folder(), self._inbox, name)
            )
        if self._file is None or self._file.matrix is not job.matrix:
            self._file = ProblemFile(job.matrix, self._folder())
        return self._owned(Cbc(job, self._file, self._inbox, cutoff))

    def helper(self, name: str, module: str, job: Job, *arguments: object) -> Runner:
        """Starts `run` of a module in this package. A failure to start comes as an event."""
        return self._owned(Worker(name, f"{__package__}.{module}", job, None, self._inbox, *arguments))

    def _owned(self, runner: Runner) -> Runner:
        self.callback(runner.kill)
        return runner

    def _folder(self) -> Path:
        try:
            return Path(self.enter_context(tempfile.TemporaryDirectory(prefix="scplan-", ignore_cleanup_errors=True)))
        except OSError as error:
            raise CannotStart(cause(error)) from None

    def events(self, patience: float) -> list[tuple[Runner, Event]]:
        """Returns the events that have come in, after waiting up to `patience` seconds for the first."""
        events = []
        with suppress(Empty):
            events.append(self._inbox.get(timeout=patience))
            while True:
                events.append(self._inbox.get_nowait())
        return events
