"""Stores the constraints of a model while it is built."""

from __future__ import annotations

import math
from array import array

import numpy as np

from .expressions import Condition, Sum
from .sparse import Triplets


class ConstraintRows:
    """Holds constraints as compressed sparse rows, with the terms of their Params."""

    def __init__(self) -> None:
        self.rules: list[str] = []
        self.lower, self.upper, self.entries = array("d"), array("d"), array("d")
        self.starts, self.columns = array("i", [0]), array("i")

    def append(self, rule: str, condition: Condition | bool) -> None:
        if isinstance(condition, bool):  # there was no variable on either side
            condition = Sum({}, float(not condition)) <= 0
        excess, sense = condition
        self.rules.append(rule)
        self.lower.append(-math.inf if sense == "<=" else -excess.constant)
        self.upper.append(math.inf if sense == ">=" else -excess.constant)
        self.columns.fromlist([*excess.factors])  # faster than `extend`, which grows the array item by item
        self.entries.fromlist([*excess.factors.values()])
        self.starts.append(len(self.columns))

    def triplets(self) -> Triplets:
        rows = np.repeat(np.arange(len(self.rules)), np.diff(self.starts))
        return Triplets.of(rows, np.array(self.columns), np.array(self.entries))
