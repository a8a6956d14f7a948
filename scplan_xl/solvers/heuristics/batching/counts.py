"""Solves a relaxation in which only each task's number of batches is integral (Velez and Maravelias, 2013).

It is much tighter than the linear one where batches have a fixed cost or a least size, and has few integers.
"""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from ....milp.batch_plant import BatchPlant
from ....milp.extension import Extension
from ....milp.matrix import Floats, Matrix
from ..submip import solve_mip


def solve_counts(matrix: Matrix, plant: BatchPlant, seconds: float) -> tuple[float, Floats | None]:
    """Returns a bound on the model, and the best solution of the relaxation that was found."""
    groups: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for operation in plant.operations:
        if operation.fixed_cost or operation.min:
            groups[operation.task, operation.min, operation.max, operation.fixed_cost] += operation.count_columns
    if not groups:
        return -math.inf, None
    width, extension = matrix.width, Extension(matrix)
    for columns in groups.values():
        count = extension.column(float(matrix.upper[columns].sum()))
        extension.equal([*((column, 1.0) for column in columns), (count, -1.0)])
    counts = np.arange(width, width + len(groups), dtype=np.int32)
    values, _, bound = solve_mip(extension.matrix(), counts, seconds)
    return bound, None if values is None else values[:width]
