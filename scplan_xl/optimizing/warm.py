"""Starts a search from the plan that is already in the workbook.

A run leaves hints: the integer values of its plan, each under the names of what it decides. The next run holds the
same decisions at those values and works out the quantities anew. Where the input no longer allows that, it holds fewer.
Hints are never trusted: a start that they lead to is verified like any other plan.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..data.case import Case
from ..milp.decisions import Stage
from ..milp.matrix import Floats, Matrix
from ..milp.model import Model
from ..solvers.budget import Budget
from ..solvers.direct import Direct
from ..solvers.solve import solve, with_decisions

_SHARE = 0.1  # of the time left
_GAP = 0.002
_HOW = Direct(effort="quick", polish=False)


def _keys(case: Case, model: Model, matrix: Matrix) -> Iterator[tuple[int, tuple[Any, ...]]]:
    """Yields a stable key for each integer variable, so that a later model can be warm-started."""
    seen: Counter[tuple[Any, ...]] = Counter()
    for column, (_, period, owner, products) in matrix.decisions.items():
        when = None if period is None else case.calendar.names[period]
        names = model.kinds[column], when, owner, "|".join(products)
        seen[names] += 1
        yield column, (*names, seen[names])


def hints_of(case: Case, model: Model, matrix: Matrix, values: Floats) -> list[list[Any]]:
    return [[*key, whole] for column, key in _keys(case, model, matrix) if (whole := round(float(values[column])))]


def hinted(case: Case, model: Model, matrix: Matrix) -> tuple[list[int], Floats]:
    """Returns the integer columns in periods that the last plan covers, and a value for every column."""
    last, values = case.last_run, np.zeros(len(matrix.lower))
    if last is None or not last.hints or last.settings["planner"] != case.settings.planner:
        return [], values
    hints, known = {tuple(hint[:-1]): hint[-1] for hint in last.hints}, {None, *last.periods}
    columns = []
    for column, key in _keys(case, model, matrix):
        if key[1] in known:
            columns.append(column)
            values[column] = hints.get(key, 0)
    return columns, values


def warm_start(case: Case, model: Model, matrix: Matrix, budget: Budget) -> Floats | None:
    """Returns the best values for the matrix with the last plan's decisions, or as many of them as still fit."""
    columns, values = hinted(case, model, matrix)
    if not columns or matrix.relations:
        return None
    trying = budget.share(_SHARE)
    decisions, plain = matrix.decisions, matrix.without_tightening()
    steered = {0, *(lock.names.period for lock in case.locks if lock.names.kind != "sales")}
    if case.fixed and not case.fixed.periods:  # single edits
        steered |= {choice.period for choice in case.fixed.amounts}
    steered |= {period - 1 for period in steered} | {period + 1 for period in steered}
    main = [column for column in columns if decisions[column].stage < Stage.DETAIL]
    elsewhere = [column for column in main if decisions[column].period not in steered]
    for held in dict.fromkeys(map(tuple, (columns, main, elsewhere))):
        if not held or trying.is_spent():
            break
        part = plain.fixing(np.array(held, np.int32), values)
        if (found := solve(part, trying, part.objective.at, solver=_HOW, gap=_GAP).values) is not None:
            # Tightening rows have variables of their own. If time runs out on those, the plan is a start all the same.
            polishing = budget.share(2 * _SHARE).at_least(1.0)
            exact = solve(with_decisions(matrix, found), polishing, matrix.objective.at, solver=Direct()).values
            return found if exact is None else exact
    return None
