"""Finds a solver by its name."""

from __future__ import annotations

CBC = "cbc"
HIGHS = "highs"


class UnknownSolver(ValueError):
    """No such solver is installed. The text lists those that are."""


def find_solver(name: str) -> str:
    """Returns cbc, highs or PuLP's name for a solver. Letter case and PuLP's _CMD or _PY ending are optional."""
    if name.lower() in (CBC, HIGHS):
        return name.lower()
    import pulp

    spellings = [name.lower() + ending for ending in ("", "_cmd", "_py")]
    for known in pulp.listSolvers():
        if known.lower() in spellings and pulp.getSolver(known, msg=False).available():
            return str(known)
    names = ", ".join([CBC, HIGHS, *(n for n in pulp.listSolvers(onlyAvailable=True) if n.lower() != HIGHS)])
    raise UnknownSolver(f'No solver "{name}" is installed. Install it, or use one of these: {names}.')
