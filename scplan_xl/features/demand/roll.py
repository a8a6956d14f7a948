"""Carries backlog and customers' single origins over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.next_input import NextInput, market_names
from ...analysis.rolling.state import TRACE, RollState
from ...data.plan.deliveries import all_deliveries


def carry_customers(rows: NextInput, state: RollState) -> None:
    """Writes Backlog in the order of `state.backlog`, which `rest_of` relies on, and locks single origins."""
    case = state.case
    rows.drop("Backlog", lambda row: True)
    for position, quantity in state.backlog.items():
        row = case.demand[position]
        # The old plan could leave it undelivered, but under the cost objective a blank Shortage cost forbids that.
        may_lapse = case.settings.objective == "cost" and case.backlog_cost(row, state.count) is None
        shortage = 0.0 if may_lapse and row.shortage_cost is None else row.shortage_cost
        price = state.price(position, state.count - 1) or None
        figures = {"Quantity": quantity, "Price": price, "Shortage cost": shortage}
        rows.add("Backlog", market_names(row.market) | figures)
    _keep_origins(rows, state)


def _keep_origins(rows: NextInput, state: RollState) -> None:
    loyal = {row["Customer"] for row in rows["Customers"] if row.get("Single origin")}
    served = (d for d in all_deliveries(state.case, state.plan) if d.period < state.count and d.quantity > 10 * TRACE)
    for market, origin in {state.case.demand[d.demand].market: d.origin for d in served}.items():
        if origin and market[2] in loyal and not rows.named("Locks", Lock="origin", **market_names(market)):
            rows.add("Locks", {"Lock": "origin", **market_names(market), "Origin": origin})
