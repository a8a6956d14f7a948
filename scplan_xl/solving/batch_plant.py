"""Batch lines as a state-task network in plain numbers, for a heuristic that simulates a schedule.

The description simplifies the model, so it only guides a search. It is in the planner's own units.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class ExternalFlow(NamedTuple):
    """Goods that come or go other than by a batch: constant + Σ factor × column."""

    time: float
    constant: float
    factors: dict[int, float]
    most: float


class BatchMaterial(NamedTuple):
    """A product at a site, which batches take or yield."""

    opening: float
    room: float
    counted_at: list[float]  # the times at which its stock must fit in the room; empty if it always must
    minimums: list[tuple[float, float]]  # a time, and by how much the least stock rises then
    inflows: list[ExternalFlow]  # in order of time
    outflows: list[ExternalFlow]


class Operation(NamedTuple):
    """A task on one of the lines that can run it."""

    task: int
    line: int
    duration: float
    min: float
    max: float
    fixed_cost: float
    unit_cost: float
    inputs: list[tuple[int, float]]  # a material and its share of the size
    outputs: list[tuple[int, float, float]]  # likewise, and the time from the start until it lands
    starts: list[float]  # the times at which it may begin, in order
    count_columns: list[int]  # by start: the number of batches
    size_columns: list[int]  # and their size together


class BatchPlant(NamedTuple):
    operations: list[Operation]
    materials: list[BatchMaterial]
    free_from: list[list[float]]  # by line and unit
    horizon: float
    column_units: NDArray[np.float64] | None = None  # in a scaled model: what 1 in each column stands for
