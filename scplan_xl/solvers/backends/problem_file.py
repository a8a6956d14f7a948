"""The MPS file that PuLP writes for CBC, once for all of CBC's runs in a search."""

from __future__ import annotations

import gc
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from queue import Empty

import numpy as np

from ...milp.matrix import Floats, Matrix
from ...milp.naming import Labels
from ..events import Ended
from ..process import Inbox
from ..worker import IncumbentQueue, Send, Worker

_MOST_IN_THREAD = 40_000  # coefficients, which PuLP builds and writes in about the time that a worker takes to start
_TICK = 0.02  # seconds


class ProblemFile:
    NAME = "model.mps"

    def __init__(self, matrix: Matrix, folder: Path) -> None:
        self.matrix, self.folder = matrix, folder
        self._variables: list[tuple[int, str]] | None = None  # in the file's order: the column or -1, and the name
        self._writing = threading.Lock()

    def write(self, give_up: Callable[[], bool]) -> bool:
        """Writes the file unless it is there. Returns False if it gave up first. Raises OSError."""
        with self._writing:
            if self._variables is None:
                is_quick = len(self.matrix.entries) <= _MOST_IN_THREAD
                self._variables = _write(self.matrix, self.folder) if is_quick else self._write_in_worker(give_up)
        return self._variables is not None and not give_up()

    def _write_in_worker(self, give_up: Callable[[], bool]) -> list[tuple[int, str]] | None:
        """PuLP would hold this process's GIL for seconds, and keep it from verifying the heuristics' plans."""
        inbox, labels = Inbox(), (self.matrix.variable_labels, self.matrix.constraint_labels)
        worker = Worker("PuLP", __name__, self.matrix, self.folder, inbox, self.folder, *labels)
        try:
            while not give_up():
                with suppress(Empty):
                    _, ended = inbox.get(timeout=_TICK)
                    assert isinstance(ended, Ended)
                    if not isinstance(ended.answer, list):
                        raise ended.answer or OSError(f"PuLP did not write the model: {ended.detail}")
                    return ended.answer
        finally:
            worker.kill()
        return None

    def integers(self) -> list[tuple[int, int, str]]:
        """Lists each integer variable's position in the file, its column in the matrix and its name."""
        variables = enumerate(self._variables or ())
        return [(position, column, name) for position, (column, name) in variables if column in self.matrix.decisions]

    def values(self, in_file_order: Floats) -> Floats:
        """Puts a solution in the matrix's order and within its bounds, of which the file keeps only 13 digits."""
        columns = [column for column, _ in self._variables or ()]
        values = np.zeros(self.matrix.width + 1)  # the last is for variables that are only in the file
        values[columns] = in_file_order
        return np.clip(values[:-1], self.matrix.lower, self.matrix.upper)


def _write(matrix: Matrix, folder: Path) -> list[tuple[int, str]]:
    from ...milp.problem import MatrixProblem

    return MatrixProblem(matrix).write(folder / ProblemFile.NAME)


def run(matrix: Matrix, send: Send, incumbents: IncumbentQueue, folder: Path, *labels: Labels) -> Ended:
    """Writes the file in a worker. The answer is its variables, or the OSError."""
    gc.disable()
    matrix = replace(matrix, variable_labels=labels[0], constraint_labels=labels[1])
    try:
        return Ended("done", answer=_write(matrix, folder))
    except OSError as error:
        return Ended("done", answer=error)
