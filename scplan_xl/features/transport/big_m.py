"""Tells the big-M bounds what minimum loads can call for."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for lane in case.lanes.values():
        known.lane_minimums[lane.key.product] += lane.min
