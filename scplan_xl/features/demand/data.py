"""Builds and cross-checks customers, demand, substitutes and disposal."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache

from ...data.calendar import Calendar
from ...data.case import Case
from ...data.checks import check_order
from ...data.keys import in_each_period, in_known_periods
from ...data.rows import Findings, Row, Tables
from ...problems import InvalidInput
from ..disposal.records import Outlet
from ..prices.data.curves import Curves, price_range
from ..prices.data.rules import price_rules, quoted_prices
from ..substitutes.data import substitutes_for
from ..substitutes.records import Substitute
from .records import Customer, Demand, Markets

# Under the others, the best price is one that drives all demand away.
_PRICING_OBJECTIVES = ("profit", "revenue", "volume")


def build_customers(tables: Tables) -> dict[str, Customer]:
    return {
        row["Customer"]: Customer(
            frozenset(row.get("Origins", ())),
            row.get("Single origin", False),
            row.get("Payment terms", 0.0),
            row.get("Backlog cost"),
        )
        for row in tables["Customers"]
    }


def build_demand(tables: Tables, settings: Row, calendar: Calendar, findings: Findings) -> list[Demand]:
    curves = Curves(tables["Price points"], findings)
    offers = substitutes_for(tables, findings)

    @cache
    def substitutes(product: str, customer: str | None) -> tuple[Substitute, ...]:
        return tuple((offers[product, None] | offers[product, customer]).values())

    demand = []
    for row, period in in_known_periods(tables["Demand"], calendar):
        quantity, curve = row["Quantity"], curves.of(row)
        if curve:
            lowest, _ = price_range(row, curve)
            quantity = curve.at(lowest)
            if row.get("Min", 0.0) > quantity * (1 + 1e-9):
                message = f"Min is {row['Min']:g}, but even at the lowest price, {lowest:g}, demand is {quantity:g}."
                findings.error(row.problem("Min", f"{message} Lower Min or that price."))
        elif not row.get("Elasticity"):
            check_order(row, "Min", "Quantity", findings)
        demand.append(
            Demand(
                row["Site"],
                row["Product"],
                period,
                row.get("Customer"),
                quantity,
                row.get("Min", 0.0),
                row.get("Price", 0.0),
                row.get("Shortage cost"),
                curve=curve,
                substitutes=substitutes(row["Product"], row.get("Customer")),
                row=row,
            )
        )
    curves.warn_of_unused()
    return demand


def build_markets(
    tables: Tables, settings: Row, calendar: Calendar, findings: Findings, demand: Sequence[Demand]
) -> Markets:
    outlets = (
        Outlet(
            row["Site"],
            row["Product"],
            period,
            row.get("Unit cost", 0.0) - row.get("Salvage price", 0.0),
            row.get("Max", math.inf),
            row=row,
        )
        for row, period in in_each_period("Disposal", tables["Disposal"], calendar.names)
    )
    return Markets(
        price_rules(demand, calendar, findings),
        quoted_prices(demand, calendar) if settings.get("Price fixed at") == "delivery" else {},
        {(outlet.site, outlet.product, outlet.period): outlet for outlet in outlets},
    )


def check_pricing_objective(case: Case) -> None:
    """Apart from the rest, because a flag can change the objective."""
    if case.markets.prices and case.settings.objective not in _PRICING_OBJECTIVES:
        row = next(demand.row for demand in case.demand if demand.curve)
        column = next((name for name in ("Slope", "Elasticity") if row.get(name)), "Product")
        message = (
            f"The plan decides this price, but under the {case.settings.objective} objective it would only drive "
            "demand away. Aim at profit, revenue or volume, or clear Slope, Elasticity and Price points."
        )
        raise InvalidInput([row.problem(column, message)], case.warnings)
