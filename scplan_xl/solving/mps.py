"""Writes a matrix as a free-format MPS file, in full precision and column order."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from .matrix import Matrix


def write_mps(matrix: Matrix, path: Path, give_up: Callable[[], bool] = lambda: False) -> bool:
    """Column i is x<i>. One more column, fixed at 1, carries the objective's constant.

    Returns False if it gave up, and the file is then incomplete.
    """
    with path.open("w", encoding="ascii") as file:
        lines = _lines(matrix)
        while text := "".join(islice(lines, 50_000)):
            file.write(text)
            if give_up():
                return False
    return True


def _lines(matrix: Matrix) -> Iterator[str]:
    rows = list(zip(matrix.row_lower.tolist(), matrix.row_upper.tolist(), strict=True))
    yield "NAME scplan FREE\nROWS\n N cost\n"
    for row, (lower, upper) in enumerate(rows):
        yield f" {'E' if lower == upper else 'L' if lower == -math.inf else 'G'} r{row}\n"

    yield "COLUMNS\n"
    order = np.argsort(matrix.columns, kind="stable")
    entry_rows, entries = matrix.entry_rows[order].tolist(), matrix.entries[order].tolist()
    starts = np.searchsorted(matrix.columns[order], np.arange(len(matrix.lower) + 1)).tolist()
    for column, cost in enumerate(matrix.objective.coefficients.tolist()):
        if column in matrix.decisions:
            yield " M 'MARKER' 'INTORG'\n"
        yield f" x{column} cost {cost!r}\n"
        for entry in range(starts[column], starts[column + 1]):
            yield f" x{column} r{entry_rows[entry]} {entries[entry]!r}\n"
        if column in matrix.decisions:
            yield " M 'MARKER' 'INTEND'\n"
    yield f" one cost {float(matrix.objective.constant)!r}\n"

    yield "RHS\n"
    for row, (lower, upper) in enumerate(rows):
        yield f" RHS r{row} {upper if lower == -math.inf else lower!r}\n"

    yield "BOUNDS\n FX B one 1\n"
    for column, (lower, upper) in enumerate(zip(matrix.lower.tolist(), matrix.upper.tolist(), strict=True)):
        if lower:
            yield f" MI B x{column}\n" if lower == -math.inf else f" LO B x{column} {lower!r}\n"
        yield f" PL B x{column}\n" if upper == math.inf else f" UP B x{column} {upper!r}\n"
    yield "ENDATA\n"
