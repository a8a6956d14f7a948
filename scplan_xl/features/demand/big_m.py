"""Tells the big-M bounds what can be delivered, where and until when."""

from __future__ import annotations

from itertools import accumulate

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData


def contribute(case: Case, known: BigMData) -> None:
    # By site, product and the first period in which it can no longer be delivered: what falls due in each period.
    due: dict[tuple[str, str, int], dict[int, float]] = {}
    for row in case.demand:
        stop = case.delivery_periods(row).stop
        for product, each in row.goods.items() if row.substitutes else ((row.product, 1.0),):
            by_period = due.setdefault((row.site, product, stop), {})
            by_period[row.period] = by_period.get(row.period, 0.0) + each * row.quantity
    for (site, product, stop), by_period in due.items():
        so_far = 0.0
        for period in range(min(by_period), stop):
            so_far += by_period.get(period, 0.0)
            known.wanted[site, product, period] += so_far
        # On a time scale, goods can leave, and so be made, after the period in which they are sold.
        known.wanted_from[product][case.calendar.last if site in case.scaled_sites else stop - 1] += so_far
    for wanted in known.wanted_from.values():
        wanted[::-1] = accumulate(reversed(wanted))
