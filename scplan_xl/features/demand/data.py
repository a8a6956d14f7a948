"""Builds and cross-checks the input for customers and demand."""

from __future__ import annotations

from ...data.calendar import Calendar
from ...data.checks import check_order
from ...data.keys import in_known_periods
from ...data.rows import Findings, Tables
from ..prices.data.curves import Curves, price_range
from ..substitutes.data import SubstitutesFor
from .records import Customer, Demand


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


def build_demand(tables: Tables, substitutes: SubstitutesFor, calendar: Calendar, findings: Findings) -> list[Demand]:
    curves = Curves(tables["Price points"], findings)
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
        product, customer = row["Product"], row.get("Customer")
        key = row["Site"], product, period, customer
        terms = quantity, row.get("Min", 0.0), row.get("Price", 0.0), row.get("Shortage cost")
        demand.append(Demand(*key, *terms, curve=curve, substitutes=substitutes(product, customer), row=row))
    curves.warn_of_unused()
    return demand
