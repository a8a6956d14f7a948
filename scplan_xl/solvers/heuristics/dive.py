"""Turns a relaxation into a plan by rounding a few decisions at a time, earliest first."""

from __future__ import annotations

import math
import time
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ...milp.decisions import Stage
from ...milp.matrix import Floats, Ints, Matrix
from .relaxation import Relaxation
from .rounding import Rounding
from .submip import solve_mip

_NEXT_TO_NOTHING = 3e-5  # as a part of the objective


def groups(matrix: Matrix, stages: Iterable[Stage] = Stage) -> list[Ints]:
    """Returns the integer columns of these stages, grouped by stage and then by period."""
    wanted = set(stages)
    grouped: dict[tuple[Stage, int], list[int]] = defaultdict(list)
    for column, decision in matrix.decisions.items():
        if decision.stage in wanted:
            grouped[decision.stage, decision.period or 0].append(column)
    return [np.array(grouped[key], np.int32) for key in sorted(grouped)]


def follow_hints(relaxation: Relaxation, until: float) -> None:
    """Fixes as many of the suggested decisions as go together, earliest first."""
    hints = relaxation.matrix.hints
    waiting = [
        np.array([column for group in groups(relaxation.matrix) for column in group.tolist() if column in hints])
    ]
    while hints and waiting and time.time() < until:
        columns = waiting.pop().astype(np.int32)
        relaxation.fix(columns, np.array([hints[column] for column in columns.tolist()], float))
        if relaxation.solve() == math.inf:
            relaxation.release(columns)
            waiting += np.array_split(columns, 2)[::-1] if len(columns) > 1 else []


def dive(
    relaxation: Relaxation, patience: float, hasty: bool, hurry_at: float = math.inf, give_up_at: float = math.inf
) -> Floats | None:
    """Fixes every integer variable in turn. Returns None at a dead end that `patience` seconds do not resolve.

    A `hasty` dive takes any rounding that is allowed, whatever it costs. Any dive is hasty from `hurry_at` on.
    """
    value = relaxation.solve()
    if value == math.inf:
        return None
    values = relaxation.values()
    matrix = relaxation.matrix
    ordered = groups(matrix)
    for position, columns in enumerate(ordered):
        rounding = Rounding(matrix, columns)
        # Weighing each mode against the others is slow here, and the mode search does it better afterwards.
        any_way = hasty or (bool(matrix.sequences) and matrix.decisions[columns[0]].stage is Stage.PRODUCTION)
        while len((step := rounding.step(values)).picks):
            if time.time() > give_up_at:
                return None
            enough = math.inf if any_way or time.time() >= hurry_at else value + _NEXT_TO_NOTHING * abs(value)
            value = _round(relaxation, step.picks, step.likely, step.other, enough)
            if value == math.inf:
                value = _step_back(relaxation, ordered[: position + 1], values, patience)
            if value == math.inf:
                return None
            values = relaxation.values()
        values[columns] = step.whole
        relaxation.fix(columns, step.whole)
    return relaxation.values() if relaxation.solve() < math.inf else None


def relax_and_fix(matrix: Matrix, groups: list[Ints], until: float) -> Floats | None:
    """Solves for one group after the other with the later ones relaxed, and backtracks from a dead end."""
    values: Floats = np.zeros(matrix.width)
    settled, reach = 0, 1
    while reach <= len(groups) and time.time() < until:
        fixed = np.concatenate([np.zeros(0, np.int32), *groups[:settled]])
        seconds = (until - time.time()) * min(1, 2 * (reach - settled) / (len(groups) - settled))
        found = solve_mip(matrix.fixing(fixed, values), np.concatenate(groups[settled:reach]), seconds).values
        if found is not None:
            values, settled, reach = found, reach, reach + 1
        elif settled:
            settled = max(0, 2 * settled - reach)
        else:
            return None
    return values if settled == len(groups) else None


def _step_back(relaxation: Relaxation, reached: list[Ints], values: Floats, seconds: float) -> float:
    """Solves the last few groups again as one MIP, as when too few vehicles are left for the last deliveries."""
    for count in (3, 9, 27):
        kept, again = np.concatenate([np.zeros(0, np.int32), *reached[:-count]]), np.concatenate(reached[-count:])
        if (found := solve_mip(relaxation.matrix.fixing(kept, values), again, seconds / 3).values) is not None:
            relaxation.fix(again, found[again].round())
            return relaxation.solve()
        if not len(kept):
            break
    return math.inf


def _round(relaxation: Relaxation, columns: Ints, likely: Floats, other: Floats, good_enough: float) -> float:
    """Rounds all the likely way if that is good enough; otherwise fewer, and a single one whichever way is better."""
    relaxation.fix(columns, likely)
    value = relaxation.solve()
    if value < good_enough:
        return value
    if len(columns) == 1:
        relaxation.fix(columns, other)
        rival = relaxation.solve(below=value)
        if rival < math.inf or value == math.inf:
            return rival
        relaxation.fix(columns, likely)
        return relaxation.solve()
    half = len(columns) // 2
    relaxation.release(columns[half:])
    return _round(relaxation, columns[:half], likely[:half], other[:half], good_enough)
