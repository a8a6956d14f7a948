"""Delivery days and delivery limits.

delivered = 0                                       in a period in which the market is closed
Min ≤ Σ share in the interval × delivered ≤ Max     for each interval of a limit
"""

from __future__ import annotations

from collections import defaultdict

from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from ...planners.periods.builder import ModelBuilder
from .limits import MAX, MIN


def add_receiving(builder: ModelBuilder) -> None:
    model, receiving = builder.model, builder.case.receiving
    if not receiving.times and not receiving.limits:
        return
    by_site = defaultdict(list)
    for row, period, part in builder.deliveries:
        by_site[row.site].append((row, period, part))
        if receiving.closed(row, period):
            model.require("delivery_day", total([part]) <= 0, site=row.site, product=row.product, period=period)
    for limit in receiving.limits:
        most = Param(MAX, limit.max, limit.row)
        parts: dict[int, list[Expression]] = defaultdict(list)
        for row, period, part in by_site[limit.site]:
            for index, share in limit.shares[row.customer, period] if limit.covers(row) else ():
                parts[index].append(share * part)
        for index, interval in enumerate(limit.intervals):
            delivered = total(parts[index]) + interval.delivered
            key: Key = {"site": limit.site, "product": limit.product, "customer": limit.customer, "step": index}
            if interval.min:
                whole = Param(MIN, limit.row["Min"], limit.row)  # an interval that is cut short needs only part of it
                least = interval.min + model.change(whole, interval.min / whole.value)
                model.require("min_delivered", delivered >= least, **key)
            # What was delivered beyond Max before the start cannot be undone.
            model.cap("max_delivered", delivered - max(0.0, interval.delivered - limit.max), most, **key)
