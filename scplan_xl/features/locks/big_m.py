"""Tells the big-M bounds what locks, frozen periods and added rules call for."""

from __future__ import annotations

import math

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    for (kind, named), amount in case.forced.items():
        if kind == "shipment":
            known.lane_minimums[named] += amount
        elif kind in ("production", "purchase", "stock"):
            for product in [named] if named else case.products:
                capacity = known.capacity[product] + known.as_by_product[product]
                known.forced[product] += capacity if (kind, amount) == ("production", math.inf) else amount
