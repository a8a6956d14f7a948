"""Clears solver noise that would show in a plan as a run, a load, an order or a draw.

A solver meets x ≤ limit × switch only within its tolerance, so it may return x = 5e-7 with the switch at 0. To the
verifier, any amount at all needs its set-up and pays its fixed cost. A trace is therefore cleared where one of its
constraints has nothing on the other side. That may leave further traces without support, such as the shipment of
what is no longer made. Small amounts that are switched on stay, as do larger ones that are not.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from .matrix import Floats, Matrix
from .switches import Switches

NOISE = 1e-9  # what a solver returns below this is rounding noise
_TRACE = 1e-5
_TOLERANCE = 1e-7  # the solvers' own


def without_noise(matrix: Matrix, values: Floats) -> Floats:
    """Repairs values that were rejected: rounds the integer variables, and clears all that they switch off."""
    lower, upper = Switches(matrix).bounds(values)
    return np.minimum(np.maximum(np.where(abs(values) < _TOLERANCE, 0.0, values), lower), upper)


def without_traces(values: Sequence[float], constraints: Callable[[], Matrix]) -> Sequence[float]:
    """Returns the values with unsupported traces set to 0. The matrix is asked for only if there are traces."""
    cleaned: Floats = np.array(values, float)
    small = np.abs(cleaned) <= _TRACE
    if not (np.abs(cleaned[small]) > NOISE).any():
        return values
    matrix = constraints()
    cleaned[(np.abs(cleaned) <= NOISE) | (small & (cleaned < 0) & (matrix.lower >= 0))] = 0.0
    cleaned[matrix.integers[small[matrix.integers]]] = 0.0
    traces = small & (cleaned != 0) & (matrix.lower <= 0)
    height = matrix.height
    touched = np.bincount(matrix.entry_rows[traces[matrix.columns]], minlength=height) > 0
    rows, columns, entries = matrix.triplets.where((touched & ~matrix.tightening)[matrix.entry_rows])
    while True:
        terms = entries * cleaned[columns]
        has_positive, has_negative = (np.bincount(rows[side], minlength=height) > 0 for side in (terms > 0, terms < 0))
        above = ((matrix.row_upper == 0) & ~has_negative)[rows] & (terms > 0)
        below = ((matrix.row_lower == 0) & ~has_positive)[rows] & (terms < 0)
        unsupported = columns[(above | below) & traces[columns]]
        if not len(unsupported):
            return list(cleaned.tolist())
        cleaned[unsupported] = 0.0
