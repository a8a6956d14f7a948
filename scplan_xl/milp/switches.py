"""Finds the variable bounds: constraints that tie one quantity to one integer variable, such as made ≤ M × set up.

Once the integer variables are fixed, these are mere bounds. A solver keeps a bound exactly, and a constraint only
within its tolerance, which lets a trace of a product through a set-up that is off.
"""

from __future__ import annotations

import numpy as np

from .matrix import Floats, Matrix


class Switches:
    def __init__(self, matrix: Matrix) -> None:
        self._matrix = matrix
        pairs = np.flatnonzero(np.diff(matrix.starts) == 2)
        first = matrix.starts[pairs]
        leads = matrix.is_integer[matrix.columns[first]]
        mixed = leads != matrix.is_integer[matrix.columns[first + 1]]
        self.rows = pairs[mixed]
        switch, quantity = (first + ~leads)[mixed], (first + leads)[mixed]
        self._integers, self._quantities = matrix.columns[switch], matrix.columns[quantity]
        factors = matrix.entries[quantity]
        self._slopes = -matrix.entries[switch] / factors
        sides = np.stack([matrix.row_lower[self.rows], matrix.row_upper[self.rows]]) / factors
        self._least, self._most = np.sort(sides, axis=0)

    def bounds(self, values: Floats) -> tuple[Floats, Floats]:
        """Returns the lower and upper bounds of all columns, with the integer variables fixed at these values."""
        matrix = self._matrix
        lower, upper = matrix.lower.copy(), matrix.upper.copy()
        lower[matrix.integers] = upper[matrix.integers] = values[matrix.integers].round()
        shifts = self._slopes * lower[self._integers]
        np.maximum.at(lower, self._quantities, self._least + shifts)
        np.minimum.at(upper, self._quantities, self._most + shifts)
        return lower, upper
