"""The typed input and the rows of a plan for batch lines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


class Material(NamedTuple):
    """An input or output of a task, per unit of batch size."""

    product: str
    quantity: float
    after: float  # from the start of the batch; 0 for an input


@dataclass(frozen=True, slots=True)
class Task(FromRow):
    """A task as one line runs it."""

    name: str
    line: str
    duration: float
    min: float
    max: float
    fixed_cost: float
    unit_cost: float
    inputs: tuple[Material, ...]
    outputs: tuple[Material, ...]


class Batch(NamedTuple):
    line: str
    machine: int  # which of the line's units, from 0
    task: str
    slice: int  # at whose start it begins
    quantity: float
