"""A relaxation in which only the number of batches of each task is whole (Velez and Maravelias, 2013).

It is much tighter than the linear one where batches have a fixed cost or a least size, and has few integers.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ... import highs
from ...batch_plant import BatchPlant
from ...matrix import Floats, Linear, Matrix


def solve_counts(matrix: Matrix, plant: BatchPlant, seconds: float) -> tuple[float, Floats | None]:
    """Returns a bound on the model, and the best solution of the relaxation that was found."""
    groups: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for operation in plant.operations:
        if operation.fixed_cost or operation.min:
            groups[operation.task, operation.min, operation.max, operation.fixed_cost] += operation.count_columns
    if not groups:
        return -math.inf, None
    width, zeros = len(matrix.lower), np.zeros(len(groups))
    rows = [[*columns, width + index] for index, columns in enumerate(groups.values())]
    counted = replace(
        matrix,
        objective=Linear(np.append(matrix.objective.coefficients, zeros), matrix.objective.constant),
        lower=np.append(matrix.lower, zeros),
        upper=np.append(matrix.upper, [matrix.upper[columns].sum() for columns in groups.values()]),
        row_lower=np.append(matrix.row_lower, zeros),
        row_upper=np.append(matrix.row_upper, zeros),
        starts=np.append(matrix.starts, len(matrix.columns) + np.cumsum([len(row) for row in rows])).astype(np.int32),
        columns=np.concatenate([matrix.columns, *rows]).astype(np.int32),
        entries=np.concatenate([matrix.entries, *([1.0] * (len(row) - 1) + [-1.0] for row in rows)]),
    )
    counts = np.arange(width, width + len(groups), dtype=np.int32)
    solver = highs.load(counted, counts, time_limit=seconds, mip_rel_gap=1e-5, **highs.QUICK)
    solver.run()
    if solver.getModelStatus() not in (highs.Status.kOptimal, highs.Status.kTimeLimit):
        return -math.inf, None
    values = highs.solution(solver)
    return solver.getInfo().mip_dual_bound, None if values is None else values[:width]
