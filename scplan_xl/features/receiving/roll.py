"""Carries what a delivery limit has counted over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.cut import Cut
from ...analysis.rolling.rows import Rows, market_names, put
from ...data.plan.deliveries import all_deliveries


def carry_deliveries(rows: Rows, cut: Cut) -> None:
    for limit in cut.case.receiving.limits:
        open_now = (index for index, stretch in enumerate(limit.stretches) if stretch.start < cut.now < stretch.end)
        delivered = 0.0
        for index in open_now:
            delivered = limit.stretches[index].delivered + sum(
                dict(limit.shares[cut.case.demand[position].customer, period]).get(index, 0.0) * quantity
                for position, _, period, quantity in all_deliveries(cut.case, cut.plan)
                if period < cut.count and limit.covers(cut.case.demand[position])
            )
        names = market_names((limit.site, limit.product, limit.customer))  # type: ignore[arg-type]
        for row in rows.named("Delivery limits", **names, Per=limit.row.get("Per")):
            put(row, "Delivered", delivered or None)
