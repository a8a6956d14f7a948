"""Solvers by name."""

from __future__ import annotations

from pathlib import Path

from .cbc import Cbc
from .job import Job
from .process import Inbox, Runner
from .with_highs import NAME, HighsThread
from .worker import Worker

CBC = "cbc"
HIGHS = "highs"


class UnknownSolver(ValueError):
    """Its text gives the cause and the remedy."""


def find_solver(name: str) -> str:
    """cbc, highs, or PuLP's name for the solver. Letter case and PuLP's _CMD or _PY ending are optional."""
    if name.lower() in (CBC, HIGHS):
        return name.lower()
    import pulp

    spellings = [name.lower() + ending for ending in ("", "_cmd", "_py")]
    for known in pulp.listSolvers():
        if known.lower() in spellings and pulp.getSolver(known, msg=False).available():
            return str(known)
    names = ", ".join([CBC, HIGHS, *(n for n in pulp.listSolvers(onlyAvailable=True) if n.lower() != HIGHS)])
    raise UnknownSolver(f'No solver "{name}" is installed. Install it, or use one of these: {names}.')


def start_solver(solver: str, job: Job, folder: Path | None, inbox: Inbox) -> Runner:
    """All but HiGHS need a temporary folder of their own."""
    if solver == HIGHS:
        if job.matrix.is_small:
            return HighsThread(job, inbox)
        return Worker(NAME, f"{__package__}.with_highs", job, None, inbox)
    assert folder
    if solver == CBC:
        return Cbc(job, folder, inbox)
    return Worker(solver, f"{__package__}.with_pulp", job, folder, inbox, solver)
