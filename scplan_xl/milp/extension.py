"""A matrix with more columns and rows after its own."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from .decisions import Decision, Stage
from .matrix import Linear, Matrix

Terms = list[tuple[int, float]]  # columns and their factors


class Extension:
    def __init__(self, matrix: Matrix) -> None:
        self._matrix = matrix
        self._upper: list[float] = []
        self._decisions = dict(matrix.decisions)
        self._least: list[float] = []
        self._most: list[float] = []
        self._ends: list[int] = []
        self._columns: list[int] = []
        self._entries: list[float] = []

    def column(self, most: float = 1.0) -> int:
        self._upper.append(most)
        return len(self._matrix.lower) + len(self._upper) - 1

    def binary(self, period: int | None) -> int:
        column = self.column()
        self._decisions[column] = Decision(Stage.DETAIL, period)
        return column

    def equal(self, terms: Iterable[tuple[int, float]], value: float = 0.0) -> None:
        self.at_most(terms, value)
        self._least[-1] = value

    def at_most(self, terms: Iterable[tuple[int, float]], value: float = 0.0) -> None:
        """No column may come twice."""
        for column, factor in terms:
            if factor:
                self._columns.append(column)
                self._entries.append(factor)
        self._ends.append(len(self._columns))
        self._least.append(-math.inf)
        self._most.append(value)

    def matrix(self) -> Matrix:
        """Returns the extended model. It is linear: new rows take the place of any relations."""
        old, zeros = self._matrix, np.zeros(len(self._upper))
        return replace(
            old,
            objective=Linear(np.append(old.objective.coefficients, zeros), old.objective.constant),
            lower=np.append(old.lower, zeros),
            upper=np.append(old.upper, self._upper),
            row_lower=np.append(old.row_lower, self._least),
            row_upper=np.append(old.row_upper, self._most),
            starts=np.append(old.starts, np.array(self._ends, np.int32) + np.int32(len(old.columns))),
            columns=np.append(old.columns, np.array(self._columns, np.int32)),
            entries=np.append(old.entries, self._entries),
            tightening=np.append(old.tightening, np.zeros(len(self._ends), bool)),
            decisions=self._decisions,
            relations=(),
        )
