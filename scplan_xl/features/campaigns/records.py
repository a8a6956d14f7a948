"""The typed input and the rows of a plan for campaign lines."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple


class Running(NamedTuple):
    """What the opening campaign has done before the start."""

    time: float
    made: Mapping[str, float]  # by product


class ChangeoverTerms(NamedTuple):
    """The time and the cost of a changeover."""

    time: float
    cost: float


class Changeover(NamedTuple):
    line: str
    old: str
    new: str
    slice: int  # where it starts
    last_slice: int  # where it ends
