"""Carries what a delivery limit has counted over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.next_input import NextInput, market_names, put
from ...analysis.rolling.state import RollState
from ...data.plan.deliveries import all_deliveries


def carry_deliveries(rows: NextInput, state: RollState) -> None:
    for limit in state.case.receiving.limits:
        open_now = (index for index, span in enumerate(limit.intervals) if span.start < state.now < span.end)
        delivered = 0.0
        for index in open_now:
            delivered = limit.intervals[index].delivered + sum(
                dict(limit.shares[state.case.demand[position].customer, period]).get(index, 0.0) * quantity
                for position, _, period, quantity in all_deliveries(state.case, state.plan)
                if period < state.count and limit.covers(state.case.demand[position])
            )
        names = market_names((limit.site, limit.product, limit.customer))  # type: ignore[arg-type]
        for row in rows.named("Delivery limits", **names, Per=limit.row.get("Per")):
            put(row, "Delivered", delivered or None)
