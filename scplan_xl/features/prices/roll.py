"""Carries the prices in force over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.next_input import NextInput, market_names
from ...analysis.rolling.state import RollState
from ...data.timing import snap


def carry_prices(rows: NextInput, state: RollState) -> None:
    demand, edges = state.case.demand, state.case.calendar.edges
    for rules in state.case.markets.prices:
        begun = [rule.demand[0] for rule in rules if demand[rule.demand[0]].period < state.count]
        coming = [demand[at] for rule in rules for at in rule.demand if demand[at].period >= state.count]
        if begun:
            first = state.priced[begun[-1]]
            market = market_names(first.market)
            rows.drop("Opening prices", rows.named("Opening prices", **market).__contains__)
            if coming and coming[0].curve:
                held = max(0.0, snap(edges[first.period] + first.row.get("Price held", 0.0) - state.now))
                rows.add("Opening prices", market | {"Price": first.price, "Held until": held or None})
