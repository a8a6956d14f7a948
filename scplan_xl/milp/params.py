"""Defines the Param, which ties a number in a constraint to the input cell that it comes from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..data.limits import Limit
from ..data.rows import Row


class Follower(NamedTuple):
    """Names a cell that changes when a Param is eased."""

    limit: Limit  # names its sheet and column
    row: Row  # has its key
    value: float
    per_unit: float  # its change when the Param grows by 1


@dataclass(eq=False, slots=True)
class Param:
    """Stands for an input number in a constraint, with its cell, its unit and the direction that eases it.

    Most stand for the cell of `limit.column` in `row`, and need only the first four fields. The others are for a
    number that several cells make up, such as the room in three like tanks.
    """

    limit: Limit
    value: float
    row: Row
    period: int | None = None  # None: it holds for the whole plan
    names: Mapping[str, str] | None = None  # for its wording, besides the cells of its row
    followers: Sequence[Follower] = ()
    shown_at: tuple[Row, str] | None = None  # the row and column that a planner is sent to
    unit: str = ""  # as the schema spells units, if not that of its column
    linear: bool = True  # see Valued

    @property
    def cells(self) -> Sequence[Follower]:
        return self.followers or (Follower(self.limit, self.row, self.value, 1.0),)


def in_proportion(cells: Sequence[tuple[Limit, Row]], value: float) -> list[Follower]:
    """Returns followers that all grow by the same percentage as a Param of this value."""
    return [Follower(limit, row, row[limit.column], row[limit.column] / value) for limit, row in cells]
