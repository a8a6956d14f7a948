"""The typed input and the rows of a plan for overtime."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class Allowance(FromRow):
    """The overtime that a line may work in one period."""

    max: float
    cost: float


class Overtime(NamedTuple):
    """Time worked beyond the line's capacity. Only a campaign line names the mode."""

    line: str
    mode: str | None
    slice: int
    time: float
