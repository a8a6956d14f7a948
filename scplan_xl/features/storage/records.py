"""The typed input and the rows of a plan for tanks and shared stores."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.rows import FromRow, Row


@dataclass(frozen=True, slots=True)
class Store(FromRow):
    """A tank, which holds one product of one origin at a time, or a store that products share."""

    site: str
    name: str
    kind: str
    capacity: Mapping[str, float]  # by product
    fixed_cost: float = 0.0
    line: str | None = None  # the batch line whose vessel doubles as this tank
    rows: Mapping[str, Row] = field(default_factory=dict, compare=False, repr=False)  # by product


class Fill(NamedTuple):
    """The part of closing stock that is in one store."""

    site: str
    store: str
    product: str
    origin: str | None
    step: int  # the period, unless the stock has a time scale
    quantity: float
