"""Describes batch lines as a state-task network in plain numbers, for a heuristic that simulates a schedule.

The description simplifies the model, so it only guides a search. It is in the planner's own units.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class ExternalFlow(NamedTuple):
    """Describes goods that come or go other than by a batch. Their amount is constant + Σ factor × column."""

    time: float
    constant: float
    factors: dict[int, float]
    most: float


class BatchMaterial(NamedTuple):
    """Describes a product at a site, which batches take or yield."""

    opening: float
    room: float
    counted_at: list[float]  # the times at which its stock must fit in the room; empty if it always must
    minimums: list[tuple[float, float]]  # a time, and by how much the least stock rises then
    inflows: list[ExternalFlow]  # in order of time
    outflows: list[ExternalFlow]


class Operation(NamedTuple):
    """Describes a task on one of the lines that can run it."""

    task: int
    line: int
    duration: float
    min: float
    max: float
    fixed_cost: float
    unit_cost: float
    inputs: list[tuple[int, float]]  # a material and its share of the size
    outputs: list[tuple[int, float, float]]  # a material, its share, and the time from the start until it arrives
    starts: list[float]  # the times at which it may begin, in order
    count_columns: list[int]  # by start: the number of batches
    size_columns: list[int]  # and their size together


class BatchPlant(NamedTuple):
    operations: list[Operation]
    materials: list[BatchMaterial]
    free_from: list[list[float]]  # by line and unit
    horizon: float
    column_units: NDArray[np.float64] | None = None  # in a scaled model: what 1 in each column stands for
