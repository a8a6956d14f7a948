"""Extends a matrix by columns and rows that are added one at a time."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from .decisions import Decision, Stage
from .matrix import Matrix
from .sparse import Triplets

Terms = list[tuple[int, float]]  # columns and their factors


class Extension:
    def __init__(self, matrix: Matrix) -> None:
        self._matrix = matrix
        self._upper: list[float] = []
        self._decisions = dict(matrix.decisions)
        self._least: list[float] = []
        self._most: list[float] = []
        self._rows: list[int] = []
        self._columns: list[int] = []
        self._entries: list[float] = []

    def column(self, most: float = 1.0) -> int:
        self._upper.append(most)
        return self._matrix.width + len(self._upper) - 1

    def binary(self, period: int | None) -> int:
        column = self.column()
        self._decisions[column] = Decision(Stage.DETAIL, period)
        return column

    def equal(self, terms: Iterable[tuple[int, float]], value: float = 0.0) -> None:
        self.at_most(terms, value)
        self._least[-1] = value

    def at_most(self, terms: Iterable[tuple[int, float]], value: float = 0.0) -> None:
        """Adds the row Σ factor × column ≤ value. No column may come twice."""
        for column, factor in terms:
            if factor:
                self._rows.append(len(self._most))
                self._columns.append(column)
                self._entries.append(factor)
        self._least.append(-math.inf)
        self._most.append(value)

    def matrix(self) -> Matrix:
        """Returns the extended model. It is linear: new rows take the place of any relations."""
        wider = self._matrix.with_columns(np.zeros(len(self._upper)), 0.0, self._upper, Triplets.joined([]))
        extended = wider.with_rows(self._least, self._most, Triplets.of(self._rows, self._columns, self._entries))
        return replace(extended, decisions=self._decisions, relations=())
