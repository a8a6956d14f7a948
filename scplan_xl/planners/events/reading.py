"""Reads a solver's values as quantities and times."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import TypeVar

from ...data.case import Case
from ...data.events.instants import horizon
from ...milp.model import Expression, Model
from .moments import TICKS, Moment

Key = TypeVar("Key")

_NOISE = 3e-9  # as a part of the horizon


class Solution:
    def __init__(self, case: Case, model: Model, values: Sequence[float]) -> None:
        self._model, self._values = model, values
        self._horizon = horizon(case.calendar)
        lanes = {lane.time for lane in case.lanes.values()}
        terms = {customer.payment_terms for customer in case.customers.values()}
        # The instants at which an event, or what follows from it, enters another period.
        self._edges = sorted({edge - delay for edge in case.calendar.boundaries for delay in {0.0, *lanes, *terms}})

    def value(self, expression: Expression) -> float:
        return self._model.value(expression, self._values)

    def quantities(self, used: Expression, expressions: Mapping[Key, Expression]) -> dict[Key, float]:
        """Returns the values of the expressions that are positive, or none unless the binary `used` is set."""
        if self.value(used) < 0.5:
            return {}
        return {key: value for key, expression in expressions.items() if (value := self.value(expression)) > 0}

    def time(self, moment: Moment) -> float:
        """Returns a moment's time, snapped to a nearby edge: 3.9999999999 means 4, which may be in the next period."""
        time = self.value(moment.time) / TICKS * self._horizon
        position = bisect_left(self._edges, time - _NOISE * self._horizon)
        near = position < len(self._edges) and self._edges[position] <= time + _NOISE * self._horizon
        return max(0.0, self._edges[position] if near else time)
