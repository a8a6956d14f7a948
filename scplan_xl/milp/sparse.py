"""Holds sparse matrices as triplets, in plain NumPy: importing SciPy would cost each worker process about 0.2 s."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]


class Triplets(NamedTuple):
    """Lists the nonzeros of a sparse matrix, in any order."""

    rows: Ints
    columns: Ints
    entries: Floats

    @classmethod
    def of(cls, rows: ArrayLike, columns: ArrayLike, entries: ArrayLike) -> Triplets:
        """Broadcasts the three against each other, so that a scalar can stand for many equal values."""
        parts = np.asarray(rows, np.int32), np.asarray(columns, np.int32), np.asarray(entries, float)
        return cls(*(part.ravel() for part in np.broadcast_arrays(*parts)))

    @classmethod
    def joined(cls, parts: Iterable[Triplets]) -> Triplets:
        return cls(*map(np.concatenate, zip(cls.of([], [], []), *parts, strict=True)))

    def where(self, kept: Flags | NDArray[np.intp]) -> Triplets:
        """Returns the nonzeros that are flagged or listed. Rows and columns keep their numbers."""
        return Triplets(self.rows[kept], self.columns[kept], self.entries[kept])

    def summed(self) -> Triplets:
        """Adds up the entries that share a row and a column, as a matrix can hold only one, and drops zeros."""
        width = int(self.columns.max(initial=0)) + 1
        places, place_of = np.unique(self.rows.astype(np.int64) * width + self.columns, return_inverse=True)
        sums = np.bincount(place_of, self.entries, len(places))
        return Triplets.of(*np.divmod(places, width), sums).where(sums != 0)

    def transposed(self) -> Triplets:
        return Triplets(self.columns, self.rows, self.entries)

    def times(self, values: Floats, height: int) -> Floats:
        """Returns the matrix-vector product."""
        return np.bincount(self.rows, self.entries * values[self.columns], height).astype(float, copy=False)

    def compressed(self, height: int) -> tuple[Ints, Ints, Floats]:
        """Returns the row starts, columns and entries of the CSR form. Each row keeps the order of its nonzeros."""
        order = np.argsort(self.rows, kind="stable")
        starts = np.append(0, np.cumsum(np.bincount(self.rows, minlength=height))).astype(np.int32)
        return starts, self.columns[order].astype(np.int32, copy=False), self.entries[order]


def renumbered(kept: Flags) -> Ints:
    """Returns the position that each kept row or column has once the others are dropped."""
    return np.cumsum(kept, dtype=np.int32) - 1
