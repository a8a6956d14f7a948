"""Carries the prices in force over to the next plan."""

from __future__ import annotations

from ...analysis.rolling.cut import Cut
from ...analysis.rolling.rows import Rows, market_names
from ...data.timing import snap


def carry_prices(rows: Rows, cut: Cut) -> None:
    demand, edges = cut.case.demand, cut.case.calendar.edges
    for rules in cut.case.markets.prices:
        begun = [rule.demand[0] for rule in rules if demand[rule.demand[0]].period < cut.count]
        coming = [
            demand[position] for rule in rules for position in rule.demand if demand[position].period >= cut.count
        ]
        if begun:
            first = cut.priced[begun[-1]]
            rows.drop("Opening prices", rows.named("Opening prices", **market_names(first.market)).__contains__)
            if coming and coming[0].curve:
                held = max(0.0, snap(edges[first.period] + first.row.get("Price held", 0.0) - cut.now))
                rows.add(
                    "Opening prices", market_names(first.market) | {"Price": first.price, "Held until": held or None}
                )
