"""Carries backlog and customers' single origins over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.cut import TRACE, Cut
from ...analysis.rolling.rows import Rows, market_names
from ...data.plan.deliveries import all_deliveries


def carry_customers(rows: Rows, cut: Cut) -> None:
    """The rows of Backlog are in the order of `cut.backlog`."""
    case = cut.case
    rows.drop("Backlog", lambda row: True)
    for position, quantity in cut.backlog.items():
        row = case.demand[position]
        # It could be late, and so be lost. Without a cost of that, it would now have to be met.
        may_lapse = case.settings.objective == "cost" and case.backlog_cost(row, cut.count) is None
        shortage = 0.0 if may_lapse and row.shortage_cost is None else row.shortage_cost
        price = cut.price(position, cut.count - 1) or None
        rows.add(
            "Backlog", market_names(row.market) | {"Quantity": quantity, "Price": price, "Shortage cost": shortage}
        )
    _keep_origins(rows, cut)


def _keep_origins(rows: Rows, cut: Cut) -> None:
    loyal = {row["Customer"] for row in rows["Customers"] if row.get("Single origin")}
    served = (d for d in all_deliveries(cut.case, cut.plan) if d.period < cut.count and d.quantity > 10 * TRACE)
    for market, origin in {cut.case.demand[d.demand].market: d.origin for d in served}.items():
        if origin and market[2] in loyal and not rows.named("Locks", Lock="origin", **market_names(market)):
            rows.add("Locks", {"Lock": "origin", **market_names(market), "Origin": origin})
