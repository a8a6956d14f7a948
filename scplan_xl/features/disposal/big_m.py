"""Tells the big-M bounds what can be disposed of."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for goods, option in case.markets.disposal.items():
        known.wanted[goods] += option.max
