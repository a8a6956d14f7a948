"""Derives the case in which prices stay at their list values, to measure what pricing gains."""

from __future__ import annotations

from dataclasses import replace

from ....data.case import Case


def at_list_prices(case: Case) -> Case | None:
    """Fixes the prices of each market that has a list price in all its periods. Returns None if no market has."""
    demand, still_open = list(case.demand), []
    for market in case.markets.prices:
        rows = {position: demand[position] for rule in market for position in rule.demand}
        if not all("Price" in row.row for row in rows.values()):
            still_open.append(market)
            continue
        for position, row in rows.items():
            if row.curve:
                demand[position] = replace(row, quantity=row.curve.at(row.price), curve=None)
    if len(still_open) == len(case.markets.prices):
        return None
    return replace(case, demand=tuple(demand), markets=replace(case.markets, prices=tuple(still_open)))
