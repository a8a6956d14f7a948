"""A relaxation in which only the number of batches of each task is whole (Velez and Maravelias, 2013).

It is much tighter than the linear one where batches have a fixed cost or a least size, and has few integers.
"""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from ... import highs
from ...batch_plant import BatchPlant
from ...extension import Extension
from ...matrix import Floats, Matrix


def solve_counts(matrix: Matrix, plant: BatchPlant, seconds: float) -> tuple[float, Floats | None]:
    """Returns a bound on the model, and the best solution of the relaxation that was found."""
    groups: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for operation in plant.operations:
        if operation.fixed_cost or operation.min:
            groups[operation.task, operation.min, operation.max, operation.fixed_cost] += operation.count_columns
    if not groups:
        return -math.inf, None
    width, extension = len(matrix.lower), Extension(matrix)
    for columns in groups.values():
        count = extension.column(float(matrix.upper[columns].sum()))
        extension.equal([*((column, 1.0) for column in columns), (count, -1.0)])
    counts = np.arange(width, width + len(groups), dtype=np.int32)
    solver = highs.load(extension.matrix(), counts, time_limit=seconds, mip_rel_gap=1e-5, **highs.QUICK)
    solver.run()
    if solver.getModelStatus() not in (highs.Status.kOptimal, highs.Status.kTimeLimit):
        return -math.inf, None
    values = highs.solution(solver)
    return solver.getInfo().mip_dual_bound, None if values is None else values[:width]
