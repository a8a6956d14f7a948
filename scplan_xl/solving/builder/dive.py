"""Turns a relaxation into a plan by rounding a few decisions at a time, earliest first."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ..matrix import Floats, Ints, Matrix, Stage
from .relaxation import Relaxation

_WHOLE = 1e-6
_NEXT_TO_NOTHING = 1e-5  # as a part of the objective


def groups(matrix: Matrix, stages: Iterable[Stage] = Stage) -> list[Ints]:
    """The whole-number columns of these stages, by stage and then by period."""
    wanted = set(stages)
    grouped: dict[tuple[Stage, int], list[int]] = defaultdict(list)
    for column, decision in matrix.decisions.items():
        if decision.stage in wanted:
            grouped[decision.stage, decision.period or 0].append(column)
    return [np.array(grouped[key], np.int32) for key in sorted(grouped)]


def dive(relaxation: Relaxation) -> Floats | None:
    """Fixes every decision in the relaxation. None at a dead end."""
    value = relaxation.solve()
    if value == math.inf:
        return None
    values = relaxation.values()
    matrix = relaxation.matrix
    for columns in groups(matrix):
        # Weighing each mode against the others is slow here, and the walk does it better afterwards.
        hasty = bool(matrix.sequences) and matrix.decisions[columns[0]].stage is Stage.PRODUCTION
        while len(picks := _next_to_round(matrix, columns, values)):
            value = _round(
                relaxation, picks, values[picks], math.inf if hasty else value + _NEXT_TO_NOTHING * abs(value)
            )
            if value == math.inf:
                return None
            values = relaxation.values()
        relaxation.fix(columns, values[columns].round())
    return relaxation.values() if relaxation.solve() < math.inf else None


def _next_to_round(matrix: Matrix, columns: Ints, values: Floats) -> Ints:
    """For each line or site, the fractional decision that is nearest to its next whole number up."""
    parts = values[columns] % 1
    picks: dict[str, int] = {}
    for position in np.argsort(-parts, kind="stable"):
        if _WHOLE < parts[position] < 1 - _WHOLE:
            picks.setdefault(matrix.decisions[columns[position]].owner, columns[position])
    return np.array(list(picks.values()), np.int32)


def _round(relaxation: Relaxation, columns: Ints, values: Floats, good_enough: float) -> float:
    """Rounds all up if that is good enough; otherwise fewer, and a single one whichever way is better."""
    relaxation.fix(columns, np.ceil(values))
    up = relaxation.solve()
    if up < good_enough:
        return up
    if len(columns) == 1:
        relaxation.fix(columns, np.floor(values))
        down = relaxation.solve(below=up)
        if down < math.inf or up == math.inf:
            return down
        relaxation.fix(columns, np.ceil(values))
        return relaxation.solve()
    half = len(columns) // 2
    relaxation.release(columns[half:])
    return _round(relaxation, columns[:half], values[:half], good_enough)
