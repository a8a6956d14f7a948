"""Tells the big-M bounds what minimum fills can call for."""

from __future__ import annotations

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for product in case.products:
        known.forced[product] += case.fleets.forced(product)
